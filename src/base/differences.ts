import { diffArrays } from "diff";

/**
 * An exact answer takes time in the square of the edits, so these are held to a multiple of the length's root.
 * Past that the texts have little in common, and all between their first and last difference is one.
 */
const maxEditsFor = (length: number): number => Math.min(2000, Math.ceil(10 * Math.sqrt(length)));

/** `removed` items at `before` gave way to `added` items at `after`. Both places are indexes. */
export interface Difference {
  before: number;
  removed: number;
  after: number;
  added: number;
}

export function differences(before: readonly string[], after: readonly string[]): Difference[] {
  const shorter = Math.min(before.length, after.length);
  let start = 0;
  while (start < shorter && before[start] === after[start]) start++;
  let end = 0;
  while (end < shorter - start && before.at(-1 - end) === after.at(-1 - end)) end++;
  const oldItems = before.slice(start, before.length - end);
  const newItems = after.slice(start, after.length - end);
  if (oldItems.length + newItems.length === 0) return [];

  const parts =
    oldItems.length && newItems.length
      ? diffArrays(oldItems, newItems, { maxEditLength: maxEditsFor(before.length + after.length) })
      : undefined;
  if (!parts) return [{ before: start, removed: oldItems.length, after: start, added: newItems.length }];
  const found: Difference[] = [];
  let current: Difference = { before: start, removed: 0, after: start, added: 0 };
  for (const { added, removed, count } of parts) {
    if (added || removed) {
      if (found.at(-1) !== current) found.push(current);
      current[added ? "added" : "removed"] += count;
    } else {
      const [nextBefore, nextAfter] = [current.before + current.removed, current.after + current.added];
      current = { before: nextBefore + count, removed: 0, after: nextAfter + count, added: 0 };
    }
  }
  return found;
}

import type { Page } from "../document/page.js";
import { joinedLines, linesOf } from "../document/source.js";
import { fileNameOf } from "../snapshot/paths.js";

/** git's threshold. */
const MIN_SIMILARITY = 0.5;
/** Past this many pairs, only pages with the same text or file name are matched. */
const MAX_PAIRS = 40_000;

function similarity(before: ReadonlySet<string>, after: ReadonlySet<string>): number {
  let shared = 0;
  let sizeBefore = 0;
  let sizeAfter = 0;
  for (const line of before) sizeBefore += line.length;
  for (const line of after) {
    sizeAfter += line.length;
    if (before.has(line)) shared += line.length;
  }
  return shared / Math.max(sizeBefore, sizeAfter, 1);
}

/** For each added page that is a removed one under a new path, the removed one. */
export function findRenames(removed: readonly Page[], added: readonly Page[]): Map<Page, Page> {
  const renames = new Map<Page, Page>();
  const unmatched = new Set(removed);
  const pair = (after: Page, before: Page | undefined): void => {
    if (before && !renames.has(after) && unmatched.delete(before)) renames.set(after, before);
  };
  for (const keyOf of [(page: Page) => joinedLines(page.source), (page: Page) => fileNameOf(page.path)]) {
    const byKey = new Map([...unmatched].map((page) => [keyOf(page), page]));
    for (const page of added) pair(page, byKey.get(keyOf(page)));
  }

  const rest = added.filter((page) => !renames.has(page));
  if (rest.length * unmatched.size > MAX_PAIRS) return renames;
  const withLines = (page: Page): { page: Page; lines: Set<string> } => ({
    page,
    lines: new Set(linesOf(page.source)),
  });
  const befores = [...unmatched].map(withLines);
  const candidates = rest
    .map(withLines)
    .flatMap((after) =>
      befores.map((before) => ({ after, before, score: similarity(before.lines, after.lines) })),
    )
    .filter(({ score }) => score >= MIN_SIMILARITY)
    .sort((first, second) => second.score - first.score);
  for (const { after, before } of candidates) pair(after.page, before.page);
  return renames;
}

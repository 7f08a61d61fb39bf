import type { PageChange } from "../review/changed-pages.js";
import { headerChanges, nameChanges, pageName, statusOf } from "./page-facts.js";
import { type Allowance, readerDiff, type SectionChange, signatureOf } from "./reader-diff.js";

/** One page in the summary, or several that changed alike. The first one's diff stands for them all. */
export interface Entry {
  changes: [PageChange, ...PageChange[]];
  sections: SectionChange[];
  /** More changed than `sections` holds. */
  isCut: boolean;
}

/** Of changed lines, old and new. Rewriting a manual of 500 usual pages stays within the second. */
const MAX_WORDS_IN_PAGE = 40_000;
const MAX_WORDS_IN_ALL = 400_000;

export function groupChanges(changes: readonly PageChange[]): Entry[] {
  const entries = new Map<string, Entry>();
  const keyOf = (change: PageChange, sections: SectionChange[]): string => {
    const [before, after] = [change.before?.rendered, change.after?.rendered];
    if (change.status === "removed") return "removed";
    const isOnlyMoved =
      change.status === "renamed" && before && after && sections.length + headerChanges(change).length === 0;
    if (isOnlyMoved && pageName(change) === pageName({ ...change, after: undefined }))
      return statusOf(change);
    const isComparable = before && after && change.status === "changed" && before.output === after.output;
    return isComparable
      ? signatureOf(sections) + JSON.stringify([headerChanges(change), nameChanges(change)])
      : `/${change.path}`;
  };
  let wordsLeft = MAX_WORDS_IN_ALL;
  for (const change of changes) {
    const [before, after] = [change.before?.rendered, change.after?.rendered];
    const granted = Math.min(MAX_WORDS_IN_PAGE, wordsLeft);
    const allowance: Allowance = { words: granted };
    const sections = before && after ? readerDiff(before.view, after.view, allowance) : [];
    wordsLeft -= granted - Math.max(0, allowance.words);
    const isCut = allowance.isExceeded ?? false;
    const key = isCut ? `/${change.path}` : keyOf(change, sections);
    const entry = entries.get(key);
    if (entry) entry.changes.push(change);
    else entries.set(key, { changes: [change], sections, isCut });
  }
  return [...entries.values()];
}

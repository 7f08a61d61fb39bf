import type { PageChange } from "../review/changed-pages.js";
import { headerChanges, nameChanges } from "./page-facts.js";
import { readerDiff, type SectionChange, signatureOf } from "./reader-diff.js";

/** One page in the summary, or several that changed alike. The first one's diff stands for them all. */
export interface Entry {
  changes: [PageChange, ...PageChange[]];
  sections: SectionChange[];
}

export function groupChanges(changes: readonly PageChange[]): Entry[] {
  const entries = new Map<string, Entry>();
  const keyOf = (change: PageChange, sections: SectionChange[]): string => {
    const [before, after] = [change.before?.rendered, change.after?.rendered];
    if (change.status === "removed") return "removed";
    const isComparable = before && after && change.status === "changed" && before.output === after.output;
    return isComparable
      ? signatureOf(sections) + JSON.stringify([headerChanges(change), nameChanges(change)])
      : `/${change.path}`;
  };
  for (const change of changes) {
    const [before, after] = [change.before?.rendered, change.after?.rendered];
    const sections = before && after ? readerDiff(before.view, after.view) : [];
    const key = keyOf(change, sections);
    const entry = entries.get(key);
    if (entry) entry.changes.push(change);
    else entries.set(key, { changes: [change], sections });
  }
  return [...entries.values()];
}

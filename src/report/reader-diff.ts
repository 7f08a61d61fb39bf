import { type Difference, differences } from "../base/differences.js";
import type { Document } from "../document/tree.js";
import { replacedLines } from "./line-pairs.js";
import {
  keyOfWord,
  type LazyLine,
  PREFACE,
  proseLine,
  type ReaderLine,
  type Sections,
  sectionsOf,
  TOP_AND_BOTTOM,
} from "./reader-lines.js";
import type { DiffLine } from "./word-diff.js";

export interface SectionChange {
  /** The heading, with a note if the section is new, gone or renamed. */
  section: string;
  /** Each hunk is a run of neighbouring lines. */
  hunks: DiffLine[][];
}

/** How many more words of changed lines may be compared. No report has room to show more. */
export interface Allowance {
  words: number;
  /** Set once a line was left out. */
  isExceeded?: boolean;
}

/** The first lines that have no more than `limit` words between them. */
function take(lines: readonly LazyLine[], limit: number, allowance: Allowance): ReaderLine[] {
  const taken: ReaderLine[] = [];
  let used = 0;
  for (const line of lines) {
    const words = line.words();
    if (used + words.length >= limit) break;
    used += words.length + 1;
    taken.push({ ...line, words });
  }
  allowance.words -= used;
  allowance.isExceeded ||= taken.length < lines.length;
  return taken;
}

function hunksOf(
  before: readonly LazyLine[],
  after: readonly LazyLine[],
  allowance: Allowance = { words: Infinity },
): DiffLine[][] {
  const keyOf = ({ isCode, indent, words }: LazyLine): string =>
    `${isCode} ${indent} ${words().map(keyOfWord).join("\n")}`;
  const hunkOf = ({ before: from, removed, after: to, added }: Difference): DiffLine[] => {
    if (allowance.isExceeded) return [];
    // Half for each side, or lines that were edited would seem removed.
    const limit = allowance.words / 2;
    return replacedLines(
      take(before.slice(from, from + removed), limit, allowance),
      take(after.slice(to, to + added), limit, allowance),
    );
  };
  const all = allowance.isExceeded ? [] : differences(before.map(keyOf), after.map(keyOf));
  return all.map(hunkOf).filter((hunk) => hunk.length > 0);
}

/** Maps a new heading to the old heading that stood in its place and is gone. */
function renamedSections(before: Sections, after: Sections): Map<string, string> {
  const oldNames = [...before.keys()];
  const pairs = [...after.keys()].map((name, index): [string, string] => [name, oldNames[index] ?? name]);
  return new Map(pairs.filter(([name, former]) => !before.has(name) && !after.has(former)));
}

function orderChange(before: Sections, after: Sections): SectionChange[] {
  const shared = (from: Sections, other: Sections): LazyLine =>
    proseLine(
      [...from.keys()]
        .filter((name) => other.has(name) && name !== TOP_AND_BOTTOM && name !== PREFACE)
        .join(" / "),
    );
  const hunks = hunksOf([shared(before, after)], [shared(after, before)]);
  return hunks.length > 0 ? [{ section: "Order of sections", hunks }] : [];
}

/** What changes for a reader, section by section. Empty when the page only wraps differently in its source. */
export function readerDiff(
  beforeDocument: Document,
  afterDocument: Document,
  allowance?: Allowance,
): SectionChange[] {
  const [oldSections, newSections] = [sectionsOf(beforeDocument), sectionsOf(afterDocument)];
  const renamed = renamedSections(oldSections, newSections);
  const formerNames = new Set(renamed.values());
  const changes: SectionChange[] = [];
  for (const name of new Set([...newSections.keys(), ...oldSections.keys()])) {
    if (formerNames.has(name)) continue;
    const former = renamed.get(name);
    const [before, after] = [oldSections.get(former ?? name), newSections.get(name)];
    const hunks = hunksOf(before ?? [], after ?? [], allowance);
    if (former !== undefined) hunks.unshift(...hunksOf([proseLine(former)], [proseLine(name)]));
    const note = !before
      ? " (new section)"
      : !after
        ? " (section removed)"
        : former === undefined
          ? ""
          : " (new heading)";
    if (hunks.length > 0 || note) changes.push({ section: name + note, hunks });
  }
  return [...changes, ...orderChange(oldSections, newSections)];
}

/** The changes without the words around them: equal for pages that changed alike. */
export function signatureOf(sections: readonly SectionChange[]): string {
  const changeIn = ({ words, notes }: DiffLine): unknown => [
    words.filter(({ change }) => change !== "same"),
    notes,
  ];
  return JSON.stringify(sections.map(({ section, hunks }) => [section, hunks.flat().map(changeIn)]));
}

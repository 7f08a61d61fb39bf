import { type Difference, differences } from "../base/differences.js";
import { keyOfWord, type ReaderLine, type Word } from "./reader-lines.js";
import { groupNearby } from "./unified-diff.js";

export type Change = "same" | "added" | "removed";

export interface MarkedWord extends Omit<Word, "font"> {
  change: Change;
}

/** A line of the reader's diff: a paragraph or a line of code that came, went or was edited. */
export interface DiffLine {
  status: "added" | "removed" | "edited";
  isCode: boolean;
  words: MarkedWord[];
  /** What changed that the words do not show. */
  notes: string[];
}

const CONTEXT_WORDS = 7;
const ELLIPSIS: MarkedWord = { text: "…", isAttached: false, change: "same" };

const marked = (words: readonly Word[], change: Change): MarkedWord[] =>
  words.map(({ text, isAttached }) => ({ text, isAttached, change }));

export function joinWords(words: readonly Omit<Word, "font">[]): string {
  return words.map(({ text, isAttached }, index) => (isAttached || index === 0 ? text : ` ${text}`)).join("");
}

export function wholeLine({ isCode, words }: ReaderLine, status: "added" | "removed"): DiffLine {
  return { status, isCode, words: marked(words, status), notes: [] };
}

/** A word or two that a rewritten sentence happens to keep would chop it into pieces, so they join the change. */
function withoutIslands(all: readonly Difference[]): Difference[] {
  const size = ({ added, removed }: Difference): number => Math.max(added, removed);
  const merged: Difference[] = [];
  for (const next of all) {
    const last = merged.at(-1);
    const gap = last ? next.before - last.before - last.removed : 0;
    if (last && gap <= 2 && gap < Math.min(size(last), size(next))) {
      last.removed += gap + next.removed;
      last.added += gap + next.added;
    } else merged.push({ ...next });
  }
  return merged;
}

function fontNote(removed: readonly Word[], added: readonly Word[]): string[] {
  const fonts = (words: readonly Word[]): string => [...new Set(words.map(({ font }) => font))].join(", ");
  return joinWords(removed) === joinWords(added) && fonts(removed) !== fonts(added)
    ? [`${fonts(removed)} → ${fonts(added)}`]
    : [];
}

/** Words `from` to `to` of the old line, with the differences among them marked. */
function markRange(
  before: ReaderLine,
  after: ReaderLine,
  group: readonly Difference[],
  from: number,
  to: number,
): DiffLine {
  const parts: MarkedWord[][] = from > 0 ? [[ELLIPSIS]] : [];
  const notes = new Set<string>();
  let at = from;
  for (const difference of group) {
    const removed = before.words.slice(difference.before, difference.before + difference.removed);
    const added = after.words.slice(difference.after, difference.after + difference.added);
    const fontChange = fontNote(removed, added);
    for (const note of fontChange) notes.add(`font: ${note}`);
    parts.push(marked(before.words.slice(at, difference.before), "same"));
    parts.push(fontChange.length > 0 ? [] : marked(removed, "removed"), marked(added, "added"));
    at = difference.before + difference.removed;
  }
  parts.push(marked(before.words.slice(at, to), "same"), to < before.words.length ? [ELLIPSIS] : []);
  return { status: "edited", isCode: after.isCode, words: parts.flat(), notes: [...notes] };
}

/** The words that differ between two versions of a line. Code is shown whole, and prose a few words around. */
export function editedLines(before: ReaderLine, after: ReaderLine): DiffLine[] {
  const keys = ({ words }: ReaderLine): string[] => words.map(keyOfWord);
  const all = withoutIslands(differences(keys(before), keys(after)));
  const context = after.isCode ? Number.POSITIVE_INFINITY : CONTEXT_WORDS;
  const lines = groupNearby(all, 2 * context).map((group) => {
    const [first, last] = [group[0] as Difference, group.at(-1) as Difference];
    const from = Math.max(0, first.before - context);
    // The context does not start with the comma of a word that is left out.
    const start = from > 0 && before.words[from]?.isAttached ? from - 1 : from;
    return markRange(before, after, group, start, last.before + last.removed + context);
  });
  if (before.indent === after.indent) return lines;
  const [first = markRange(before, after, [], 0, context), ...rest] = lines;
  const note = after.indent > before.indent ? "indented more" : "indented less";
  return [{ ...first, notes: [...first.notes, note] }, ...rest];
}

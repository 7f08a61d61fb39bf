import type { ReaderLine, Word } from "./reader-lines.js";
import { type DiffLine, editedLines, wholeLine } from "./word-diff.js";

/** How many new lines an old one is tried against. It keeps the work linear. */
const MAX_CANDIDATES = 20;
/** A short word says less about a line than a long one, but one long name must not outweigh the rest. */
const MAX_WORD_WEIGHT = 6;
const MIN_SIMILARITY = 0.45;
const MIN_JOINED_SIMILARITY = 0.8;
const PARAGRAPH_BREAK: Word = { text: "¶", font: "plain", isAttached: false };

/** A line, with a weight for each of its words. */
interface Weighed {
  line: ReaderLine;
  weights: Map<string, number>;
  total: number;
}

function weigh(line: ReaderLine): Weighed {
  const weights = new Map<string, number>();
  let total = 0;
  for (const { text } of line.words) {
    const length = Math.min(MAX_WORD_WEIGHT, text.trim().length);
    weights.set(text, (weights.get(text) ?? 0) + length);
    total += length;
  }
  return { line, weights, total };
}

function sharedWeight(before: Weighed, after: Weighed): number {
  let shared = 0;
  for (const [text, weight] of before.weights) shared += Math.min(weight, after.weights.get(text) ?? 0);
  return shared;
}

/** From 0 to 1. A paragraph that only grew or shrank counts as similar, by however much. */
function similarity(before: Weighed, after: Weighed): number {
  if (before.line.isCode !== after.line.isCode) return 0;
  if (before.total + after.total === 0) return 1;
  const shared = sharedWeight(before, after);
  const shorter = before.total < after.total ? before : after;
  const isContained = !after.line.isCode && shorter.line.words.length > 2 && shared >= 0.9 * shorter.total;
  return Math.max((2 * shared) / (before.total + after.total), isContained ? MIN_SIMILARITY : 0);
}

/** For each old line, the index of the new line that is an edit of it, if any. The indexes rise. */
function findPartners(removed: readonly Weighed[], added: readonly Weighed[]): (number | undefined)[] {
  let next = 0;
  return removed.map((before, index) => {
    const candidates = added.slice(next, next + MAX_CANDIDATES);
    const scores = candidates.map((after) => similarity(before, after));
    const best = Math.max(...scores);
    const offset = scores.indexOf(best);
    const [partner, other] = [candidates[offset], removed[index + 1]];
    if (!partner || best < MIN_SIMILARITY || (other && similarity(other, partner) > best)) return undefined;
    next += offset + 1;
    return next - 1;
  });
}

function asOneParagraph(lines: readonly ReaderLine[]): Weighed {
  const words = lines.flatMap((line, index) =>
    index > 0 ? [PARAGRAPH_BREAK].concat(line.words) : line.words,
  );
  return weigh({ isCode: false, indent: lines[0]?.indent ?? 0, words });
}

/** Paragraphs that were split or joined read best as one, with the break marked like a word. */
function movedBreaks(
  removed: readonly ReaderLine[],
  added: readonly ReaderLine[],
  pairedWeight: number,
): DiffLine[] | undefined {
  if (removed.length === added.length || removed.concat(added).some(({ isCode }) => isCode)) return undefined;
  const [before, after] = [asOneParagraph(removed), asOneParagraph(added)];
  const isBetter =
    similarity(before, after) >= MIN_JOINED_SIMILARITY && sharedWeight(before, after) > 1.05 * pairedWeight;
  if (!isBetter) return undefined;
  const hasBreak = ({ words }: DiffLine): boolean =>
    words.some(({ text, change }) => text === PARAGRAPH_BREAK.text && change !== "same");
  return editedLines(before.line, after.line).map((line) =>
    hasBreak(line) ? { ...line, notes: [...line.notes, "¶ is a paragraph break"] } : line,
  );
}

/** The diff of a stretch in which `removed` gave way to `added`: edits where lines are alike, else whole lines. */
export function replacedLines(removed: readonly ReaderLine[], added: readonly ReaderLine[]): DiffLine[] {
  const [oldLines, newLines] = [removed.map(weigh), added.map(weigh)];
  const partners = findPartners(oldLines, newLines);
  const parts: DiffLine[][] = [];
  const addedLines = (from: number, to?: number): DiffLine[] =>
    added.slice(from, to).map((line) => wholeLine(line, "added"));
  let [next, pairedWeight] = [0, 0];
  for (const [index, before] of oldLines.entries()) {
    const partner = partners[index];
    if (partner === undefined) {
      parts.push([wholeLine(before.line, "removed")]);
      continue;
    }
    const after = newLines[partner] as Weighed;
    parts.push(addedLines(next, partner), editedLines(before.line, after.line));
    pairedWeight += sharedWeight(before, after);
    next = partner + 1;
  }
  return movedBreaks(removed, added, pairedWeight) ?? parts.flat().concat(addedLines(next));
}

import { distance } from "fastest-levenshtein";
import { codeSpan } from "../../render/code-span.js";

const MAX_QUOTE_LENGTH = 120;

/** A page's text inside a message: on one line, shortened, and marked as code. */
export function quote(text: string): string {
  const line = text
    .slice(0, 4 * MAX_QUOTE_LENGTH)
    .replace(/\s+/g, " ")
    .trim();
  return codeSpan(line.length > MAX_QUOTE_LENGTH ? `${line.slice(0, MAX_QUOTE_LENGTH)}…` : line);
}

/** The candidate that `word` is most likely a slip for. */
export function closest(
  word: string,
  candidates: Iterable<string>,
  maxDistance?: number,
): string | undefined {
  const lower = word.toLowerCase();
  const letters = (text: string): string => [...text].sort().join("");
  let best: string | undefined;
  let bestScore = (maxDistance ?? Math.min(3, Math.max(1, Math.floor(word.length / 4)))) + 0.5;
  for (const candidate of candidates) {
    if (Math.abs(candidate.length - word.length) > bestScore) continue;
    const other = candidate.toLowerCase();
    const edits = distance(lower, other);
    // Two swapped letters are one slip, and a dropped letter is a likelier one than a wrong letter.
    const isSwap = edits === 2 && letters(lower) === letters(other);
    const isShortened = edits > 0 && other.length - lower.length === edits;
    // Of equally near words, prefer one that starts alike.
    const score = (isSwap ? 0.9 : edits - (isShortened ? 0.05 : 0)) + (lower[0] === other[0] ? 0 : 0.2);
    if (score < bestScore) [best, bestScore] = [candidate, score];
  }
  return best;
}

/** A sentence to append, or "". */
export function suggestion(guess: string | undefined): string {
  return guess === undefined ? "" : ` Did you mean ${quote(guess)}?`;
}

export function didYouMean(word: string, candidates: Iterable<string>): string {
  return suggestion(closest(word, candidates));
}

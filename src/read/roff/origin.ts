/** Keeps track of where each character was written, while lines are joined, split and filled in. */
import type { Position } from "../../document/tree.js";

/** A line and a column in one number, so that the next column is the next number. */
export type Place = number;

/** More than a page has bytes. */
const COLUMNS = 2 ** 23;

export function placeOf(line: number, column: number): Place {
  return line * COLUMNS + column;
}

export function positionOf(place: Place): Position {
  return { line: Math.floor(place / COLUMNS), column: place % COLUMNS };
}

/** The place of the character at an index. */
export type Origin = (index: number) => Place;

export interface Located {
  text: string;
  origin: Origin;
}

export function startingAt(place: Place): Origin {
  return (index) => place + index;
}

/** Text that the source does not spell out, such as a string's. All of it has the place that asked for it. */
export function standingAt(text: string, place: Place): Located {
  return { text, origin: () => place };
}

export function sliced(whole: Located, start: number, end?: number): Located {
  const { text, origin } = whole;
  return { text: text.slice(start, end), origin: start === 0 ? origin : (index) => origin(index + start) };
}

export function joined(parts: readonly Located[]): Located {
  if (parts.length <= 1) return parts[0] ?? standingAt("", 0);
  const starts: number[] = [];
  let text = "";
  for (const part of parts) {
    starts.push(text.length);
    text += part.text;
  }
  const origin: Origin = (index) => {
    let [low, high] = [0, starts.length];
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      if ((starts[middle] as number) <= index) low = middle;
      else high = middle;
    }
    return (parts[low] as Located).origin(index - (starts[low] as number));
  };
  return { text, origin };
}

/** Arguments with a space between each two. */
export function spaced(words: readonly Located[]): Located {
  const last = words.length - 1;
  return joined(words.map((word, index) => (index < last ? { ...word, text: `${word.text} ` } : word)));
}

/** Like `String.replace` with a global pattern. A match for which `fill` gives nothing stays. */
export function replaced(
  whole: Located,
  pattern: RegExp,
  fill: (match: RegExpExecArray, place: Place) => Located | string | undefined,
): Located {
  const parts: Located[] = [];
  let from = 0;
  for (const match of whole.text.matchAll(pattern)) {
    const place = whole.origin(match.index);
    const value = fill(match, place);
    if (value === undefined) continue;
    parts.push(
      sliced(whole, from, match.index),
      typeof value === "string" ? standingAt(value, place) : value,
    );
    from = match.index + match[0].length;
  }
  return parts.length === 0 ? whole : joined([...parts, sliced(whole, from)]);
}

/** Printed text whose characters stand side by side in the source, or all come from one escape. */
export interface Piece {
  text: string;
  place: Place;
}

/** Adds the characters from `start` to `end`, in as few pieces as their places allow. */
export function addPieces(pieces: Piece[], { text, origin }: Located, start: number, end: number): void {
  for (let from = start; from < end; ) {
    const place = origin(from);
    let to = end;
    if (origin(end - 1) - place !== end - 1 - from) {
      const step = origin(from + 1) === place ? 0 : 1;
      for (to = from + 1; to < end && origin(to) === place + step * (to - from); ) to++;
    }
    pieces.push({ text: text.slice(from, to), place });
    from = to;
  }
}

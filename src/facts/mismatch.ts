import type { Range } from "./c/tokens.js";
import type { Place, SourceFile } from "./place.js";

/** One spot where a page's code and a header disagree. The range is in the page's code. */
export interface Difference extends Range {
  /** `target`, `argument` and `count` are about a call. `name` is a prototype that fits another function. */
  kind: "result" | "parameter" | "dots" | "member" | "whole" | "name" | "target" | "argument" | "count";
  /** Such as `parameter 2`. */
  part: string;
  /** Each thing that is wrong, in words that stay the same while other parts are moved, renamed or mended. */
  faults: string[];
  /** How many parameters the page and the header have, where that differs. */
  counts?: [number, number] | undefined;
  /** A type in `found` that neither the headers nor the page declare. */
  unknownType?: string | undefined;
  /** Either may be "", for nothing. */
  found: string;
  expected: string;
  /** For a member: its offset in the header. */
  expectedAt?: number | undefined;
  /** What to put in the range, where that is clear. */
  replacement?: string | undefined;
}

/** All that one declaration or call of a page gets wrong. */
export interface Disagreement {
  name: string;
  differences: Difference[];
  place: Place;
  /** For a macro: the function that its types come from. */
  wrapped?: { name: string; place: Place } | undefined;
}

/** A name that looks like the project's own, and that no header has. */
export interface Absence extends Range {
  name: string;
  /** A header with names like it. */
  home: SourceFile;
}

export type Mismatch = Disagreement | Absence;

/** The nearest of several forms that a page may follow, or undefined if it follows one. */
export function nearest(candidates: readonly Disagreement[]): Disagreement | undefined {
  const distance = ({ differences }: Disagreement): number =>
    differences.flatMap(({ faults }) => faults).length;
  const [best] = candidates.toSorted((first, second) => distance(first) - distance(second));
  return best?.differences.length ? best : undefined;
}

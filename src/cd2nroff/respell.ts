import { type Run, textOf } from "../document/runs.js";
import { compareLine, intendedRuns, readsTheSame } from "./compare.js";
import { applyEmphasis, hasBareAngle } from "./prose.js";

/** Longer lines get no suggestion, which bounds the time that the patterns below can take. */
const MAX_LENGTH = 1000;

export function outsideCodeAndComments(text: string, change: (part: string) => string): string {
  return text
    .split(/(`[^`]*`|<!--.*?-->)/)
    .map((part, index) => (index % 2 ? part : change(part)))
    .join("");
}

const withoutEscapes = (text: string): string => text.replace(/\\([^\w\s])/g, "$1");

/** Each is right on GitHub. Whether it is right for the script too is tested on the result. */
const REWRITES: ((text: string) => string)[] = [
  (text) => text.replace(/(?<![*\w])(\*|`)([\w.-]+\(3\))\1(?![*\w])/g, "$2"),
  (text) =>
    outsideCodeAndComments(text, (part) =>
      part.replace(/\\(.)|\\$/g, (pair, next = "") => {
        if (/["'{}]/.test(next)) return next;
        return /[^\w\s]/.test(next) ? pair : `\\${pair}`;
      }),
    ),
  // `*struct x **`: a pointer type in italics, and then its stars.
  (text) =>
    outsideCodeAndComments(text, (part) =>
      part.replace(/(?<![\w*])\*(\w[\w ]* )\*(\*{1,2})(?![\w*])/g, "`$1$2`"),
    ),
  (text) => outsideCodeAndComments(text, (part) => part.replace(/(?<![\w*])_([^_]+)_(?![\w*])/g, "*$1*")),
  (text) =>
    outsideCodeAndComments(text, (part) =>
      part.replace(/(?<![\w*\\])\*([^\s*](?:[^*]*[^\s*\\])?)\*(?![\w*])/g, (span, inner: string) =>
        /^\w.*[\w)]$/.test(inner) ? span : `\`${withoutEscapes(inner)}\``,
      ),
    ),
  (text) =>
    outsideCodeAndComments(text, (part) =>
      part.replace(/(?<![\w\\])\w*(?:\\[*_[\]#]\w*)+(?:\(\))?/g, (word) => `\`${withoutEscapes(word)}\``),
    ),
  (text) => text.replace(/\*\*([\w.-]+\(3\))\*\*/g, "$1"),
  // No backslash in backticks suits both. A doubled one was meant for roff, so what the author wants is unclear.
  (text) => text.replace(/`([^`\s\\]*)\\([^`\s\\]*)`/g, "$1\\\\$2"),
  // The script prints a heading's backticks, and headings have no fonts anyway.
  (text) => (/^##? /.test(text) ? text.replaceAll("`", "") : text),
];

export interface Spelling {
  text: string;
  /** The default style's page stays as it is, fonts included. */
  isEquivalent: boolean;
}

/** Another way to write a line, that the script and GitHub both show as its author meant it. */
export function respell(
  text: string,
  intended: readonly Run[],
  prefixes: readonly string[],
): Spelling | undefined {
  // A line that reads differently alone is part of a span that covers several.
  if (text.length > MAX_LENGTH || !readsTheSame(intended, intendedRuns(text, prefixes))) return undefined;
  const words = textOf(intended).trim();
  let best = text;
  for (const rewrite of REWRITES) {
    const candidate = rewrite(best);
    if (candidate === best) continue;
    const runs = intendedRuns(candidate, prefixes);
    if (textOf(runs).trim() !== words || hasBareAngle(applyEmphasis(candidate))) continue;
    best = candidate;
    if (!compareLine(best, runs, prefixes)) return { text: best, isEquivalent: readsTheSame(intended, runs) };
  }
  return undefined;
}

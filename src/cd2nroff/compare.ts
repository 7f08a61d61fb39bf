import { type Run, textOf, toRuns } from "../document/runs.js";
import { parseFragment } from "../read/curldown/markdown/inline-tree.js";
import { itemRequest, kindOfLine, sectionTitle } from "./lines.js";
import { applyEmphasis, finishProse } from "./prose.js";
import { readHeadingText, readRoffText, romanFonts } from "./roff-text.js";

/** How the script's version of a line falls short of what its author wrote. */
export interface Difference {
  kind: "lost" | "markup" | "font" | "run-on" | "warning";
  /** What its reader sees. */
  seen: string;
}

const squeeze = (text: string): string => text.replace(/\s+/g, "");

function isSubsequence(part: string, whole: string): boolean {
  let found = 0;
  for (let index = 0; index < whole.length && found < part.length; index++) {
    if (whole[index] === part[found]) found++;
  }
  return found === part.length;
}

/** One letter for the font of each visible character. */
function fontsOf(runs: readonly Run[]): string {
  return runs.map((run) => (run.font === "BI" ? "X" : run.font).repeat(squeeze(run.text).length)).join("");
}

export function readsTheSame(first: readonly Run[], second: readonly Run[]): boolean {
  return squeeze(textOf(first)) === squeeze(textOf(second)) && fontsOf(first) === fontsOf(second);
}

/** A line of source read on its own, without a heading's marks. */
export function intendedRuns(text: string, referencePrefixes: readonly string[]): Run[] {
  const content = text.replace(/^(?:# |##+)/, "");
  return toRuns(parseFragment(content, referencePrefixes));
}

function compareText(intended: readonly Run[], seen: string): Difference | undefined {
  const wanted = squeeze(textOf(intended));
  if (wanted === squeeze(seen)) return undefined;
  // The brackets around a link's address are ours, and not the author's.
  const hasLink = intended.some((run) => run.url);
  const keepsAll = isSubsequence(hasLink ? wanted.replace(/[<>]/g, "") : wanted, squeeze(seen));
  const letters = (text: string): string => text.replace(/[^a-z\d]/gi, "");
  return { kind: keepsAll && (hasLink || letters(seen) === letters(wanted)) ? "markup" : "lost", seen };
}

function compareHeading(text: string, intended: readonly Run[]): Difference | undefined {
  const request = kindOfLine(text) === "item" ? itemRequest(text) : `.SH ${sectionTitle(text)}`;
  const seen = readHeadingText(request);
  const unquoted = (words: string): string => squeeze(words).replace(/["']/g, "");
  const difference = compareText(intended, seen);
  if (difference && unquoted(seen) === unquoted(textOf(intended))) return { kind: "markup", seen };
  return difference ?? (/\\[<>]/.test(request) ? { kind: "warning", seen } : undefined);
}

/** Compares a heading or a line of prose with what the script makes of it. */
export function compareLine(
  text: string,
  intended: readonly Run[],
  prefixes: readonly string[],
): Difference | undefined {
  const kind = kindOfLine(text);
  if (kind === "item" || kind === "section") return compareHeading(text, intended);
  const fonts = romanFonts();
  const runs = readRoffText(finishProse(applyEmphasis(text), prefixes), fonts, 1);
  const seen = textOf(runs);
  const difference = compareText(intended, seen);
  if (difference) return difference;
  if (fonts.current !== "R") return { kind: "run-on", seen };
  return fontsOf(runs) === fontsOf(intended) ? undefined : { kind: "font", seen };
}

import { type Font, type Run, toRuns } from "../document/runs.js";
import type { Inline, Verbatim } from "../document/tree.js";
import { escapeProse, escapeVerbatim, guardLines } from "./roff-escape.js";
import { CODE_MARK, guardSymbols } from "./roff-hyphenation.js";

const FONT_CODES: Record<Font, string> = { R: "", I: "\\fI", B: "\\fB", BI: "\\f(BI" };

function escapeFilled({ text, isCode }: Run): string {
  return isCode ? escapeProse(text).replace(/[^ \n]+/g, `$&${CODE_MARK}`) : escapeProse(text);
}

/**
 * roff remembers one previous font, so every span starts from roman and returns to it. It does so on each
 * line too, because tools that read man pages line by line expect that.
 */
export function inFonts(runs: readonly Run[], escapeText: (run: Run) => string = escapeFilled): string {
  let roff = "";
  let span = "";
  let font: Font = "R";
  const endSpan = (): void => {
    const code = FONT_CODES[font];
    if (font === "R") roff += span;
    else
      roff += span.includes("\n")
        ? span.replace(/.+/g, (line) => (line.trim() ? `${code}${line}\\fP` : line))
        : `${code}${span}\\fP`;
  };
  for (const run of runs) {
    if (run.font !== font) {
      endSpan();
      font = run.font;
      span = "";
    }
    span += escapeText(run);
  }
  endSpan();
  return roff;
}

function filled(roff: string): string {
  return guardSymbols(guardLines(roff));
}

/** Lines of filled text, in one string for each stretch between hard breaks. */
export function filledStretches(content: readonly Inline[], base: Font): string[] {
  const first = content[0];
  if (content.length === 1 && first?.kind === "text" && base === "R")
    return [filled(escapeProse(first.text))];
  const stretches: Run[][] = [[]];
  for (const run of toRuns(content, base)) {
    if (run.isBreak) stretches.push([]);
    else stretches.at(-1)?.push(run);
  }
  // A space after a break would indent the line.
  return stretches.map((runs, index) =>
    filled(index > 0 ? inFonts(runs).trimStart() : inFonts(runs)).replaceAll(CODE_MARK, ""),
  );
}

/** Filled text with its hard breaks. Two of them in a row leave an empty line. */
export function proseLines(content: readonly Inline[], base: Font): string {
  const stretches = filledStretches(content, base);
  if (stretches.length === 1) return stretches[0] ?? "";
  let roff = "";
  for (const [index, stretch] of stretches.entries()) {
    if (stretch !== "") roff += (roff && (stretches[index - 1] ? "\n.br\n" : "\n\n")) + stretch;
  }
  return roff;
}

/** The lines between `.nf` and `.fi`. */
export function verbatimLines({ lines, styled }: Verbatim): string {
  if (!styled) return escapeVerbatim(lines.join("\n"));
  return styled.map((line) => inFonts(toRuns(line), ({ text }) => escapeVerbatim(text))).join("\n");
}

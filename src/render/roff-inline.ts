import { type Font, type Run, toRuns } from "../curldown/runs.js";
import type { Inline } from "../curldown/tree.js";
import { escapeProse, guardLines } from "./roff-escape.js";

const FONT_CODES: Record<Font, string> = { R: "", I: "\\fI", B: "\\fB", BI: "\\f(BI" };

/** What shows that a word is a symbol, an option, a path or an address. It is looked for in roff. */
const SYMBOL_SIGN = /[_/@=]|\w[.:]\w|::|\w\(|[a-z\d][A-Z]|[A-Z]{4}|[A-Za-z]\d|(?<![\w-])\\-|\0/g;
/** Not counting those of a font code. No formatter hyphenates fewer. */
const FOUR_LETTERS = /(?<!\\|\\f)[A-Za-z]{4}/;
/** Stands for "this word is code" until the guards are set. Escaped text cannot hold it. */
const CODE_MARK = "\0";

/** `\%` at the very start of a word keeps groff from hyphenating it. Anywhere else it invites a hyphen. */
function guardSymbols(roff: string): string {
  let guarded = "";
  let done = 0;
  SYMBOL_SIGN.lastIndex = 0;
  for (let sign = SYMBOL_SIGN.exec(roff); sign; sign = SYMBOL_SIGN.exec(roff)) {
    let start = sign.index;
    let end = start;
    while (start > 0 && roff[start - 1] !== " " && roff[start - 1] !== "\n") start--;
    while (end < roff.length && roff[end] !== " " && roff[end] !== "\n") end++;
    const word = roff.slice(start, end);
    const isSymbol =
      !word.includes("\\") || word.replace(/\\(?:f\(BI|f.|\(..|\[\w+\]|&)/g, "").search(SYMBOL_SIGN) >= 0;
    SYMBOL_SIGN.lastIndex = end;
    if (!isSymbol || !FOUR_LETTERS.test(word)) continue;
    guarded += `${roff.slice(done, start)}\\%`;
    done = start;
  }
  return guarded + roff.slice(done);
}

/**
 * roff remembers one previous font, so every span starts from roman and returns to it. It does so on each
 * line too, because tools that read man pages line by line expect that.
 */
function inFonts(runs: readonly Run[]): string {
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
    const text = escapeProse(run.text);
    span += run.isCode ? text.replace(/[^ \n]+/g, `$&${CODE_MARK}`) : text;
  }
  endSpan();
  return roff;
}

function filled(roff: string): string {
  return guardSymbols(guardLines(roff)).replaceAll(CODE_MARK, "");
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
  return stretches.map((runs, index) => filled(index > 0 ? inFonts(runs).trimStart() : inFonts(runs)));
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

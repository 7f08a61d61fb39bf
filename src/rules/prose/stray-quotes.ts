import type { ParsedPage } from "../../document/page.js";
import { allBlocks } from "../../document/runs.js";
import type { Span } from "../../document/tree.js";
import { codeBlocksOf } from "../code/code-blocks.js";
import { bodyMatches, suggestInstead } from "../machinery/body-text.js";
import { lineOf, replaceLine } from "../machinery/line-fixes.js";
import { quote } from "../machinery/wording.js";
import type { Problem } from "../rule.js";

/** A quote mark that is itself the subject: in code, escaped, in brackets, or standing alone. */
const MENTIONED = /`[^`]*`|\\"|'"'|\("\)|(?<= )"(?=[ ,])/g;
const PAIR = /(?<!\w)"(?:[^"\s](?:[^"]{0,200}[^"\s])?)?"(?!\w)/g;
const AT_WORD_EDGE = /(?<![\w=/])"|"(?![\w/])/;
const QUOTED_LINE = /"(?<=\n"|\n# ")([A-Z ]+|[^"\n]+(?:,|\);))"(?=\n)/g;
const MAX_PARAGRAPH_LINES = 30;

function blanked(text: string, pattern: RegExp): string {
  return text.replace(pattern, (found) => " ".repeat(found.length));
}

function countIn(text: string): number {
  let count = 0;
  for (let at = text.indexOf('"'); at >= 0; at = text.indexOf('"', at + 1)) count++;
  return count;
}

/** Few pages have a line with an odd number of quote marks. */
function hasUnpairedLine(text: string): boolean {
  for (let open = text.indexOf('"'); open >= 0; ) {
    const close = text.indexOf('"', open + 1);
    if (close < 0 || text.slice(open, close).includes("\n")) return true;
    open = text.indexOf('"', close + 1);
  }
  return false;
}

function problemAt(page: ParsedPage, line: number, at: number): Problem {
  const text = lineOf(page, line);
  const before = text.slice(Math.max(0, at - 30), at);
  const excerpt = (at > 30 ? before.replace(/^\w+ /, "") : before) + text.slice(at, at + 30);
  return {
    line,
    column: at + 1,
    message: `The quote mark in ${quote(excerpt)} has no partner. Remove it, or add the other.`,
    fix: replaceLine(line, text.slice(0, at) + text.slice(at + 1), false),
  };
}

/** A quotation may run on over a blank line, into the paragraph before or after. */
function runsOn(page: ParsedPage, { line, endLine }: Span): boolean {
  const isOdd = (from: number, step: number): boolean => {
    let count = 0;
    for (let offset = 0; offset < MAX_PARAGRAPH_LINES; offset++) {
      const text = lineOf(page, from + offset * step);
      if (text.trim() === "") break;
      count += countIn(text);
    }
    return count % 2 === 1;
  };
  return !lineOf(page, line).startsWith("#") && (isOdd(line - 2, -1) || isOdd(endLine + 2, 1));
}

function strayIn(page: ParsedPage, block: Span): Problem | undefined {
  let count = 0;
  let stray: [line: number, at: number] | undefined;
  for (let line = block.line; line <= block.endLine; line++) {
    if (!lineOf(page, line).includes('"')) continue;
    const text = blanked(lineOf(page, line), MENTIONED);
    count += countIn(text);
    const at = blanked(text, PAIR).search(AT_WORD_EDGE);
    // `3" ` is inches.
    if (at >= 0 && !/\d" /.test(text)) stray ??= [line, at];
  }
  return count % 2 === 1 && stray && !runsOn(page, block) ? problemAt(page, ...stray) : undefined;
}

/** Both of a request's quote marks, around a section's title or a line of a prototype. */
function* quotedLines(page: ParsedPage): Iterable<Problem> {
  for (const found of bodyMatches(page, QUOTED_LINE)) {
    const { match, line, column, block } = found;
    if (block.kind !== "section" && !codeBlocksOf(page).synopsis.some((one) => one === block)) continue;
    yield {
      line,
      column,
      message: `The quote marks around ${quote(match[1] ?? "")} are left over from roff. Remove them.`,
      fix: suggestInstead(page, found, match[1] ?? ""),
    };
  }
}

/** roff's requests take their arguments in quotes, and a conversion may leave one of the two. */
export function* strayQuotes(page: ParsedPage): Iterable<Problem> {
  const { text: whole } = page.source;
  if (whole.includes('# "') || whole.includes(');"')) yield* quotedLines(page);
  if (!hasUnpairedLine(whole)) return;
  // A table's cells share a line.
  let lastLine = 0;
  for (const block of allBlocks(page.blocks)) {
    if (!("content" in block) || block.generated || block.line <= lastLine) continue;
    lastLine = block.endLine;
    const problem = strayIn(page, block);
    if (problem) yield problem;
  }
  for (const block of codeBlocksOf(page).synopsis) {
    for (let line = block.line; line <= block.endLine; line++) {
      const text = lineOf(page, line);
      if (countIn(text) % 2 === 1 && !/\/[*/]|'"'|^\s*(?:~~~|```)/.test(text))
        yield problemAt(page, line, text.lastIndexOf('"'));
    }
  }
}

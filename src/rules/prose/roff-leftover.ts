import type { ParsedPage } from "../../curldown/parse.js";
import { allBlocks } from "../../curldown/runs.js";
import { codeBlocksOf } from "../code/code-blocks.js";
import { type BodyMatch, bodyMatches, suggestInstead } from "../machinery/body-text.js";
import { lineOf, replaceLine } from "../machinery/line-fixes.js";
import { quote } from "../machinery/wording.js";
import type { Problem, Rule } from "../rule.js";

/** `\&`, what is left of it before a quote or a dot, a change of font, and a request. */
const LEFTOVER =
  /\\&|&(?<=\s&|\(&)(?=["'.])|\\f[BIPR]|\.(?<=\n\.)(?:B[IR]?|I[PR]?|[PT]P|R[ES]|S[HS]|br|fi|nf)(?= |\n)/g;

function isMeant({ match, isCode, block }: BodyMatch): boolean {
  const { input, index } = match;
  if (input[index - 1] === "\\") return true;
  // In code, only a `\&` that roff needed there: before a dot or a quote that starts a word.
  if (isCode) return block.kind !== "verbatim" || !/^\s\\&[."']/.test(input.slice(index - 1, index + 3));
  // `"a &" b` and `'&'` quote the sign itself.
  return match[0] === "&" && !/^&(?:["']\S*\w|\.\w|\.\.\.)/.test(input.slice(index, index + 40));
}

function withoutQuote(page: ParsedPage, line: number, at: number): Problem {
  const text = lineOf(page, line);
  return {
    line,
    column: at + 1,
    message: `The quote mark in ${quote(text.slice(Math.max(0, at - 30), at + 30))} has no partner. Remove it, or add the other.`,
    fix: replaceLine(line, text.slice(0, at) + text.slice(at + 1), false),
  };
}

/** roff's requests take their arguments in quotes, and a conversion may leave one of the two. */
function* strayQuotes(page: ParsedPage): Iterable<Problem> {
  for (const block of allBlocks(page.blocks)) {
    if (!("content" in block) || block.generated) continue;
    let [count, stray] = [0, undefined as [number, number] | undefined];
    for (let line = block.line; line <= block.endLine; line++) {
      if (!lineOf(page, line).includes('"')) continue;
      // Not one that is itself the subject: in code, escaped, in single quotes, or standing alone.
      const text = lineOf(page, line).replace(/`[^`]*`|\\"|'"'|\("\)|(?<= )"(?=[ ,])/g, (found) =>
        " ".repeat(found.length),
      );
      count += text.split('"').length - 1;
      const unpaired = text.replace(/(?<!\w)"(?:[^"\s](?:[^"]{0,200}[^"\s])?)?"(?!\w)/g, (found) =>
        " ".repeat(found.length),
      );
      const at = unpaired.search(/(?<![\w=/])"|"(?![\w/])/);
      if (at >= 0 && !/\d" /.test(text)) stray ??= [line, at];
    }
    if (count % 2 === 1 && stray && !continuesQuote(page, block.line, block.endLine))
      yield withoutQuote(page, ...stray);
  }
  for (const { line, endLine } of codeBlocksOf(page).synopsis) {
    for (let own = line; own <= endLine; own++) {
      const text = lineOf(page, own);
      const at = text.indexOf('"');
      if (at >= 0 && !/\/[*/]|'"'/.test(text) && text.split('"').length % 2 === 0)
        yield withoutQuote(page, own, at);
    }
  }
}

/** A quotation may run on over a blank line. */
function continuesQuote(page: ParsedPage, line: number, endLine: number): boolean {
  const isOdd = (from: number, step: number): boolean => {
    let count = 0;
    for (let own = from; lineOf(page, own).trim() !== ""; own += step)
      count += lineOf(page, own).split('"').length - 1;
    return count % 2 === 1;
  };
  return !lineOf(page, line).startsWith("#") && (isOdd(line - 2, -1) || isOdd(endLine + 2, 1));
}

export const roffLeftover: Rule = {
  name: "roff-leftover",
  severity: "warning",
  reason: "Marks that meant something in roff are printed as they are.",
  *check(page) {
    for (const found of bodyMatches(page, LEFTOVER)) {
      if (isMeant(found)) continue;
      const { match, line, column } = found;
      const mark = match[0];
      const isNothing = mark.endsWith("&");
      const shown = mark === "&" ? match.input.slice(match.index, match.index + 2) : mark;
      yield {
        line,
        column,
        message: `${quote(shown)} is left over from roff. ${isNothing ? `Remove the ${quote(mark)}.` : "Write it as markdown."}`,
        fix: isNothing ? suggestInstead(page, found, "") : undefined,
      };
    }
    yield* strayQuotes(page);
  },
};

import { type BodyMatch, bodyMatches, suggestInstead } from "../machinery/body-text.js";
import { quote } from "../machinery/wording.js";
import type { Rule } from "../rule.js";
import { strayQuotes } from "./stray-quotes.js";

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

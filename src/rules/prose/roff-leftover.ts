import { type BodyMatch, bodyMatches, suggestInstead } from "../machinery/body-text.js";
import { quote } from "../machinery/wording.js";
import type { Rule } from "../rule.js";
import { strayQuotes } from "./stray-quotes.js";

/** `\&`, a change of font, and a named character. */
export const ROFF_ESCAPE = String.raw`\\(?:&|f[BIPR]|\((?:[adlr]q|e[mn]|bu))`;

const LEFTOVER = new RegExp(
  [
    ROFF_ESCAPE,
    // The same without the backslash.
    String.raw`&(?:(?<=\s&|\(&)(?=["'.]|\*\w+\*)|(?<=\n&)(?=[A-Z][a-z]+ ))`,
    // A request.
    String.raw`\.(?<=\n\.)(?:B[IR]?|I[PR]?|[LPT]P|R[ES]|S[HS]|E[EX]|br|fi|nf|sp|\\")(?= |\n)`,
  ].join("|"),
  "g",
);

/** Apart from the others, since it would make their search stop at every `f`. */
const BARE_FONT = /f[BI](?<=\sf.)\S{1,60}fP\b/g;

function isMeant({ match, isCode, block }: BodyMatch): boolean {
  const { input, index } = match;
  if (input[index - 1] === "\\") return true;
  // In code, only a `\&` that starts a word. A shell's stands alone, or inside one.
  if (isCode) return block.kind !== "verbatim" || !/^\s\\&[^\s\\]/.test(input.slice(index - 1, index + 3));
  // `"a &" b` and `'&'` quote the sign itself.
  return match[0] === "&" && !/^&(?:["']\S*\w|\.\w|\.\.\.|[*A-Z])/.test(input.slice(index, index + 40));
}

export const roffLeftover: Rule = {
  name: "roff-leftover",
  severity: "warning",
  needs: ["markdown"],
  reason: "Marks that meant something in roff are printed as they are.",
  *check(page) {
    const fonts = page.source.text.includes("fP") ? bodyMatches(page, BARE_FONT) : [];
    for (const found of bodyMatches(page, LEFTOVER).concat(fonts)) {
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

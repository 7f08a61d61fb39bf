import { lineOf, replaceText } from "../machinery/line-fixes.js";
import { quote } from "../machinery/wording.js";
import type { Rule } from "../rule.js";

/** Stars with spaces around them are plain text to GitHub, pandoc and cd2nroff alike. Backticks do not stop cd2nroff. */
function spacedOut(formula: string): string {
  return formula.replace(/(?<=[\w)])\*\*?(?=[\w(])/g, (stars) => (stars === "*" ? " * " : "^"));
}

export const formulaStars: Rule = {
  name: "formula-stars",
  severity: "warning",
  needs: ["markdown"],
  reason: "In `width*height*depth`, markdown takes the stars for italics, and readers never see them.",
  *check(page) {
    for (const { kind, line, column } of page.constructs) {
      if (kind !== "formula") continue;
      const text = lineOf(page, line);
      const before = /\S*$/.exec(text.slice(Math.max(0, column - 61), column - 1))?.[0] ?? "";
      const formula = before + (/^\S*[\w)]/.exec(text.slice(column - 1, column + 59))?.[0] ?? "");
      const spaced = spacedOut(formula);
      // The other star may stand in a later word, and would then be left without a partner.
      const isWhole = /\*[^*]+\*/.test(formula);
      const others = isWhole ? "" : ", and do the same at the next star";
      yield {
        line,
        column,
        message: `The stars in ${quote(formula)} are read as emphasis, so readers do not see them. Write ${quote(spaced)}${others}.`,
        fix: isWhole
          ? replaceText(page, { line, column: column - before.length }, formula, spaced, false)
          : undefined,
      };
    }
  },
};

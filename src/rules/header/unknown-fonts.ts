import { readFontsEntry, SUBJECTS } from "../../read/curldown/fonts/convention.js";
import { fieldValues } from "../machinery/line-fixes.js";
import { quote } from "../machinery/wording.js";
import type { Rule } from "../rule.js";

export const unknownFonts: Rule = {
  name: "unknown-fonts",
  severity: "warning",
  needs: ["curldown-header"],
  reason: "An entry of `Fonts` that is not known is ignored, so the page lacks the fonts that were meant.",
  *check(page) {
    if (!page.meta.fonts) return;
    for (const { text, line, column } of fieldValues(page, "Fonts")) {
      if (readFontsEntry(text)) continue;
      const remedy = `Write \`man-pages\`, or \`bold\`, \`italic\` or \`plain\` and one of: ${SUBJECTS.join(", ")}.`;
      yield {
        line,
        column,
        subject: text,
        message: `${quote(text)} under \`Fonts\` is not known. ${remedy}`,
      };
    }
  },
};

import { allBlocks } from "../../document/runs.js";
import { lineOf } from "../machinery/line-fixes.js";
import { quote } from "../machinery/wording.js";
import type { Rule } from "../rule.js";

/** Not `\<word\>`, which grep and others use. */
const NEEDLESS_ESCAPE = /\\[<>]=|(?<=\s)\\[<>](?=\s)|(?<=\w-)\\>|(?<=#include )\\</;

export const escapeInCode: Rule = {
  name: "escape-in-code",
  severity: "warning",
  needs: ["markdown"],
  reason:
    "A backslash escapes nothing in a code block, and a line that is indented by four spaces is one. Readers see it.",
  *check(page) {
    if (!/\\[<>]/.test(page.source.text)) return;
    for (const block of allBlocks(page.blocks)) {
      if (block.kind !== "verbatim" || block.generated) continue;
      for (let line = block.line; line <= block.endLine; line++) {
        const match = NEEDLESS_ESCAPE.exec(lineOf(page, line));
        // A shell needs them: test a \> b.
        if (!match || (block.fence && block.language !== "c" && !match[0].endsWith("="))) continue;
        const remedy = block.fence
          ? "Remove it."
          : "If it is prose, remove the indent. If it is code, put it between `~~~` lines, without the backslash.";
        yield {
          line,
          column: match.index + 1,
          message: `This line is code, so readers see the backslash in ${quote(match[0])}. ${remedy}`,
        };
      }
    }
  },
};

import { allBlocks } from "../../document/runs.js";
import type { Rule } from "../rule.js";

/** Text that shows that a block ran past its end, to be closed by the start of the next one. */
const SWALLOWED = /^# (?:%[A-Z]+%|DESCRIPTION|EXAMPLE|RETURN VALUE)$/;

export const unclosedFence: Rule = {
  name: "unclosed-fence",
  severity: "warning",
  needs: ["markdown"],
  reason: "All that follows an unclosed fence is printed as code, headings included.",
  *check(page) {
    for (const block of allBlocks(page.blocks)) {
      if (block.kind !== "verbatim" || !block.fence) continue;
      const endsOnOpener = /^ *[~`]+[a-z]/.test(page.lines[block.endLine - 1] ?? "");
      const ranOn =
        endsOnOpener || (block.language === "c" && block.lines.some((line) => SWALLOWED.test(line)));
      if (block.closed && !ranOn) continue;
      yield {
        line: block.line,
        message: `This code block is never closed. Add a \`\` ${block.fence.slice(0, 3)} \`\` line where it ends.`,
      };
    }
  },
};

import { replaceText } from "../machinery/line-fixes.js";
import { quote } from "../machinery/wording.js";
import type { Rule } from "../rule.js";
import { hasOwnPrefix, isExternal, mentionsIn } from "./mentions.js";

export const wrongSection: Rule = {
  name: "wrong-section",
  severity: "warning",
  reason: "`man` does not find a page under another section than its own.",
  looksBeyondPage: true,
  *check(page, options, neighbours) {
    for (const mention of mentionsIn(page)) {
      const { name, section, line, column } = mention;
      const targets = neighbours?.index.pagesNamed(name) ?? [];
      const right = targets[0]?.meta.section;
      if (!right || targets.some(({ meta, fault }) => fault || meta.section === section)) continue;
      // `curl_easy_pause(0)` is a call.
      if (section === "0" || isExternal(mention, options)) continue;
      // The system may have a `printf(3)` beside this project's `printf(1)`.
      const isSafe = hasOwnPrefix(name, page) && mention.listed !== undefined && targets.length === 1;
      const at = { line, column: column + name.length };
      yield {
        line,
        column,
        message: `${quote(name)} is in section ${right}, not ${section}. Write ${quote(`${name}(${right})`)}.`,
        fix: replaceText(page, at, `(${section})`, `(${right})`, isSafe),
      };
    }
  },
};

import { quote } from "../machinery/wording.js";
import type { Rule } from "../rule.js";

export const unmatchedSetting: Rule = {
  name: "unmatched-setting",
  severity: "warning",
  needs: ["whole-page"],
  reason: "A `headers` or `version-list` setting that names no file would turn these checks off unnoticed.",
  looksBeyondPage: true,
  *check(page, options, neighbours) {
    if (page.path !== neighbours?.firstPath) return;
    for (const { setting, entry } of neighbours.facts.unmatchedSettings) {
      const isOneOfMany = setting === "headers" && (options.headers || []).length > 1;
      yield {
        line: 1,
        message: isOneOfMany
          ? `${quote(entry)}, under \`headers\` in the configuration, names no header, so no page is checked against it. Correct or remove it.`
          : `\`${setting}\` in the configuration names no file, so no page is checked against it. Correct it, or set it to \`false\`.`,
      };
    }
  },
};

import type { Rule } from "../rule.js";

export const unmatchedSetting: Rule = {
  name: "unmatched-setting",
  severity: "warning",
  needs: ["whole-page"],
  reason: "A `headers` or `version-list` setting that names no file would turn these checks off unnoticed.",
  looksBeyondPage: true,
  *check(page, _options, neighbours) {
    if (page.path !== neighbours?.firstPath) return;
    for (const setting of neighbours.facts.unmatchedSettings) {
      yield {
        line: 1,
        message: `\`${setting}\` in the configuration names no file, so no page is checked against it. Correct it, or set it to \`false\`.`,
      };
    }
  },
};

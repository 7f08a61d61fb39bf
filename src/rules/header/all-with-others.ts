import { fieldValues } from "../machinery/line-fixes.js";
import { quote } from "../machinery/wording.js";
import type { Rule } from "../rule.js";

export const allWithOthers: Rule = {
  name: "all-with-others",
  severity: "warning",
  needs: ["curldown-header"],
  reason: '`All` or `none` beside other entries gives "affects all and http", or hides the others.',
  *check(page) {
    for (const field of ["Protocol", "TLS-backend"] as const) {
      const values = fieldValues(page, field);
      const value = values.find(({ text }) => /^(?:all|none|\*)$/i.test(text));
      if (!value || values.every(({ text }) => text === value.text)) continue;
      const message = `${quote(value.text)} stands beside other \`${field}\` entries. Keep either it or them.`;
      yield { line: value.line, column: value.column, message };
    }
  },
};

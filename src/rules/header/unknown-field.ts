import { FIELD_NAMES } from "../../document/header.js";
import { replaceText } from "../machinery/line-fixes.js";
import { closest, quote, suggestion } from "../machinery/wording.js";
import type { Rule } from "../rule.js";

export const unknownField: Rule = {
  name: "unknown-field",
  severity: "error",
  needs: ["curldown-header"],
  reason: "An unknown field is ignored, and fails a cd2nroff build. With `cd2nroff: false` it is a warning.",
  *check(page, options) {
    for (const { kind, key, field, line } of page.header.entries) {
      if (kind !== "key" || field) continue;
      const guess = closest(key, FIELD_NAMES.slice(1), key.length > 4 ? 3 : 1);
      yield {
        line,
        severity: options.cd2nroff === false ? "warning" : undefined,
        message: `${quote(key)} is not a header field.${suggestion(guess) || ` Remove it, or use one of ${FIELD_NAMES.join(", ")}.`}`,
        fix: guess ? replaceText(page, { line, column: 1 }, key, guess, false) : undefined,
      };
    }
  },
};

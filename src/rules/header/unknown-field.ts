import { buildsWithScript } from "../../document/dialect.js";
import { FIELD_NAMES, isExtraField, SCRIPT_FIELDS } from "../../document/header.js";
import { replaceText } from "../machinery/line-fixes.js";
import { isForScript } from "../machinery/page-generation.js";
import { closest, quote, suggestion } from "../machinery/wording.js";
import type { Rule } from "../rule.js";

export const unknownField: Rule = {
  name: "unknown-field",
  severity: "error",
  needs: ["curldown-header"],
  reason: "An unknown field is ignored, and fails a cd2nroff build. With `cd2nroff: false` it is a warning.",
  looksBeyondPage: true,
  *check(page, options) {
    const hasScript = buildsWithScript(options, page.header.script);
    const known = hasScript ? SCRIPT_FIELDS : FIELD_NAMES;
    for (const { kind, key, field, line } of page.header.entries) {
      if (kind !== "key") continue;
      if (isExtraField(field) && hasScript) {
        const remedy =
          "Remove it, or set `cd2nroff: false` in `.curldown.yml` if only curldown builds the pages.";
        yield {
          line,
          message: `cd2nroff fails on the field \`${field}\`, which only curldown knows. ${remedy}`,
        };
      } else if ((field === "Date" || field === "Manual") && options.exact) {
        const message = `The exact style leaves \`${field}\` out, as cd2nroff does. Remove it, or turn \`exact\` off.`;
        yield { line, severity: "warning", message };
      }
      if (field) continue;
      const guess = closest(key, known.slice(1), key.length > 4 ? 3 : 1);
      yield {
        line,
        severity: isForScript(page, options) ? undefined : "warning",
        message: `${quote(key)} is not a header field.${suggestion(guess) || ` Remove it, or use one of ${known.join(", ")}.`}`,
        fix: guess ? replaceText(page, { line, column: 1 }, key, guess, false) : undefined,
      };
    }
  },
};

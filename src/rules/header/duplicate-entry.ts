import { fieldValues, removeItem } from "../machinery/line-fixes.js";
import { quote } from "../machinery/wording.js";
import type { Rule } from "../rule.js";

export const duplicateEntry: Rule = {
  name: "duplicate-entry",
  severity: "warning",
  needs: ["curldown-header"],
  reason: "An entry that is listed twice is printed twice, and often stands where another was meant.",
  *check(page) {
    for (const field of ["See-also", "Protocol", "TLS-backend", "Aliases"] as const) {
      const seen = new Set<string>();
      for (const value of fieldValues(page, field)) {
        const key =
          field === "See-also" || field === "Aliases"
            ? value.text.replaceAll(" ", "")
            : value.text.toLowerCase();
        if (seen.has(key)) {
          const message = `${quote(value.text)} is listed twice under \`${field}\`. Remove one.`;
          yield { line: value.line, column: value.column, message, fix: removeItem(page, value, true) };
        }
        seen.add(key);
      }
    }
  },
};

import { fieldValues, lineOf, removeItem, replaceLines } from "../machinery/line-fixes.js";
import { quote } from "../machinery/wording.js";
import type { Rule } from "../rule.js";

/** `(3)`, with no name before it. */
export function isBareSection(text: string): boolean {
  return text.startsWith("(") && /^\(\d\w*\)$/.test(text);
}

export const emptyEntry: Rule = {
  name: "empty-entry",
  severity: "warning",
  needs: ["curldown-header"],
  reason: "A `See-also` entry without a name is printed as a bare section number.",
  *check(page) {
    for (const entry of page.header.byField["See-also"] ?? []) {
      if (entry.kind !== "item" || entry.values.length > 0 || !lineOf(page, entry.line).endsWith(" "))
        continue;
      yield {
        line: entry.line,
        message: "This entry under `See-also` is empty, and as the first it fails cd2nroff. Remove it.",
        fix: replaceLines(entry, [], false),
      };
    }
    if (!page.meta.seeAlso.some(isBareSection)) return;
    for (const value of fieldValues(page, "See-also").filter(({ text }) => isBareSection(text))) {
      yield {
        line: value.line,
        column: value.column,
        message: `The entry ${quote(value.text)} under \`See-also\` names no page. Remove it, or name the page that was meant.`,
        fix: removeItem(page, value, false),
      };
    }
  },
};

import { stemOf } from "../../curldown/page.js";
import { fieldValues, replaceText } from "../machinery/line-fixes.js";
import { quote } from "../machinery/wording.js";
import type { Rule } from "../rule.js";
import { cite } from "./both-sides.js";

export const versionMismatch: Rule = {
  name: "version-mismatch",
  severity: "warning",
  reason: "Readers go by `Added-in` to decide which releases their program needs.",
  looksBeyondPage: true,
  *check(page, _options, neighbours) {
    const name = stemOf(page.path);
    const { addedIn } = page.meta;
    // Other text than a version is invalid-version's to report.
    const listed = /^(?:\d+(?:\.\d+)*|n\/a)$/.test(addedIn)
      ? neighbours?.facts.versions.get(name)
      : undefined;
    const value = listed && listed.added !== addedIn && fieldValues(page, "Added-in").at(-1);
    if (!value) return;
    yield {
      line: value.line,
      column: value.column,
      subject: listed.added,
      message: `The page says that ${quote(name)} was added in ${quote(addedIn)}, ${cite(listed)} says ${quote(listed.added)}.`,
      fix: replaceText(page, value, value.text, listed.added, false),
    };
  },
};

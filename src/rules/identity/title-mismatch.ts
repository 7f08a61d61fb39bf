import { stemOf } from "../../document/page.js";
import { isTemplate } from "../machinery/conventions.js";
import { fieldValues, replaceText } from "../machinery/line-fixes.js";
import { quote } from "../machinery/wording.js";
import type { Rule } from "../rule.js";

export const titleMismatch: Rule = {
  name: "title-mismatch",
  severity: "warning",
  needs: ["whole-page"],
  reason:
    "`man` finds a page by its file's name and shows its `Title`. When they differ, one was copied from another page.",
  *check(page) {
    const stem = stemOf(page.path);
    const { title } = page.meta;
    if (title === stem || isTemplate(page)) return;
    const value = fieldValues(page, "Title").at(-1);
    // A title in capitals is an old convention of man pages, and a script's title may keep its extension.
    const titles = [title, title.replace(/\.[a-z]{1,3}$/, "")].map((name) => name.normalize());
    if (!value || [stem, stem.toUpperCase()].some((name) => titles.includes(name.normalize()))) return;
    yield {
      line: value.line,
      column: value.column,
      message: `The title is ${quote(title)}, but the file is named ${quote(stem)}. Make them the same.`,
      fix: /^[\w.+-]+$/.test(stem) ? replaceText(page, value, title, stem, false) : undefined,
    };
  },
};

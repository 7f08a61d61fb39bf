import { keyEntry } from "../../document/header.js";
import { quote } from "../machinery/wording.js";
import type { Rule } from "../rule.js";

export const duplicateTitle: Rule = {
  name: "duplicate-title",
  severity: "warning",
  needs: ["whole-page"],
  reason: "Readers cannot tell two pages with one title apart, and `cd2nroff -d` writes both to one file.",
  looksBeyondPage: true,
  *check(page, _options, neighbours) {
    const other = neighbours?.index.pagesTitledLike(page).find(({ path }) => path !== page.path);
    if (!other) return;
    yield {
      line: keyEntry(page.header, "Title")?.line ?? page.header.line,
      subject: page.meta.title,
      message: `${quote(other.path)} has the title ${quote(page.meta.title)} too. Give each page its own.`,
    };
  },
};

import { outputStemOf, type Page } from "../../document/page.js";
import { offers } from "../../document/reader.js";
import { folderOf } from "../../snapshot/paths.js";
import { quote } from "../machinery/wording.js";
import type { Rule } from "../rule.js";
import { placeOfTitle } from "./title-mismatch.js";

/** Outside curldown, a copied title is left to title-mismatch, and `tide.3` beside `tide.3.in` is one page. */
function areDuplicates(page: Page, other: Page): boolean {
  if (other.path === page.path || other.meta.language !== page.meta.language) return false;
  if (offers(page, "curldown-header") && offers(other, "curldown-header")) return true;
  const isOfOneKind = page.reader.generatesRoff === other.reader.generatesRoff;
  return (
    isOfOneKind && outputStemOf(page) === outputStemOf(other) && folderOf(page.path) !== folderOf(other.path)
  );
}

export const duplicateTitle: Rule = {
  name: "duplicate-title",
  severity: "warning",
  needs: ["whole-page"],
  reason: "Readers cannot tell two pages with one title apart, and `cd2nroff -d` writes both to one file.",
  looksBeyondPage: true,
  *check(page, _options, neighbours) {
    const other = neighbours?.index.pagesTitledLike(page).find((candidate) => areDuplicates(page, candidate));
    if (!other) return;
    yield {
      line: placeOfTitle(page).line,
      subject: page.meta.title,
      message: `${quote(other.path)} has the title ${quote(page.meta.title)} too. Give each page its own.`,
    };
  },
};

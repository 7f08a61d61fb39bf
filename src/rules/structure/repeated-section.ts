import { sectionName } from "../../document/page.js";
import { offers } from "../../document/reader.js";
import { quote } from "../machinery/wording.js";
import type { Rule } from "../rule.js";

export const repeatedSection: Rule = {
  name: "repeated-section",
  severity: "warning",
  needs: ["whole-page"],
  reason: "A reader who finds the first of two sections with one name does not look for the second.",
  *check(page) {
    const { sections, meta } = page;
    const seen = new Set(meta.seeAlso.length > 0 ? ["SEE ALSO"] : []);
    for (const { title, line } of sections) {
      if (title === "%AVAILABILITY%" && meta.addedIn === "n/a") continue;
      const name = sectionName(title);
      const remedy =
        name === "SEE ALSO" && offers(page, "curldown-header")
          ? "Move its entries under `See-also` in the header."
          : "Merge or rename them.";
      if (seen.has(name)) yield { line, message: `The page has two ${quote(name)} sections. ${remedy}` };
      seen.add(name);
    }
  },
};

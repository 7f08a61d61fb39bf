import { type ParsedPage, sectionName } from "../../document/page.js";
import { quote } from "../machinery/wording.js";
import type { Rule } from "../rule.js";

const LIBCURL_ORDER = [
  "NAME",
  "SYNOPSIS",
  "DESCRIPTION",
  "PROTOCOLS",
  "EXAMPLE",
  "AVAILABILITY",
  "RETURN VALUE",
];

/** Overviews such as libcurl-tutorial follow no pattern. */
function isOptionOrFunction({ meta }: ParsedPage): boolean {
  return meta.source === "libcurl" && !meta.title.startsWith("libcurl");
}

export const sectionOrder: Rule = {
  name: "section-order",
  severity: "warning",
  needs: ["whole-page"],
  reason:
    "Readers find their way by an order that all pages share. Sections that the order does not name may stand anywhere.",
  *check(page, options) {
    const order = (options.sectionOrder ?? (isOptionOrFunction(page) ? LIBCURL_ORDER : [])).map(sectionName);
    const seen = new Set<number>();
    let latest = -1;
    for (const { title, line } of page.sections) {
      const rank = order.indexOf(sectionName(title));
      if (rank < 0 || seen.has(rank)) continue;
      seen.add(rank);
      if (rank < latest) {
        const message = `${quote(sectionName(title))} comes after ${quote(order[latest] ?? "")}. Use the order ${order.join(", ")}.`;
        yield { line, message };
      }
      latest = rank;
    }
  },
};

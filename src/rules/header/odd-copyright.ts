import { distance } from "fastest-levenshtein";
import { keyEntry } from "../../document/header.js";
import { copyrightOf } from "../machinery/conventions.js";
import { replaceLines } from "../machinery/line-fixes.js";
import { quote } from "../machinery/wording.js";
import type { Rule } from "../rule.js";

/** How many of the other pages must agree: fewer against a slip in the usual line than against another holder. */
const AGAINST_SLIP = { pages: 3, share: 2 / 3 };
const AGAINST_OTHER = { pages: 9, share: 0.95 };

export const oddCopyright: Rule = {
  name: "odd-copyright",
  severity: "warning",
  needs: ["curldown-header"],
  reason: "A copyright line unlike nearly all the others was most likely mistyped.",
  *check(page, _options, neighbours) {
    const own = copyrightOf(page);
    const usual = neighbours?.conventions.usualCopyright(page.meta.project);
    const entry = keyEntry(page.header, "c");
    if (!own || !usual || !entry || own === usual.line) return;
    const [first = "", second = ""] = [own, usual.line].map((line) => line.slice(0, 300));
    // Years may well differ from page to page.
    if (/\d{4}/.test(second) && first.replace(/[\d, -]/g, "") === second.replace(/[\d, -]/g, "")) return;
    const { pages, share } = distance(first, second) <= second.length / 6 ? AGAINST_SLIP : AGAINST_OTHER;
    if (usual.count < Math.max(pages, share * (usual.total - 1))) return;
    yield {
      line: entry.line,
      subject: own,
      message: `The copyright line is ${quote(own)}, but ${usual.count} other pages have ${quote(usual.line)}. Use that, unless this page has another holder.`,
      fix: replaceLines(entry, [`c: ${usual.line}`], false),
    };
  },
};

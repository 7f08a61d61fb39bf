import { addTo } from "../../base/multimap.js";
import type { UnreadFact } from "../../facts/finding/file-reader.js";
import { quote } from "../machinery/wording.js";
import type { Rule } from "../rule.js";

/** With one reason. The rest are counted. */
const MAX_NAMED = 10;

export const unreadHeader: Rule = {
  name: "unread-header",
  severity: "warning",
  needs: ["whole-page"],
  reason: "A header or version list that is not read would turn its checks off unnoticed.",
  looksBeyondPage: true,
  *check(page, _options, neighbours) {
    if (page.path !== neighbours?.firstPath) return;
    const byReason = new Map<string, UnreadFact[]>();
    for (const file of neighbours.facts.unread) addTo(byReason, file.reason, file);
    for (const files of byReason.values()) {
      for (const [index, { path, kind, reason, remedy }] of files.slice(0, MAX_NAMED).entries()) {
        const more = index === MAX_NAMED - 1 ? files.length - MAX_NAMED : 0;
        yield {
          line: 1,
          subject: `${path} ${reason}`,
          message: `The ${kind} ${quote(path)} is ${reason}, so no page is checked against it. ${more > 0 ? `The same goes for ${more} more. ` : ""}${remedy}`,
        };
      }
    }
  },
};

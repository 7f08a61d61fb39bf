import { splitLink } from "../../render/html/page-links.js";
import { replaceText } from "../machinery/line-fixes.js";
import { closest, quote, suggestion } from "../machinery/wording.js";
import type { Rule } from "../rule.js";

/** Looking for a near miss takes as long as there are headings, so only a page's first dead links get one. */
const MAX_GUESSES = 20;

export const deadLink: Rule = {
  name: "dead-link",
  severity: "warning",
  reason: "A link to a heading or a file that does not exist leads nowhere, on GitHub and in HTML.",
  looksBeyondPage: true,
  *check(page, _options, neighbours) {
    for (const [index, link] of (neighbours?.links.deadLinksIn(page) ?? []).entries()) {
      const { url, path, places, line, column } = link;
      const start = `The link to ${quote(url)} leads nowhere`;
      if (!places) {
        const message = `${start}: there is no file ${quote(path)}. Correct or remove it.`;
        yield { line, column, subject: url, message };
        continue;
      }
      const { fragment } = splitLink(url);
      const slugs = index < MAX_GUESSES ? [...places].filter((name) => name === name.toLowerCase()) : [];
      const guess = closest(fragment.slice(0, 200), slugs);
      const advice = suggestion(guess && `#${guess}`) || " Correct or remove it.";
      yield {
        line,
        column,
        subject: url,
        message: `${start}: ${path === page.path ? "this page" : quote(path)} has no such heading.${advice}`,
        fix: guess ? replaceText(page, link, `#${fragment})`, `#${guess})`, false) : undefined,
      };
    }
  },
};

import { outputStemOf } from "../../document/page.js";
import { lineOf, replaceText } from "../machinery/line-fixes.js";
import { closest, quote, suggestion } from "../machinery/wording.js";
import type { Rule } from "../rule.js";
import { hasOwnPrefix, isExternal, mentionsIn } from "./mentions.js";

/** A name this long that is one slip from a page's was meant for that page, whatever its prefix. */
const TELLING_LENGTH = 12;

export const missingReference: Rule = {
  name: "missing-reference",
  severity: "warning",
  reason: "A reference to one of the project's pages that does not exist leads the reader nowhere.",
  looksBeyondPage: true,
  *check(page, options, neighbours) {
    const index = neighbours?.index;
    if (!index) return;
    const isSlip = new Map<string, boolean>();
    for (const mention of mentionsIn(page)) {
      const { name, section, line, column } = mention;
      const exists = index.pagesNamed(name).length > 0 && !index.wasRenamedAway(name);
      if (exists || isExternal(mention, options)) continue;
      const wasRemoved = index.onceExisted(name, section);
      const isOwn = wasRemoved || hasOwnPrefix(name, page) || index.hasFamilyOf(name, page.meta.project);
      // In prose, `CURL_MODE(0)` gives a constant's value.
      if (!wasRemoved && !mention.listed && section !== "3" && name === name.toUpperCase()) continue;
      // So does a heading such as `## CURLE_URL_MALFORMAT(3)`.
      const isValue = name === name.toUpperCase() && lineOf(page, line).startsWith("##");
      if (isValue && !wasRemoved && !index.hasFamilyOf(name, page.meta.project)) continue;
      if (!isOwn && !isSlip.has(name)) {
        isSlip.set(name, name.length >= TELLING_LENGTH && !!closest(name, index.names(), 1));
      }
      if (!isOwn && !isSlip.get(name)) continue;

      const holder = index.pagesNamed(name)[0];
      const guess = holder ? outputStemOf(holder) : closest(name, index.names());
      const fault = wasRemoved ? "is removed or renamed by this change" : "does not exist";
      const remedy =
        " Correct or remove the reference, or list the page under `external-pages` in `.curldown.yml`.";
      yield {
        line,
        column,
        subject: name,
        message: `The page ${quote(`${name}(${section})`)} ${fault}.${suggestion(guess) || remedy}`,
        fix: guess && /^[\w.+-]+$/.test(guess) ? replaceText(page, mention, name, guess, false) : undefined,
      };
    }
  },
};

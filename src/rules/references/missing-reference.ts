import { outputStemOf } from "../../document/page.js";
import { offers } from "../../document/reader.js";
import { lineOf, replaceText } from "../machinery/line-fixes.js";
import { closest, quote, suggestion } from "../machinery/wording.js";
import type { Habit, Rule } from "../rule.js";
import { hasOwnPrefix, isExternal, mentionsIn } from "./mentions.js";

/** A name this long that is one slip from a page's was meant for that page, whatever its prefix. */
const TELLING_LENGTH = 12;

function habitOf(name: string): Habit {
  return {
    practice: `refer to ${quote(name)}, which has no page`,
    advice: "Write that page, or list it under `external-pages`.",
    mayBeIn: (text) => text.includes(name.split("-")[0] ?? ""),
  };
}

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
      if (!wasRemoved && !offers(page, "curldown-header") && index.isSystemSection(section)) continue;
      const isOwn = wasRemoved || hasOwnPrefix(name, page) || index.hasFamilyOf(name, page.meta.project);
      // In prose, `CURL_MODE(0)` gives a constant's value.
      if (!wasRemoved && !mention.listed && section !== "3" && name === name.toUpperCase()) continue;
      // So does a heading such as `## CURLE_URL_MALFORMAT(3)`.
      const isValue = name === name.toUpperCase() && lineOf(page, line).startsWith("##");
      if (isValue && !wasRemoved && !index.hasFamilyOf(name, page.meta.project)) continue;
      if (!isOwn && !isSlip.has(name)) {
        isSlip.set(name, name.length >= TELLING_LENGTH && !!closest(name, index.names(), 1));
      }
      if ((!isOwn && !isSlip.get(name)) || index.isUnread(name)) continue;
      // `tide_read_XXX(3)` stands for a family of pages.
      if (/[a-z]_(?:XXX?|xxx|X)?$/.test(name) && !wasRemoved) continue;

      const holder = index.pagesNamed(name)[0];
      // A name that the headers declare is no slip for another.
      const isReal =
        !wasRemoved && !offers(page, "curldown-header") && neighbours.facts.headers?.declarations.has(name);
      const guess = holder ? outputStemOf(holder) : isReal ? undefined : closest(name, index.names());
      const fault = wasRemoved ? "is removed or renamed by this change" : "does not exist";
      const remedy = isReal
        ? ` Write it, or add ${quote(name)} to the NAME of the page that describes it.`
        : " Correct or remove the reference, or list the page under `external-pages` in `.curldown.yml`.";
      yield {
        line,
        column,
        subject: name,
        habit: wasRemoved || offers(page, "curldown-header") ? undefined : habitOf(name),
        message: `The page ${quote(`${name}(${section})`)} ${fault}.${suggestion(guess) || remedy}`,
        fix: guess && /^\w[\w.+-]*$/.test(guess) ? replaceText(page, mention, name, guess, false) : undefined,
      };
    }
  },
};

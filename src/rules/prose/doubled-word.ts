import type { ParsedPage } from "../../document/page.js";
import { offers } from "../../document/reader.js";
import {
  type BodyMatch,
  englishMatches,
  isMarkedAt,
  suggest,
  suggestInstead,
  textOfPage,
} from "../machinery/body-text.js";
import { quote } from "../machinery/wording.js";
import type { Fix, Rule } from "../rule.js";

/** English doubles these, and so do C and the names of marks. */
const MAY_DOUBLE = /^(?:that|had|do|very|many|much|far|bye|blah|long|dot|dash|slash|foo|bar|[b-z])$/i;
/** "Log in in time", "turn it on on Windows", "what it is is". */
const MEANT =
  /\b(?:(?:log|sign|opt|plug|fill|pass|buil[dt]|compile)\w* in\s+in|(?:turn|switch)\w*(?:\s\w+){0,2}\son\s+on|what\s\w+\sis\s+is)$/i;
/** Other words may be a noun and then a verb, or a name and then its kind: "the file file". */
const SMALL_WORDS = new Set(
  `a an the and or but if of to in on at by as for from with into is are was were be been being has have does can
  may must should will would not no it its this these those they them their there you your we when where which
  while than then also all any each some such only more use used using set so after before about because`.split(
    /\s+/,
  ),
);
/** A word twice, two words twice, two articles, or a capitalised word and one that ends alike. */
const DOUBLED = new RegExp(
  String.raw`\b(?:${[
    String.raw`([a-z]+)(\s+)\1`,
    String.raw`((?:of|in|to|on|for|with) (?:the|an?)|(?:can|to|must) be)(\s)\3`,
    String.raw`([Tt]he(?=\san?\s(?!and\s)[a-z]{3})|an?(?=\sthe\s))(\s)[a-z]+`,
    String.raw`([A-Z]([a-z]*))(\s+)[a-z]\8`,
  ].join("|")})(?![\w'/(*-]|\.\w)`,
  "g",
);
/** Takes half the time of DOUBLED, and few pages pass it. */
const MAY_HAVE_DOUBLE =
  /[\s(*"](?:([a-z]+)\s+\1|[A-Z]([a-z]*)\s+[a-z]\2|([Tt]he|an?|be)\s(?:(?:of|in|to|on|for|with|can|must) \3|the|an?))\b/;
const DETERMINER = /\b(?:the|an?|its|your)\s$/i;

/** In roff the two may stand on different lines, so only the second is touched. */
function withoutSecond(page: ParsedPage, { match }: BodyMatch, word: string, space: string): Fix | undefined {
  const [start, end] = [match.index + word.length, match.index + match[0].length];
  const isAtLineStart = space.includes("\n");
  const at = isAtLineStart ? start + space.length : start;
  const trailing = isAtLineStart ? (/^ */.exec(match.input.slice(end, end + 20))?.[0] ?? "") : "";
  // A mark that follows the second word would be left with a space before it.
  if (isAtLineStart && trailing === "" && match.input[end] !== "\n") return undefined;
  return suggest(page, textOfPage(page), [{ at, end: end + trailing.length, replacement: "" }]);
}

export const doubledWord: Rule = {
  name: "doubled-word",
  severity: "warning",
  reason: "A word that is typed twice is easy to miss, above all across a line end.",
  *check(page) {
    if (!MAY_HAVE_DOUBLE.test(textOfPage(page).text)) return;
    for (const found of englishMatches(page, DOUBLED)) {
      const { match, line, column } = found;
      const both = match[0];
      const word = match[1] ?? match[3] ?? match[5] ?? match[7] ?? "";
      const space = match[2] ?? match[4] ?? match[6] ?? match[9] ?? "";
      const lower = word.toLowerCase();
      // "The Host host" has a name and a noun.
      if (match[7] && !(SMALL_WORDS.has(lower) && both.endsWith(lower))) continue;
      const before = match.input.slice(Math.max(0, match.index - 40), match.index);
      const isSmall = !match[1] || SMALL_WORDS.has(lower);
      // "built-in in", "plan A a".
      const isOtherWord =
        /[-/.'%$]$/.test(before) ||
        (word === "A" && /\w $/.test(before)) ||
        (!isSmall && (DETERMINER.test(before) || !/\w\s$/.test(before)));
      if (isOtherWord || MAY_DOUBLE.test(word) || MEANT.test(before + both)) continue;
      // "the network device *device*" has a noun and a name.
      const second = match.index + word.length + space.length;
      if (
        offers(page, "roff") &&
        (isMarkedAt(page, match.index) !== isMarkedAt(page, second) || space.includes("\t"))
      )
        continue;
      const next = match.input.charAt(match.index + both.length);
      // A word with a line to itself is an item of a listing.
      if (!isSmall && space === "\n" && next === "\n") continue;
      const end = both + (space.includes("\n") && next === " " ? next : "");
      const kept = end === both ? word : word + space;
      const fault = match[5] ? "two articles" : match[3] ? "two words twice" : "a word twice";
      yield {
        line,
        column,
        message: `${quote(both)} has ${fault}. Remove one.`,
        fix: offers(page, "roff")
          ? withoutSecond(page, found, word, space)
          : suggestInstead(page, found, kept, end.length),
      };
    }
  },
};

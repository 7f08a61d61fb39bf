import { englishMatches, suggestInstead } from "../machinery/body-text.js";
import { quote } from "../machinery/wording.js";
import type { Rule } from "../rule.js";

/** A word twice, a small word and an article twice, or two articles. */
const DOUBLED =
  /\b(?:([A-Za-z][a-z]{0,15})(\s+)\1|((?:of|in|to|on|for|with) (?:the|an?)|(?:can|to|must) be)(\s)\3|(the(?=\san?\s(?!and\s)[a-z]{3})|an?(?=\sthe\s))(\s)[a-z]+)(?![\w'/(*-]|\.\w)/gi;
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
const DETERMINER = /\b(?:the|an?|its|your)\s$/i;

export const doubledWord: Rule = {
  name: "doubled-word",
  severity: "warning",
  reason: "A word that is typed twice is easy to miss, above all across a line end.",
  *check(page) {
    for (const found of englishMatches(page, DOUBLED)) {
      const { match, line, column } = found;
      const both = match[0];
      const [word = "", space = ""] = match.slice(1).filter(Boolean);
      const before = match.input.slice(Math.max(0, match.index - 40), match.index);
      const second = both.slice(word.length + space.length);
      const isSmall = !match[1] || SMALL_WORDS.has(word.toLowerCase());
      // "built-in in", "plan A a", "an AND and an OR", "the Host host".
      const isOtherWord =
        /[-/.'%$]$/.test(before) ||
        second !== second.toLowerCase() ||
        /^[A-Z]{2}/.test(word) ||
        (word === "A" && /\w $/.test(before)) ||
        (!isSmall && (word !== second || DETERMINER.test(before) || !/\w\s$/.test(before)));
      if (isOtherWord || MAY_DOUBLE.test(word) || MEANT.test(before + both)) continue;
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
        fix: suggestInstead(page, found, kept, end.length),
      };
    }
  },
};

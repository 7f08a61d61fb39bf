import { proseMatches, suggestInstead } from "../machinery/body-text.js";
import { quote } from "../machinery/wording.js";
import type { Rule } from "../rule.js";

/** Not "that", "had" or "do", which English does double. */
const SMALL_WORDS =
  "a an the and or but if of to in on at by as for from with into is are was be been has have can may must " +
  "should will not no it its this these you your we when which than then also all any only use set";
const IS_SMALL = new Set(SMALL_WORDS.split(" "));
const DOUBLED = /\b([a-z]{1,6})(\s+)\1(?![\w'/(-]|\.\w)/gi;
/** "Log in in time", "turn it on on Windows", "what it is is". */
const MEANT =
  /\b(?:(?:log|sign|opt|plug|fill|pass|buil[dt]|compile)\w* in\s+in|(?:turn|switch)\w*(?:\s\w+){0,2}\son\s+on|what\s\w+\sis\s+is)$/i;

export const doubledWord: Rule = {
  name: "doubled-word",
  severity: "warning",
  reason: "A small word that is typed twice is easy to miss, above all across a line end.",
  *check(page) {
    for (const found of proseMatches(page, DOUBLED)) {
      const { match, line, column } = found;
      const [both, word = "", space = ""] = match;
      if (!IS_SMALL.has(word.toLowerCase())) continue;
      const before = match.input.slice(Math.max(0, match.index - 40), match.index);
      // "built-in in", "plan A a", "an AND and an OR".
      const isOtherWord =
        /[-/.'%$]$/.test(before) ||
        !both.endsWith(word.toLowerCase()) ||
        /^[A-Z]{2}/.test(word) ||
        (word === "A" && /\w $/.test(before));
      if (isOtherWord || MEANT.test(before + both)) continue;
      const next = match.input.charAt(match.index + both.length);
      const end = both + (space.includes("\n") && next === " " ? next : "");
      const kept = end === both ? word : word + space;
      yield {
        line,
        column,
        message: `${quote(both)} has a word twice. Remove one.`,
        fix: suggestInstead(page, found, kept, end.length),
      };
    }
  },
};

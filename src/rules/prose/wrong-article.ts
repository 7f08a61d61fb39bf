import type { ParsedPage } from "../../document/page.js";
import { offers } from "../../document/reader.js";
import { englishMatches, isMarkedAt, suggestInstead, textOfPage } from "../machinery/body-text.js";
import { quote } from "../machinery/wording.js";
import type { Rule } from "../rule.js";

/** Only words whose first sound is beyond doubt. Letters that make no syllable are said one by one. */
const VOWEL_SOUND = [
  "[aA][a-z]+|[iI][a-z]+|[eE](?!u|we)[a-z]+|[oO](?!ne|nce)[a-z]+",
  "[uU](?:n[b-hj-z]|nin[ist]|nim|nident|nab|nau|nas|nal|nam|p(?!tr)|mb|gl|lt|rg|tt)[a-z]*|h(?:our|onest|onor|eir)[a-z]*",
  "(?!SQL|SRV|SYN|SYS)[FHLMNRSX][B-DF-HJ-NP-TV-XZ]{1,4}[sv]?|[AIO][A-Z]+(?:v\\d)?|E(?!U)[A-Z]+|LDAPS?|SNI|ss[hl]|s?ftp|https?|8\\d*",
].join("|");
const CONSONANT_SOUND = [
  "[bcdgjkpqtvwz][a-z]{2,}|(?:[flmnrs][aeiou]|fl[aeiou]|fr(?:[aiou]|e[esq])|s[ckmnptw]r?[aeiou]|sl(?:[aeou]|i[cdg]))[a-z]+",
  "h(?:and|ead|ost|ash|ex[a-z])[a-z]*|[uU](?:se|sa|su|niq|nit|nix|nio|nif|niv|til)[a-z]*|U(?:R[LI]|DP|TF|TC|ID|UID)|[BCDGJKPQTVWZ][A-Z]+|[2-79]\\d*",
].join("|");
const ARTICLE = new RegExp(
  String.raw`\b[aA](?:(?=\s[*"\x60]{0,2}(${VOWEL_SOUND})(?!\w))|n(?=\s[*"\x60]{0,2}(${CONSONANT_SOUND})(?!\w)))`,
  "g",
);
/** After these, `a` is a name: "a or b". */
const AFTER_A_NAME = /^(?:an|and|are|as|at|equals?|if|in|instead|into|is|of|on|or|AND|OR)$/;

/** What C's names put one letter in front of: `madvise`, `fopen`, `lseek`, `sprintf`. */
const AFTER_A_LETTER =
  /^[flmnrs](?:a(?:ccess|ddr|dvise|lloc(?=ate)|ttach|ttr)|e(?:of|rror|xec|ntry)|i(?:d$|ncore|ndex|node|octl|ov)|o(?:pen|ff(?:set)?$|pt)|u(?:nmap|nlock|sage|time|id)|re(?:ad|open)$|lock|list|close|map|[cn]?printf|canf|pro[ct]|tr(?:[cdfln]|err|to|s[ept])|ync)/;

/** `an` is right before a name whose first letter is said by itself, as in "an madvise". */
function mayStartWithLetter(page: ParsedPage, word: string, at: number): boolean {
  if (!/^[flmnrs]/.test(word)) return false;
  const isCall = textOfPage(page).text[at + word.length] === "(";
  return (
    AFTER_A_LETTER.test(word) ||
    isCall ||
    (isMarkedAt(page, at) && !/^.(?:ile|lag|ull|tring|truct|ocket|ize)/.test(word))
  );
}

export const wrongArticle: Rule = {
  name: "wrong-article",
  severity: "warning",
  reason: '"a" goes before a consonant sound, and "an" before a vowel sound.',
  *check(page) {
    for (const found of englishMatches(page, ARTICLE)) {
      const { match, line, column } = found;
      const [article, word = ""] = [match[0], match[1] ?? match[2]];
      const before = match.input.slice(Math.max(0, match.index - 3), match.index);
      // "-a option", "n/a entry", "an A record".
      const isLetter = /[^\s("*]$/.test(before) || (article === "A" && /[\w,]\s$/.test(before));
      if (isLetter || AFTER_A_NAME.test(word)) continue;
      // Many say two initials in full: "a HW queue", "a LF".
      if (match[1] && /^[FHLMNRSX][A-Z]$/.test(word)) continue;
      if (match[2] && mayStartWithLetter(page, word, match.input.indexOf(word, match.index + 2))) continue;
      // In "*a* exceeds *b*", only the font shows that `a` is a name.
      if (
        offers(page, "roff") &&
        isMarkedAt(page, match.index) &&
        !isMarkedAt(page, match.index + article.length + 1)
      )
        continue;
      const right = match[1] ? `${article}n` : article.charAt(0);
      const written = quote(`${article} ${word}`);
      if (/^(?:its?|all|any|each|every)$/.test(word)) {
        yield {
          line,
          column,
          message: `${written} has a word too many, or a wrong one. Read the sentence again.`,
        };
        continue;
      }
      yield word === "other"
        ? { line, column, message: `Write \`another\` or just \`other\`, not ${written}.` }
        : {
            line,
            column,
            message: `Write ${quote(`${right} ${word}`)}, not ${written}.`,
            fix: suggestInstead(page, found, right),
          };
    }
  },
};

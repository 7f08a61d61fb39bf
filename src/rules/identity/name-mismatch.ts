import { outputStemOf, type ParsedPage } from "../../document/page.js";
import { offers } from "../../document/reader.js";
import { nameLineIn } from "../machinery/body-text.js";
import { replaceText } from "../machinery/line-fixes.js";
import { quote } from "../machinery/wording.js";
import type { Problem, Rule } from "../rule.js";
import {
  hasVariable,
  looseName,
  looseWordsIn,
  nameSectionOf,
  separatorIn,
  wordsInName,
} from "./name-section.js";
import { isReadableName } from "./unreadable-name.js";

function noNameLine(page: ParsedPage, name: string): Problem {
  const heading = offers(page, "roff") ? "`.SH NAME`" : "`# NAME`";
  const translated = page.meta.language ? ", or a word for it that `lexgrog` knows," : "";
  const advice = `Start the body with ${heading}${translated} and ${quote(`${name} ${separatorIn(page)} what it does`)}.`;
  const habit = {
    practice: "have no NAME line",
    advice: `\`whatis\` and \`apropos\` will not find them. ${advice}`,
    mayBeIn: () => true,
  };
  return {
    line: nameSectionOf(page)?.heading.line ?? page.header.endLine,
    message: `The page has no NAME line. ${advice}`,
    habit: offers(page, "curldown-header") ? undefined : habit,
  };
}

function isNamedIn(names: readonly string[], page: ParsedPage): boolean {
  const { title } = page.meta;
  if (names.includes(title)) return true;
  // `name(3)`, `name:` and `name-` are for the rules on the line's form to report.
  const words = names.flatMap((name) => [name, ...name.split(/[-:]? |\(/), name.replace(/-\w+ .*/, "")]);
  // Where only the title is the odd one out, title-mismatch says so.
  return words.some((name) => name === outputStemOf(page) || name === title || name.toUpperCase() === title);
}

/** A script's name may keep its extension, and `tide_*_str` stands for a family. */
function standsFor(word: string, stem: string): boolean {
  const [start = "", end] = word.split("*");
  if (end !== undefined) return start !== "" && stem.startsWith(start) && stem.endsWith(end);
  return word === stem || word.replace(/\.[a-z]{1,3}$/, "") === stem;
}

/** Outside curldown, NAME may have several entries, and a page on a group of functions may be named for the group. */
function isNamedLoosely(names: readonly string[], page: ParsedPage): boolean {
  const stem = outputStemOf(page);
  const words = wordsInName(page);
  if ([stem, ...names].some(hasVariable) || words.some((word) => standsFor(word, looseName(stem))))
    return true;
  if (names.some((name) => looseWordsIn(page.meta.title).includes(looseName(name)))) return true;
  return names.length > 1 && !page.source.text.includes(`${stem}(`);
}

export const nameMismatch: Rule = {
  name: "name-mismatch",
  severity: "warning",
  needs: ["whole-page"],
  reason:
    "`apropos` and `whatis` read the NAME line, so it must name the page. It may name more functions too.",
  *check(page, options) {
    const isCurldown = offers(page, "curldown-header");
    const own = isCurldown ? page.meta.title : outputStemOf(page);
    const nameLine = nameLineIn(page);
    if (!nameLine) {
      // Text that is there and is no NAME line is for unreadable-name to judge.
      if (isCurldown || !nameSectionOf(page)?.blocks.length) yield noNameLine(page, own);
      return;
    }
    const { names, line } = nameLine;
    if (isNamedIn(names, page) || (!isCurldown && isNamedLoosely(names, page))) return;
    const [first] = isCurldown ? [] : (nameSectionOf(page)?.blocks ?? []);
    if (first && !isReadableName(page, first, options)) return;
    const [only] = names.length === 1 && !names[0]?.includes(" ") ? names : [];
    const habit = only && {
      practice: `have ${quote(only)} in NAME in place of their own name`,
      advice:
        "`whatis` and `apropos` list them all under that name. Start each NAME line with the page's own.",
      mayBeIn: (text: string) => text.includes(only),
    };
    yield {
      line,
      message: `The NAME line names ${quote(names.join(", "))}, but this page is ${quote(own)}. Name it there.`,
      habit: (!isCurldown && habit) || undefined,
      fix:
        only && /^[\w.+-]+$/.test(own) ? replaceText(page, { line, column: 1 }, only, own, false) : undefined,
    };
  },
};

import { outputStemOf, type ParsedPage, stemOf } from "../../document/page.js";
import { offers } from "../../document/reader.js";
import type { Position } from "../../document/tree.js";
import { fileNameOf } from "../../snapshot/paths.js";
import { isTemplate } from "../machinery/conventions.js";
import { fieldValues, lineOf, replaceText } from "../machinery/line-fixes.js";
import { quote } from "../machinery/wording.js";
import type { Problem, Rule } from "../rule.js";
import { hasVariable, looseName, looseWordsIn, wordsInName } from "./name-section.js";

/** A title in capitals is an old convention of man pages, and a script's title may keep its extension. */
function fitsFile(page: ParsedPage): boolean {
  const { title } = page.meta;
  const titles = [title, title.replace(/\.[a-z]{1,3}$/, "")].map((name) => name.normalize());
  const stems = [outputStemOf(page), stemOf(page.path)].flatMap((stem) => [stem, stem.toUpperCase()]);
  return stems.some((name) => titles.includes(name.normalize()));
}

/** Outside curldown a title may be a list, a phrase, or another of the page's names. */
function fitsLoosely(page: ParsedPage): boolean {
  const { title } = page.meta;
  const [stem, words] = [looseName(outputStemOf(page)), looseWordsIn(title)];
  if (words.length !== 1 || hasVariable(title) || hasVariable(stem)) return true;
  const [word = ""] = words;
  if ([word, word.replace(/\.\w{1,5}$/, "")].includes(stem)) return true;
  // `tide.fr.1` is a translation, and `tide.in.1` a template.
  if (word === stem.replace(/\.[a-z]{2}(?:_[a-z]{2})?$/, "")) return true;
  const names = [...wordsInName(page), ...(page.aliasFiles ?? []).map(({ name }) => looseName(name))];
  return names.includes(stem) && names.includes(word);
}

export function placeOfTitle(page: ParsedPage): Position {
  const { line } = page.header;
  const value = fieldValues(page, "Title").at(-1);
  return value ?? { line, column: Math.max(0, lineOf(page, line).indexOf(page.meta.title)) + 1 };
}

/** `tide.3` and `tide.3.md` are installed in section 3, whatever their top line says. */
function* otherSection(page: ParsedPage): Iterable<Problem> {
  const ending = fileNameOf(page.path).slice(outputStemOf(page).length);
  const named = /^\.([1-9])/.exec(ending)?.[1];
  const { section } = page.meta;
  if (!named || section.startsWith(named)) return;
  const habit = {
    practice: `say that they are in section ${section}, but are named for section ${named}`,
    advice: "Make the two the same.",
    mayBeIn: (text: string) => text.includes(section),
  };
  yield {
    line: fieldValues(page, "Section").at(-1)?.line ?? page.header.line,
    message: `The page says that it is in section ${section}, but its file is named for section ${named}. Make them the same.`,
    habit,
  };
}

export const titleMismatch: Rule = {
  name: "title-mismatch",
  severity: "warning",
  needs: ["whole-page"],
  reason:
    "`man` finds a page by its file's name and shows its `Title`. When they differ, one was copied from another page.",
  *check(page) {
    const isCurldown = offers(page, "curldown-header");
    if (!isCurldown) yield* otherSection(page);
    if (fitsFile(page) || isTemplate(page) || (!isCurldown && fitsLoosely(page))) return;
    const stem = outputStemOf(page);
    const { title } = page.meta;
    const { line, column } = placeOfTitle(page);
    const mended = !isCurldown && title === title.toUpperCase() ? stem.toUpperCase() : stem;
    const habit = {
      practice: `have the title ${quote(title)}`,
      advice: "`man` shows it at the top of each, where readers look for the page's own name.",
      mayBeIn: (text: string) => text.includes(title),
    };
    yield {
      line,
      column,
      message: `The title is ${quote(title)}, but the file is named ${quote(stem)}. Make them the same.`,
      habit: isCurldown ? undefined : habit,
      fix: /^[\w.+-]+$/.test(stem) ? replaceText(page, { line, column }, title, mended, false) : undefined,
    };
  },
};

import { distance } from "fastest-levenshtein";
import { outputStemOf, type ParsedPage } from "../../document/page.js";
import { offers } from "../../document/reader.js";
import { isCapitalised } from "../../facts/c/tokens.js";
import { parameterNames } from "../../facts/parameter-names.js";
import { closest, quote, suggestion } from "../machinery/wording.js";
import type { Problem, Rule } from "../rule.js";
import {
  codeBlocksOf,
  hasWord,
  headersFor,
  type SectionText,
  sectionsOf,
  synopsisTextOf,
  writtenSynopsisOf,
} from "./code-blocks.js";
import { type Excerpt, excerptOf, type Leaf } from "./excerpt.js";
import { suggestIn } from "./suggestions.js";

/** A paragraph that starts `*name* - ` or `*name* is`, the words `*name* argument`, or any `*name*`. */
const DESCRIBED =
  /\*(?:(?<=(?:^|\n\n)\*)([a-z]\w*)\*(?: -\s|:|\s(?:is|points|should)\s)|([a-z]\w*)\*\s(?:argument|parameter)\b|(?<=\s\*)([a-z]\w{3,})\*)/g;
const MAX_MENTIONS = 100;
const nameIn = (match: RegExpExecArray): string => match[1] ?? match[2] ?? match[3] ?? "";

const LISTS_PARAMETERS = /^(?:ARGUMENTS|PARAMETERS)$/;

/** A page's prose, with a star on each side of what is bold or italic. */
function proseOf(page: ParsedPage, isWanted: (section: SectionText, leaf: Leaf) => boolean): Excerpt {
  const leaves = sectionsOf(page).flatMap((section) =>
    section.leaves.filter((leaf) => leaf.block.kind !== "verbatim" && isWanted(section, leaf)),
  );
  return excerptOf(page, leaves, { fontMark: "*" });
}

/** A list inside the DESCRIPTION is more likely one of values or fields. */
function describesParameters({ title }: SectionText, { isNested }: Leaf): boolean {
  return LISTS_PARAMETERS.test(title) || (title === "DESCRIPTION" && !isNested);
}

/** "The callback's *name* argument", "the *name* argument of the callback". */
function hasOwner({ input, index, 0: found }: RegExpExecArray): boolean {
  const after = input.slice(index + found.length, index + found.length + 20);
  return (
    /'s\s\*?$/.test(input.slice(Math.max(0, index - 4), index)) || /^\s(?:of|in|for|to\s(?!\d))/.test(after)
  );
}

/** A letter dropped, added or swapped. Another letter, a plural or a number more likely makes another term. */
function slipFor(word: string, parameters: readonly string[]): string | undefined {
  const alike = parameters.filter((name) => name[0] === word[0] && Math.abs(name.length - word.length) <= 1);
  const guess = alike.length === 0 || alike.includes(word) ? undefined : closest(word, alike, 1);
  const bare = (name: string): string => name.replace(/s$|\d+$/, "");
  if (!guess || bare(guess) === bare(word)) return undefined;
  return guess.length !== word.length || distance(guess, word) === 2 ? guess : undefined;
}

/** The labels of the items under ARGUMENTS, each of which is a parameter's name. */
function* wrongLabels(
  page: ParsedPage,
  code: string,
  isUnknown: (name: string) => boolean,
  parameters: () => string[],
): Iterable<Problem> {
  const leaves = sectionsOf(page).flatMap((section) =>
    LISTS_PARAMETERS.test(section.title) ? section.leaves : [],
  );
  const labels = leaves
    // One that heads a block of code is a type's.
    .filter(({ block }, index) => block.kind === "item" && leaves[index + 1]?.block.kind !== "verbatim")
    .slice(0, MAX_MENTIONS)
    .map((leaf) => excerptOf(page, [leaf]))
    .filter(({ text }) => /^[a-z]\w*\s*$/.test(text));
  const unknown = labels.filter(({ text }) => isUnknown(text.trim()) && !code.includes(`_${text.trim()} `));
  if (unknown.length === 0) return;
  const all = parameters();
  const undescribed = all.filter((name) => !labels.some(({ text }) => text.trim() === name));
  // More labels than parameters are a list of a struct's members.
  if (unknown.length > undescribed.length) return;
  for (const [index, label] of unknown.entries()) {
    const name = label.text.trim();
    const guess =
      closest(name, undescribed) ?? (undescribed.length === unknown.length ? undescribed[index] : undefined);
    yield unknownName(page, label, { name, at: 0, guess }, all);
  }
}

function unknownName(
  page: ParsedPage,
  prose: Excerpt,
  { name, at, guess }: { name: string; at: number; guess: string | undefined },
  parameters: readonly string[],
): Problem {
  return {
    ...prose.locate(at),
    subject: name,
    message: `The text describes ${quote(name)}, but the parameters in the SYNOPSIS are ${quote(parameters.join(", "))}.${suggestion(guess) || " Use one of those names."}`,
    fix: guess ? suggestIn(page, prose, [{ at, end: at + name.length, replacement: guess }]) : undefined,
  };
}

export const unknownParameter: Rule = {
  name: "unknown-parameter",
  severity: "warning",
  needs: ["whole-page"],
  reason: "A reader cannot tell which parameter is meant when the text and the SYNOPSIS name it differently.",
  *check(page, _options, neighbours) {
    const code = synopsisTextOf(page).text;
    if (!code.includes("(")) return;
    const readParameters = (): string[] =>
      parameterNames(writtenSynopsisOf(page, headersFor(page, neighbours)), outputStemOf(page));
    const { other } = codeBlocksOf(page);
    const isSymbol = (name: string): boolean =>
      name === "errno" ||
      !!neighbours?.index.pagesNamed(name).length ||
      !!headersFor(page, neighbours)?.names.has(name);
    const isUnknown = (name: string): boolean =>
      !hasWord(code, name) &&
      !isSymbol(name) &&
      !other.some(({ lines }) => lines.some((line) => hasWord(line, name)));
    yield* wrongLabels(page, code, isUnknown, readParameters);
    const description = proseOf(page, describesParameters);
    const candidates = description.text.match(DESCRIBED)?.slice(0, MAX_MENTIONS);
    if (!candidates) return;
    const written: string[] = code.match(/\w+(?=[,)])/g) ?? [];
    const isNear = (name: string): boolean => closest(name, written) !== undefined;
    const isOption = isCapitalised(outputStemOf(page));
    const isSuspect = (found: string): boolean => {
      const name = /\w+/.exec(found)?.[0] ?? "";
      if (found.endsWith("*")) return slipFor(name, written) !== undefined && isUnknown(name);
      if (!isUnknown(name)) return false;
      const isArgument = found.endsWith("argument") || found.endsWith("parameter");
      return (
        !isArgument ||
        code.includes(name) ||
        isNear(name) ||
        (isOption && !description.text.includes(`*${written.at(-1)}*`))
      );
    };
    if (!candidates.some(isSuspect)) return;

    const parameters = readParameters();
    const { text } = proseOf(page, () => true);
    // In roff, fonts mark many other things, and many pages do not mark their parameters.
    const isRoff = offers(page, "roff");
    const undescribed = parameters.filter(
      (name) => !(isRoff ? hasWord(text, name) : text.includes(`*${name}*`)),
    );
    const optionArgument = isOption ? undescribed.find((name) => name === parameters.at(-1)) : undefined;
    const isMeant = (match: RegExpExecArray): boolean => {
      const [, leading, argument, bare = ""] = match;
      if (leading) return true;
      if (!argument) return slipFor(bare, parameters) !== undefined;
      // "The *name* argument" may be another function's, but an option has just one.
      return code.includes(argument) || isNear(argument) || (!!optionArgument && !hasOwner(match));
    };
    const described = [...description.text.matchAll(DESCRIBED)].slice(0, MAX_MENTIONS).filter(isMeant);
    const names = described.map(nameIn);
    const unknown = [...new Set(names.filter(isUnknown))];
    if (unknown.length === 0) return;
    // With every parameter accounted for, the word is more likely a field's or a value's name.
    const isList = described.every((match) => /-\s$/.test(match[0])) && unknown.length * 2 < names.length;
    if (parameters.length === 0) return;
    for (const [index, name] of unknown.entries()) {
      const mention = described[names.indexOf(name)] as RegExpExecArray;
      const slip = slipFor(name, parameters);
      if (undescribed.length === 0 && !isList && !slip) continue;
      const guess =
        closest(name, undescribed) ??
        slip ??
        (mention[2] && optionArgument) ??
        (undescribed.length === unknown.length ? undescribed[index] : undefined);
      if (guess || !isRoff)
        yield unknownName(page, description, { name, at: mention.index + 1, guess }, parameters);
    }
  },
};

import { distance } from "fastest-levenshtein";
import type { ParsedPage } from "../../document/page.js";
import { isCapitalised } from "../../facts/c/tokens.js";
import { parameterNames } from "../../facts/parameter-names.js";
import { type BodyMatch, proseMatches, textOfPage } from "../machinery/body-text.js";
import { replaceText } from "../machinery/line-fixes.js";
import { closest, quote, suggestion } from "../machinery/wording.js";
import type { Rule } from "../rule.js";
import { codeBlocksOf, hasWord } from "./code-blocks.js";

/** A paragraph that starts `*name* - ` or `*name* is`, the words `*name* argument`, or any `*name*`. */
const DESCRIBED =
  /\*(?:(?<=\n\n\*\*?)([a-z]\w*)\*\*?(?: \\?-\s|:| is | points | should )|([a-z]\w*)\*\*?\s(?:argument|parameter)\b|(?<=\s\*\*?)([a-z]\w{3,})\*)/g;
const MAX_MENTIONS = 100;
const nameIn = ({ match }: BodyMatch): string => match[1] ?? match[2] ?? match[3] ?? "";

function isInDescription(page: ParsedPage, line: number): boolean {
  const title = page.sections.findLast((section) => section.line < line)?.title ?? "";
  return /^(?:DESCRIPTION|ARGUMENTS|PARAMETERS)$/i.test(title);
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

export const unknownParameter: Rule = {
  name: "unknown-parameter",
  severity: "warning",
  needs: ["whole-page"],
  reason: "A reader cannot tell which parameter is meant when the text and the SYNOPSIS name it differently.",
  *check(page) {
    const { synopsis, other } = codeBlocksOf(page);
    const { text } = textOfPage(page);
    const candidates = synopsis.length > 0 ? text.match(DESCRIBED)?.slice(0, MAX_MENTIONS) : undefined;
    if (!candidates) return;
    const code = synopsis.flatMap(({ lines }) => lines).join("\n");
    const isUnknown = (name: string): boolean =>
      !hasWord(code, name) && !other.some(({ lines }) => lines.some((line) => hasWord(line, name)));
    const written: string[] = code.match(/\w+(?=[,)])/g) ?? [];
    const isNear = (name: string): boolean => closest(name, written) !== undefined;
    const isOption = isCapitalised(page.meta.title);
    const isSuspect = (found: string): boolean => {
      const name = /\w+/.exec(found)?.[0] ?? "";
      if (found.endsWith("*")) return slipFor(name, written) !== undefined && isUnknown(name);
      if (!isUnknown(name)) return false;
      const isArgument = found.endsWith("argument") || found.endsWith("parameter");
      return (
        !isArgument ||
        code.includes(name) ||
        isNear(name) ||
        (isOption && !text.includes(`*${written.at(-1)}*`))
      );
    };
    if (!candidates.some(isSuspect)) return;

    const parameters = parameterNames(code, page.meta.title);
    const undescribed = parameters.filter((name) => !text.includes(`*${name}*`));
    const optionArgument = isOption ? undescribed.find((name) => name === parameters.at(-1)) : undefined;
    const isMeant = ({ match }: BodyMatch): boolean => {
      const [, leading, argument, bare = ""] = match;
      if (leading) return true;
      if (!argument) return slipFor(bare, parameters) !== undefined;
      // "The *name* argument" may be another function's, but an option has just one.
      return code.includes(argument) || isNear(argument) || (!!optionArgument && !hasOwner(match));
    };
    const described = proseMatches(page, DESCRIBED)
      .slice(0, MAX_MENTIONS)
      .filter((mention) => isInDescription(page, mention.line) && isMeant(mention));
    const names = described.map(nameIn);
    const unknown = [...new Set(names.filter(isUnknown))];
    if (unknown.length === 0) return;
    // With every parameter accounted for, the word is more likely a field's or a value's name.
    const isList = described.every(({ match }) => /-\s$/.test(match[0])) && unknown.length * 2 < names.length;
    if (parameters.length === 0) return;
    for (const [index, name] of unknown.entries()) {
      const mention = described[names.indexOf(name)] as BodyMatch;
      const slip = slipFor(name, parameters);
      if (undescribed.length === 0 && !isList && !slip) continue;
      const guess =
        closest(name, undescribed) ??
        slip ??
        (mention.match[2] && optionArgument) ??
        (undescribed.length === unknown.length ? undescribed[index] : undefined);
      yield {
        line: mention.line,
        column: mention.column,
        subject: name,
        message: `The text describes ${quote(name)}, but the SYNOPSIS has ${quote(parameters.join(", "))}.${suggestion(guess) || " Use its names."}`,
        fix: guess ? replaceText(page, mention, name, guess, false) : undefined,
      };
    }
  },
};

import type { ParsedPage } from "../../curldown/parse.js";
import { parameterNames } from "../../facts/parameter-names.js";
import { type BodyMatch, proseMatches, textOfPage } from "../machinery/body-text.js";
import { replaceText } from "../machinery/line-fixes.js";
import { closest, quote, suggestion } from "../machinery/wording.js";
import type { Rule } from "../rule.js";
import { codeBlocksOf, hasWord } from "./code-blocks.js";

/** A paragraph that starts `*name* - ` or `*name* is`, or the words `*name* argument`. */
const DESCRIBED =
  /\*(?:(?<=\n\n\*\*?)([a-z]\w*)\*\*?(?: \\?-\s|:| is | points | should )|([a-z]\w*)\*\*?\s(?:argument|parameter)\b)/g;
const MAX_MENTIONS = 100;
const nameIn = ({ match }: BodyMatch): string => match[1] ?? match[2] ?? "";

function isInDescription(page: ParsedPage, line: number): boolean {
  const title = page.sections.findLast((section) => section.line < line)?.title ?? "";
  return /^(?:DESCRIPTION|ARGUMENTS|PARAMETERS)$/i.test(title);
}

export const unknownParameter: Rule = {
  name: "unknown-parameter",
  severity: "warning",
  reason: "A reader cannot tell which parameter is meant when the text and the SYNOPSIS name it differently.",
  *check(page) {
    const { synopsis, other } = codeBlocksOf(page);
    const { text } = textOfPage(page);
    const candidates = synopsis.length > 0 ? text.match(DESCRIBED)?.slice(0, MAX_MENTIONS) : undefined;
    if (!candidates) return;
    const code = synopsis.flatMap(({ lines }) => lines).join("\n");
    const isUnknown = (name: string): boolean =>
      !hasWord(code, name) && !other.some(({ lines }) => lines.some((line) => hasWord(line, name)));
    if (!candidates.some((found) => isUnknown(/\w+/.exec(found)?.[0] ?? ""))) return;

    // "The *name* argument" may be another function's, so it counts only if the SYNOPSIS nearly has it.
    const isNear = (name: string): boolean =>
      code.includes(name) || !!closest(name, code.match(/\w+/g) ?? []);
    const described = proseMatches(page, DESCRIBED)
      .slice(0, MAX_MENTIONS)
      .filter(({ line, match }) => isInDescription(page, line) && (match[1] || isNear(match[2] ?? "")));
    const names = described.map(nameIn);
    const unknown = [...new Set(names.filter(isUnknown))];
    if (unknown.length === 0) return;
    const parameters = parameterNames(code, page.meta.title);
    const undescribed = parameters.filter((name) => !text.includes(`*${name}*`));
    // With every parameter accounted for, the word is more likely a field's or a value's name.
    const isList = described.every(({ match }) => /-\s$/.test(match[0])) && unknown.length * 2 < names.length;
    if (parameters.length === 0 || (undescribed.length === 0 && !isList)) return;
    for (const [index, name] of unknown.entries()) {
      const mention = described[names.indexOf(name)] as BodyMatch;
      const guess =
        closest(name, undescribed) ??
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

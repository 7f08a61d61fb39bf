import { rememberLast } from "../../base/last-result-cache.js";
import { outputStemOf } from "../../document/page.js";
import { bareCode } from "../../facts/c/tokens.js";
import type { Versions } from "../../facts/version-list.js";
import { type BodyMatch, bodyMatches, suggestInstead, textOfPage } from "../machinery/body-text.js";
import { lineOf } from "../machinery/line-fixes.js";
import { quote } from "../machinery/wording.js";
import type { Rule } from "../rule.js";
import { cite, related } from "./both-sides.js";
import { codeBlocksOf } from "./code-blocks.js";

const RECOMMENDS =
  /\b(?:use|using|consider|prefer|try|switch\sto|recommends?|replaced\s(?:by|with)|(?:^|should|must|can|also|to)\s?(?:set|enable|call)|by\ssetting|(?:^|can\s|should\s)(?:set|get|be)\s[\w\s]{1,40}\swith)\s(?:the\s)?(?:\S+\sor\s)?[*`]*$/i;
const INSTEAD = /^[*`]*(?:\(3\))?[*`]*\s(?:option\s)?instead\b(?!\sof)/;
/** The sentence warns of the symbol, or only says what goes with it. */
const WARNS =
  /\b(?:deprecat|obsolete|former|previous|earlier|older|legacy|avoid|instead\sof|rather\sthan|(?:not|never|n't|longer|when|if|while)\s(?:\w+\s){0,2}us[ei])/i;

function isRetired(versions: Versions | undefined): versions is Versions {
  return (versions?.deprecated ?? versions?.last) !== undefined;
}

/** Looking for the retired symbols by name is quicker than looking at every word, while they are few. */
const retiredIn = rememberLast((versions: ReadonlyMap<string, Versions>): RegExp => {
  const names: string[] = [];
  for (const [name, listed] of versions) if (isRetired(listed)) names.push(name);
  const choice = names.join("|");
  return new RegExp(`\\b(?:${choice.length > 20_000 ? "\\w+" : choice || "(?!)"})\\b`, "g");
});

function isRecommended({ match }: BodyMatch, isPageRetired: boolean): boolean {
  const { input, index } = match;
  const before =
    input
      .slice(Math.max(0, index - 200), index)
      .split(/[.:;]\s+|\n\n/)
      .at(-1) ?? "";
  const after = input.slice(index + match[0].length, index + 200).split(/\.\s|\n\n/)[0] ?? "";
  if (INSTEAD.test(after)) return true;
  return (
    !isPageRetired && RECOMMENDS.test(before) && !WARNS.test(before) && !/deprecat|obsolete/i.test(after)
  );
}

export const deprecatedAdvice: Rule = {
  name: "deprecated-advice",
  severity: "warning",
  needs: ["whole-page"],
  reason: "A page that recommends a deprecated symbol, or uses one in its example, leads readers to it.",
  looksBeyondPage: true,
  *check(page, _options, neighbours) {
    const versions = neighbours?.facts.versions;
    if (!versions?.size) return;
    const { text } = textOfPage(page);
    const own = outputStemOf(page);
    const mentions = bodyMatches(page, retiredIn(versions)).filter(
      ({ match }) => match[0] !== own && isRetired(versions.get(match[0])),
    );
    if (mentions.length === 0) return;
    const isPageRetired =
      isRetired(versions.get(own)) ||
      // An overview may well say that of something else.
      (own.includes("_") && /\b(?:is deprecated|Deprecated|DEPRECATED)\b/.test(text));
    const examples = new Set<unknown>(codeBlocksOf(page).example);
    // A page that explains the symbol may show it.
    const explained = new Set(
      mentions.filter(({ block }) => !examples.has(block)).map(({ match }) => match[0]),
    );
    // A symbol with a heading of its own is documented here, and not recommended.
    const told = new Set(mentions.filter(({ block }) => block.kind === "item").map(({ match }) => match[0]));
    for (const mention of mentions) {
      const { match, line, column, block } = mention;
      const name = match[0];
      const listed = versions.get(name) as Versions;
      const isUsed =
        examples.has(block) &&
        !isPageRetired &&
        !explained.has(name) &&
        bareCode(lineOf(page, line).slice(0, 500)).includes(name);
      if (told.has(name) || !(isUsed || (block.kind !== "verbatim" && isRecommended(mention, isPageRetired))))
        continue;
      told.add(name);
      const fate = listed.deprecated
        ? `is deprecated since ${listed.deprecated}`
        : `was removed after ${listed.last}`;
      const successor = neighbours?.facts.headers?.successorOf(name);
      yield {
        line,
        column,
        subject: name,
        message: `The ${isUsed ? "example uses" : "page recommends"} ${quote(name)}, but ${cite(listed)} says that it ${fate}. ${successor ? `Its header advises ${quote(successor)}.` : "Name what replaces it."}`,
        related: related(listed),
        // In an example, the argument would have to change too.
        fix: successor && !isUsed ? suggestInstead(page, mention, successor) : undefined,
      };
    }
  },
};

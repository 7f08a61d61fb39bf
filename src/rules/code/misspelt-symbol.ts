import { rememberLast } from "../../base/last-result-cache.js";
import type { ParsedPage } from "../../document/page.js";
import { functionsDeclaredIn } from "../../facts/example-calls.js";
import type { Headers } from "../../facts/headers.js";
import {
  type BodyMatch,
  bodyMatches,
  nameLineIn,
  suggestInstead,
  textOfPage,
} from "../machinery/body-text.js";
import { closest, quote } from "../machinery/wording.js";
import type { Rule } from "../rule.js";
import { cite, related } from "./both-sides.js";
import { headersFor, sectionsOf } from "./code-blocks.js";
import { exampleOf } from "./example-faults.js";

/** A shorter word is one slip from too many others. */
const MIN_LENGTH = 10;
const MIN_LENGTH_FOR_TWO_SLIPS = 18;
const END_LENGTH = 4;
/** In one page. */
const MAX_UNKNOWN = 50;

/** Words that start like the headers' names. A reference is missing-reference's, and `DEMO_A*` is a family. */
const symbolsLike = rememberLast((headers: Headers): RegExp => {
  const starts = new Set(headers.familyNames.map((family) => family.slice(0, 3)));
  const choice = [...starts].slice(0, 100).join("|") || "(?!)";
  return new RegExp(
    String.raw`\b(?:${choice})\w{${MIN_LENGTH - 3},80}(?![\w-]|(?:\*{1,2}| )?\(\d\w*\)|\\\*|\.\w)`,
    "g",
  );
});

/** Names that differ only so are other things, or English: a later version, a variable, a plural. */
function bareForm(name: string): string {
  return name.toLowerCase().replace(/\d+$|s$/, "");
}

const listOf = rememberLast((headers: Headers) => `\n${[...headers.names].join("\n")}\n`);

/** A slip leaves a name's start or its end as it is, and a search for those is quicker than comparing all names. */
function namesNear(word: string, headers: Headers): string[] {
  const list = listOf(headers);
  const names: string[] = [];
  for (const part of [`\n${word.slice(0, -END_LENGTH)}`, `${word.slice(-END_LENGTH)}\n`]) {
    for (let at = list.indexOf(part); at >= 0; at = list.indexOf(part, at + 1)) {
      names.push(list.slice(list.lastIndexOf("\n", at) + 1, list.indexOf("\n", at + 1)));
    }
  }
  return names;
}

function meantBy(word: string, headers: Headers): string | undefined {
  const guess = closest(word, namesNear(word, headers), word.length < MIN_LENGTH_FOR_TWO_SLIPS ? 1 : 2);
  // `DEMO_TLS` stands for `DEMO_TLSv1` and its kin.
  if (guess?.startsWith(word) && guess.length > word.length + 1) return undefined;
  const isSlip = guess && bareForm(guess) !== bareForm(word) && guess[0] === word[0];
  return isSlip && headers.surelyLacks(word) ? guess : undefined;
}

/** The SYNOPSIS and an index's headings have rules of their own, and code may name its variables freely. */
function isJudged(page: ParsedPage, { match, block }: BodyMatch, headers: Headers): boolean {
  const word = match[0];
  if (block.kind === "item") return !headers.homeOf(word);
  const { input, index } = match;
  if (
    sectionsOf(page).some(
      ({ part, leaves }) => part === "synopsis" && leaves.some((leaf) => leaf.block === block),
    )
  )
    return false;
  // A star that closes no emphasis makes a family of the word.
  if (block.kind !== "verbatim") return input[index + word.length] !== "*" || input[index - 1] === "*";
  return /^[A-Z]/.test(word) || input[index + word.length] === "(";
}

function isDefinedIn(page: ParsedPage, word: string): boolean {
  const code = exampleOf(page).text;
  return new RegExp(String.raw`#\s*define\s+${word}\b`).test(code) || functionsDeclaredIn(code).has(word);
}

export const misspeltSymbol: Rule = {
  name: "misspelt-symbol",
  severity: "warning",
  needs: ["whole-page", "headers"],
  reason: "A name that no header has, and that is a slip away from one, fails the reader who copies it.",
  looksBeyondPage: true,
  *check(page, _options, neighbours) {
    const headers = headersFor(page, neighbours);
    if (!headers || !neighbours) return;
    const { text } = textOfPage(page);
    const { names } = headers;
    const words = text.match(symbolsLike(headers))?.filter((word) => !names.has(word));
    if (!words?.length) return;
    const guesses = new Map<string, string | undefined>();
    for (const word of words) {
      if (guesses.has(word) || guesses.size >= MAX_UNKNOWN) continue;
      if (!word.includes("_") || word.endsWith("_")) continue;
      const isKnown =
        neighbours.facts.versions.has(word) ||
        word === page.meta.title ||
        neighbours.index.pagesNamed(word).length > 0;
      const guess = isKnown ? undefined : meantBy(word, headers);
      guesses.set(word, guess && !isDefinedIn(page, word) ? guess : undefined);
    }
    if (![...guesses.values()].some(Boolean)) return;
    for (const found of bodyMatches(page, symbolsLike(headers))) {
      const { match, line, column } = found;
      const guess = guesses.get(match[0]);
      const [place] = guess ? headers.placesOf(guess) : [];
      if (!guess || !place || line === nameLineIn(page)?.line || !isJudged(page, found, headers)) continue;
      yield {
        line,
        column,
        subject: match[0],
        message: `No header has ${quote(match[0])}. Did you mean ${quote(guess)}, from ${cite(place)}?`,
        related: related(place),
        fix: suggestInstead(page, found, guess),
      };
    }
  },
};

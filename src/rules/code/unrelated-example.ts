import { namesOf, outputStemOf } from "../../document/page.js";
import { bareCode } from "../../facts/c/tokens.js";
import { familyOf, type Headers } from "../../facts/headers.js";
import { closest, quote } from "../machinery/wording.js";
import type { Rule } from "../rule.js";
import { codeBlocksOf, codeLeavesOf, hasWord, headersFor, synopsisTextOf } from "./code-blocks.js";
import { excerptOf } from "./excerpt.js";
import { suggestIn } from "./suggestions.js";

/** An example that only fills a struct calls nothing, and may well be right. */
const CALL = /\b(?!sizeof\b|__attribute__|offsetof)\w+ ?\(/;

/** The usual case, which is told without reading the example as C. */
function isPlainlyUsed(line: string, name: string): boolean {
  const at = line.indexOf(name);
  if (at < 0 || !/[(,]/.test(line.charAt(at + name.length))) return false;
  return !/["/]|^\s*\* |\w$/.test(line.slice(0, at));
}

/** Whether one is a macro for the other. */
function areAliases(first: string, second: string, headers: Headers | undefined): boolean {
  const wraps = (outer: string, inner: string): boolean =>
    headers?.macrosNamed(outer).some(({ body }) => /\w+/.exec(body)?.[0] === inner) ?? false;
  return first === `${second}_ex` || wraps(first, second) || wraps(second, first);
}

export const unrelatedExample: Rule = {
  name: "unrelated-example",
  severity: "warning",
  needs: ["whole-page"],
  reason: "An example that never uses what the page describes was most likely copied from another page.",
  looksBeyondPage: true,
  *check(page, _options, neighbours) {
    const { example } = codeBlocksOf(page);
    const own = outputStemOf(page);
    const [first] = example;
    if (!first || example.some(({ lines }) => lines.some((line) => isPlainlyUsed(line, own)))) return;
    // An overview has a name that no program can use.
    const headers = headersFor(page, neighbours);
    const { text } = synopsisTextOf(page);
    const isDeclared = hasWord(text, own) || !!headers?.placesOf(own).length;
    const isSymbol = /^\w+_\w+$/.test(own)
      ? isDeclared || (!headers && text === "")
      : text.includes(`${own}(`);
    if (!isSymbol) return;
    const file = excerptOf(page, codeLeavesOf(page).example);
    const code = bareCode(file.text);
    const words = new Set(code.match(/\w+/g));
    if (!CALL.test(code) || namesOf(page).some((name) => words.has(name))) return;
    if ([...words].some((word) => areAliases(own, word, headers))) return;

    const relatives = [...words].filter((word) => word.startsWith(familyOf(own)));
    // `DEMO_KEY` is a likelier source of `DEMO_PROXY_KEY` than any name of the same length.
    const shorter = own.split("_").map((_part, index, parts) => parts.toSpliced(index, 1).join("_"));
    const other =
      relatives.find((word) => shorter.includes(word)) ?? closest(own, relatives, Math.floor(own.length / 3));
    const at = other ? code.search(new RegExp(`\\b${other}\\b`)) : -1;
    yield {
      ...(other ? file.locate(at) : { line: first.line }),
      subject: own,
      message: `The example never uses ${quote(own)}.${other ? ` It has ${quote(other)}: was it copied from that page?` : " Show it in use."}`,
      fix: other ? suggestIn(page, file, [{ at, end: at + other.length, replacement: own }]) : undefined,
    };
  },
};

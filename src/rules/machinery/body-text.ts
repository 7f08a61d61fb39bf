import { rememberLast } from "../../base/last-result-cache.js";
import type { ParsedPage } from "../../document/page.js";
import { offers } from "../../document/reader.js";
import { readNameLine } from "../../document/references.js";
import type { Block, Position } from "../../document/tree.js";
import { positionIn, type SourceFile } from "../../facts/place.js";
import { blocksByLine } from "../cd2nroff/body-lines.js";
import type { Fix } from "../rule.js";
import { lineOf } from "./line-fixes.js";
import { PrintedBody } from "./printed-body.js";
import { replacePrinted } from "./roff-fixes.js";

const printedBodyOf = rememberLast((page: ParsedPage) => new PrintedBody(page));

/**
 * The whole page with line feeds for line ends. One search of it is far quicker than one for each line. For roff it is
 * the printed text, whose lines and columns are not the file's.
 */
export const textOfPage = rememberLast((page: ParsedPage): SourceFile => {
  const { path, source, lines } = page;
  if (offers(page, "roff")) return { path, text: printedBodyOf(page).text };
  return { path, text: source.text.includes("\r") ? lines.join("\n") : source.text };
});

export const nameLineIn = rememberLast((page: ParsedPage) =>
  offers(page, "markdown") ? readNameLine(page.lines, page.header.endLine) : page.nameLine,
);

const blocksOf = rememberLast(blocksByLine);

export interface BodyMatch extends Position {
  match: RegExpExecArray;
  /** The block that holds all of the match. */
  block: Block;
  /** In a code block or a code span. */
  isCode: boolean;
}

/** A line is searched backwards for each match, so only this much of it is. */
const LOOK_BACK = 500;

/** Only a run of as many backticks closes a span. */
function endsInCodeSpan(text: string): boolean {
  let opening = "";
  for (const run of text.match(/`+/g) ?? []) opening = opening === run ? "" : opening || run;
  return opening !== "";
}

/** The matches of a global pattern in the body, outside comments. */
export function bodyMatches(page: ParsedPage, pattern: RegExp): BodyMatch[] {
  const file = textOfPage(page);
  const found: BodyMatch[] = [];
  pattern.lastIndex = 0;
  for (let match = pattern.exec(file.text); match; match = pattern.exec(file.text)) {
    if (offers(page, "roff")) {
      const body = printedBodyOf(page);
      const block = body.blockAt(match.index, match.index + match[0].length);
      if (block)
        found.push({ match, ...body.positionAt(match.index), block, isCode: block.kind === "verbatim" });
      continue;
    }
    const { line, column } = positionIn(file, match.index);
    const block = blocksOf(page).get(line);
    if (!block || blocksOf(page).get(line + match[0].split("\n").length - 1) !== block) continue;
    const before = lineOf(page, line).slice(Math.max(0, column - LOOK_BACK), column - 1);
    if (block.kind !== "verbatim" && before.lastIndexOf("<!--") > before.lastIndexOf("-->")) continue;
    const isCode = block.kind === "verbatim" || endsInCodeSpan(before);
    found.push({ match, line, column, block, isCode });
  }
  return found;
}

/** Whether the character at an offset of `textOfPage` is set apart by a font, as names are. */
export function isMarkedAt(page: ParsedPage, offset: number): boolean {
  return offers(page, "roff")
    ? printedBodyOf(page).isMarkedAt(offset)
    : /[*`]/.test(textOfPage(page).text.charAt(offset - 1));
}

export function proseMatches(page: ParsedPage, pattern: RegExp): BodyMatch[] {
  return bodyMatches(page, pattern).filter(({ isCode }) => !isCode);
}

function isInComment({ match: { input, index }, block }: BodyMatch): boolean {
  if (block.kind !== "verbatim" || block.language !== "c") return false;
  const before = input.slice(Math.max(0, index - LOOK_BACK), index);
  return before.lastIndexOf("/* ") > Math.max(before.lastIndexOf("*/"), before.lastIndexOf("~~~"));
}

/** The matches in English text: prose, and the comments of C code. A translation has none. */
export function englishMatches(page: ParsedPage, pattern: RegExp): BodyMatch[] {
  const isEnglish =
    /^en/.test(page.meta.language ?? "en") && /^NAME$/i.test(nameLineIn(page)?.heading ?? "NAME");
  if (!isEnglish) return [];
  return bodyMatches(page, pattern).filter((found) => !found.isCode || isInComment(found));
}

/** Each suggestion holds a copy of its lines. */
const MAX_SUGGESTED_LINE = 4000;

export interface Replacement {
  at: number;
  end: number;
  replacement: string;
}

/** One suggested edit that makes all the replacements. `file` has the page's own lines and columns. */
export function suggest(
  page: ParsedPage,
  file: SourceFile,
  replacements: readonly Replacement[],
): Fix | undefined {
  const sorted = replacements.toSorted((first, second) => first.at - second.at);
  const [first, last] = [sorted[0], sorted.at(-1)];
  if (!first || !last) return undefined;
  if (offers(page, "roff")) {
    if (file !== textOfPage(page) || first !== last) return undefined;
    return replacePrinted(page, printedBodyOf(page), first.at, first.end, first.replacement);
  }
  const [start, end] = [positionIn(file, first.at), positionIn(file, last.end)];
  if ([start, end].some(({ line }) => lineOf(page, line).length > MAX_SUGGESTED_LINE)) return undefined;
  let text = lineOf(page, start.line).slice(0, start.column - 1);
  for (const [index, { end: from, replacement }] of sorted.entries()) {
    text += replacement + file.text.slice(from, sorted[index + 1]?.at ?? from);
  }
  text += lineOf(page, end.line).slice(end.column - 1);
  return { edits: [{ line: start.line, endLine: end.line, lines: text.split("\n") }], isSafe: false };
}

/** Suggests other text for a match, or for `length` characters from its start. */
export function suggestInstead(
  page: ParsedPage,
  { match }: BodyMatch,
  replacement: string,
  length = match[0].length,
): Fix | undefined {
  return suggest(page, textOfPage(page), [{ at: match.index, end: match.index + length, replacement }]);
}

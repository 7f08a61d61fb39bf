import type { Edit } from "../../document/edit.js";
import type { ParsedPage } from "../../document/page.js";
import { offers } from "../../document/reader.js";
import type { Replacement } from "../machinery/body-text.js";
import { lineOf, replaceText } from "../machinery/line-fixes.js";
import { replaceInRoff } from "../machinery/roff-fixes.js";
import type { Fix } from "../rule.js";
import { type Excerpt, pieceAt } from "./excerpt.js";

/** Each suggestion works on a copy of the page's lines, and holds its own. */
const MAX_PAGE_LINES = 50_000;
const MAX_SUGGESTED_LINE = 4000;
const PLAIN_IN_MARKDOWN = /^[\w ,;()./]*$/;

/** Without what stays the same at either end, so that the rest seldom crosses a change of font. */
function narrowed(text: string, { at, end, replacement }: Replacement): Replacement {
  const [old, wanted] = [text.slice(at, end), replacement.replace(/\s*\n\s*/g, " ")];
  const shorter = Math.min(old.length, wanted.length);
  let tail = 0;
  let start = 0;
  while (tail < shorter && old.at(-1 - tail) === wanted.at(-1 - tail)) tail++;
  while (start + tail < shorter && old[start] === wanted[start]) start++;
  return { at: at + start, end: end - tail, replacement: wanted.slice(start, wanted.length - tail) };
}

/** Undefined where markup stands in the way. */
function replaced(page: ParsedPage, file: Excerpt, wanted: Replacement): Edit | undefined {
  const piece = pieceAt(file.pieces, wanted.at);
  if (piece?.isSource && wanted.end <= piece.at + piece.text.length) {
    const [start, end] = [file.locate(wanted.at), file.locate(wanted.end)];
    const before = lineOf(page, start.line).slice(0, start.column - 1);
    const text = before + wanted.replacement + lineOf(page, end.line).slice(end.column - 1);
    return { line: start.line, endLine: end.line, lines: text.split("\n") };
  }
  const { at, end, replacement } = narrowed(file.text, wanted);
  const [from, next, last] = [file.text.slice(at, end), file.text.charAt(at), file.text.charAt(at - 1)];
  const attempt = (start: number, old: string, text: string): Edit | undefined => {
    const position = file.locate(start);
    if (offers(page, "roff")) return replaceInRoff(page, position, old, text)?.edits[0];
    const isPlain = PLAIN_IN_MARKDOWN.test(old + text) && !/^ | $/.test(text);
    const isThere = lineOf(page, position.line).startsWith(old, position.column - 1);
    return isPlain && isThere ? replaceText(page, position, old, text, false)?.edits[0] : undefined;
  };
  if (from !== "") return attempt(at, from, replacement);
  // New text takes the font of a neighbour: a type that of the word after it, and the rest that of the mark after it.
  const ahead = next.trim() ? attempt(at, next, replacement + next) : undefined;
  return ahead ?? (last.trim() ? attempt(at - 1, last, last + replacement) : undefined);
}

/** One suggested edit that makes all the replacements in an excerpt. Undefined unless each is right in the source's format. */
export function suggestIn(
  page: ParsedPage,
  file: Excerpt,
  replacements: readonly Replacement[],
): Fix | undefined {
  const sorted = replacements.toSorted((first, second) => second.at - first.at);
  if (sorted.length === 0 || page.lines.length > MAX_PAGE_LINES) return undefined;
  const lines = [...page.lines];
  let [line, endLine] = [Infinity, 0];
  // From the last to the first, so that each leaves the places of the others as they are.
  for (const replacement of sorted) {
    const isShort = lineOf(page, file.locate(replacement.at).line).length <= MAX_SUGGESTED_LINE;
    const edit = isShort ? replaced({ ...page, lines }, file, replacement) : undefined;
    if (!edit) return undefined;
    lines.splice(edit.line - 1, edit.endLine - edit.line + 1, ...edit.lines);
    [line, endLine] = [edit.line, endLine || edit.endLine];
  }
  const mended = lines.slice(line - 1, endLine + lines.length - page.lines.length);
  return { edits: [{ line, endLine, lines: mended }], isSafe: false };
}

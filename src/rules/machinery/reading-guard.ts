import { emptyLog } from "../../document/body-log.js";
import { PageError } from "../../document/fault.js";
import type { ParsedPage } from "../../document/page.js";
import { offers } from "../../document/reader.js";
import { textOf } from "../../document/runs.js";
import type { Span } from "../../document/tree.js";
import { parseBlocks } from "../../read/curldown/markdown/block-tree.js";
import { isPart } from "../../read/options/manual.js";
import { layOut, type Word, wordsOf } from "../../render/layout.js";
import type { Fix } from "../rule.js";

/** Larger stretches are not compared, which bounds the work for one fix. */
const MAX_LINES = 200;
const MAX_LENGTH = 10_000;

const lengthOf = (lines: readonly string[]): number => lines.reduce((sum, text) => sum + text.length, 0);

/** The words, fonts, indents and breaks that a reader gets from some lines of a body. */
function readingOf(page: ParsedPage, lines: readonly string[]): string | undefined {
  try {
    const blocks = parseBlocks(lines, 0, {
      referencePrefixes: page.referencePrefixes,
      log: emptyLog(),
      env:
        isPart(page) || offers(page, "curldown-header")
          ? { isOptionManual: isPart(page) }
          : { pandoc: { sectionLevel: 1 } },
    });
    const passages = layOut({ ...page, meta: { ...page.meta, seeAlso: [] }, blocks });
    const word = ({ parts, breaks }: Word): string =>
      "\n".repeat(breaks) + parts.map(({ text, font }) => text.replace(/./g, `$&${font}`)).join("");
    return JSON.stringify(
      passages.map((passage) => [
        passage.kind,
        passage.indent,
        passage.kind === "verbatim" ? textOf(passage.runs) : wordsOf(passage).map(word),
      ]),
    );
  } catch (error) {
    if (error instanceof PageError) return undefined;
    throw error;
  }
}

/** The lines of the outer blocks that hold a span, with one more block on each side. */
function surroundings({ blocks, header, lines }: ParsedPage, span: Span): Span {
  let [low, high] = [0, blocks.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if ((blocks[middle]?.endLine ?? 0) < span.line) low = middle + 1;
    else high = middle;
  }
  while (high < blocks.length && (blocks[high]?.line ?? 0) <= span.endLine) high++;
  // A `space` is no block in the source.
  const above = blocks[low - (blocks[low - 1]?.kind === "space" ? 2 : 1)];
  const below = blocks[high + (blocks[high]?.kind === "space" ? 1 : 0)];
  return { line: above?.line ?? header.endLine + 1, endLine: below?.endLine ?? lines.length };
}

/** As CommonMark finds them: between equal runs of backticks, over line ends, but within one paragraph. */
function codeSpansIn(lines: readonly string[]): string[] {
  const prose = lines.map((text) => (/^ *```+[^`]*$/.test(text) ? "" : text.trimStart())).join("\n");
  const spans = prose.matchAll(/\\[^\n]|(`+)(?!`)(?:((?:[^\n]|\n(?!\n))*?[^`])\1(?!`))?/g);
  return [...spans].flatMap((match) => match[2] ?? []);
}

/** The same fix, but only as a suggestion if it changes the text inside a code span. */
export function sparingCode(page: ParsedPage, fix: Fix): Fix {
  const [edit] = fix.edits;
  if (!edit || !fix.isSafe) return fix;
  let { line, endLine } = edit;
  while (endLine - line < MAX_LINES && page.lines[line - 2]?.trim()) line--;
  while (endLine - line < MAX_LINES && page.lines[endLine]?.trim()) endLine++;
  const before = page.lines.slice(line - 1, endLine);
  if (!before.some((text) => text.includes("`"))) return fix;
  if (endLine - line >= MAX_LINES || lengthOf(before) > MAX_LENGTH) return { ...fix, isSafe: false };
  const after = new Set(
    codeSpansIn(before.toSpliced(edit.line - line, edit.endLine - edit.line + 1, ...edit.lines)),
  );
  // A reference keeps its text and its font without the backticks.
  const isKept = (code: string): boolean => after.has(code) || /^[\w.-]+\(3\)$/.test(code);
  return codeSpansIn(before).every(isKept) ? fix : { ...fix, isSafe: false };
}

/** A fix that only respells part of the body, or undefined if it would change what a reader sees after all. */
export function ifReadsTheSame(page: ParsedPage, fix: Fix | undefined): Fix | undefined {
  const edit = fix?.edits[0];
  if (!fix || !edit) return undefined;
  const { line, endLine } = surroundings(page, edit);
  // GitHub reads the line under a link's definition as the rest of a paragraph, and markdown-it does not.
  if (/^[ >]*\[[^\]]*\]:/.test(page.lines[edit.line - 2] ?? "")) return undefined;
  const before = endLine - line < MAX_LINES ? page.lines.slice(line - 1, endLine) : undefined;
  if (!before || lengthOf(before) > MAX_LENGTH) return { ...fix, isSafe: false };
  // For GitHub, a tag alone on its line starts raw HTML, which runs to the next empty line.
  if (before.slice(0, edit.line - line).some((text) => /^ *<\/?[a-z][^<>]*>\s*$/i.test(text)))
    return undefined;
  const after = before.toSpliced(edit.line - line, edit.endLine - edit.line + 1, ...edit.lines);
  return readingOf(page, before) === readingOf(page, after) ? sparingCode(page, fix) : undefined;
}

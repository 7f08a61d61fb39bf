/**
 * The reader's diff as markup. GitHub colours only a `diff` fence, and only by whole lines, so a section with
 * an edited line is a `<pre>` with `<del>` and `<ins>`. In neither does GitHub read markdown or mentions.
 */
import { escapeHtml } from "../render/html/escape.js";
import { oneLine, printable } from "../render/printable.js";
import { CUT_NOTE, codeBlock } from "./markdown.js";
import type { SectionChange } from "./reader-diff.js";
import { type DiffLine, joinWords, type MarkedWord } from "./word-diff.js";

const LINE_LENGTH = 96;
const SIGNS = { added: "+", removed: "-", edited: " " };

/** One line on screen. */
interface Row {
  isHtml: boolean;
  text: string;
}

function wrap({ words, isCode }: DiffLine): MarkedWord[][] {
  if (isCode) return [words];
  const rows: MarkedWord[][] = [];
  let length = 0;
  for (const word of words) {
    if (rows.length === 0 || (!word.isAttached && length + word.text.length > LINE_LENGTH)) {
      rows.push([]);
      length = 0;
    }
    rows.at(-1)?.push(word);
    length += word.text.length + 1;
  }
  return rows;
}

function markedHtml(words: readonly MarkedWord[], { status }: DiffLine): string {
  const runs: MarkedWord[] = [];
  for (const word of words) {
    const last = runs.at(-1);
    if (last?.change === word.change) last.text += word.isAttached ? word.text : ` ${word.text}`;
    else runs.push({ ...word });
  }
  const tagged = ({ text, change }: MarkedWord): string => {
    if (change === "same") return escapeHtml(text);
    // A whole line's indent is not marked, but in an edited line spaces may be the change.
    const indent = status === "edited" ? "" : text.slice(0, text.length - text.trimStart().length);
    const html = escapeHtml(text.slice(indent.length));
    if (change === "removed") return `${indent}<del>${html}</del>`;
    // An underline alone is easy to miss among underscores.
    return status === "edited" ? `<ins><b>${html}</b></ins>` : `${indent}<ins>${html}</ins>`;
  };
  return joinWords(runs.map((run) => ({ ...run, text: tagged(run) })));
}

function lineRows(line: DiffLine, isHtml: boolean): string[] {
  const rows = wrap(line).map((words) =>
    `${SIGNS[line.status]} ${isHtml ? markedHtml(words, line) : printable(joinWords(words))}`.trimEnd(),
  );
  return line.notes.length > 0 ? rows.concat(`  <i>(${line.notes.join("; ")})</i>`) : rows;
}

/** Whether an empty row goes above a line. An old paragraph and its replacement stay together, as do lines of code. */
export function isSetApart(hunk: readonly DiffLine[], index: number, hunkIndex: number): boolean {
  const [previous, line] = [hunk[index - 1], hunk[index]];
  if (!previous || !line) return hunkIndex > 0;
  return !(previous.isCode && line.isCode) && !(previous.status === "removed" && line.status === "added");
}

function sectionRows({ section, hunks }: SectionChange): Row[] {
  const isHtml = hunks.some((hunk) => hunk.some(({ status }) => status === "edited"));
  const heading = isHtml ? `<b>${escapeHtml(oneLine(section))}</b>` : `@@ ${oneLine(section)} @@`;
  const texts = hunks.flatMap((hunk, hunkIndex) =>
    hunk.flatMap((line, index) =>
      (isSetApart(hunk, index, hunkIndex) ? [""] : []).concat(lineRows(line, isHtml)),
    ),
  );
  return [heading].concat(texts).map((text) => ({ isHtml, text }));
}

/** Code blocks of about `maxLength` characters in all, and their height in lines. */
export function diffBlocks(
  sections: readonly SectionChange[],
  maxLength: number,
  isCut: boolean,
): { markdown: string; height: number } {
  const rows = sections.flatMap(sectionRows);
  const blocks: { isHtml: boolean; lines: string[] }[] = [];
  let left = maxLength;
  for (const { isHtml, text } of rows) {
    left -= text.length + 1;
    if (left < 0) break;
    if (blocks.at(-1)?.isHtml !== isHtml) blocks.push({ isHtml, lines: [] });
    blocks.at(-1)?.lines.push(text);
  }
  const markdown = blocks
    .map(({ isHtml, lines }) =>
      isHtml ? `<pre>\n${lines.join("\n")}\n</pre>` : codeBlock("diff", lines.join("\n")),
    )
    .join("\n\n");
  return { markdown: left < 0 || isCut ? markdown + CUT_NOTE : markdown, height: rows.length };
}

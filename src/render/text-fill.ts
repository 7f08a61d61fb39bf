import { stripVTControlCharacters } from "node:util";
import type { Font } from "../document/runs.js";
import { textOf } from "../document/runs.js";
import type { Passage } from "./layout.js";
import { type Word, wordsOf } from "./layout.js";
import { printable } from "./printable.js";
import { COLUMN_GAP } from "./table-columns.js";
import { expandTabs, widthOf } from "./width.js";

const STYLES: Record<Font, string> = { R: "", I: "4", B: "1", BI: "1;4" };

/** Scripts that are written without spaces may break between any two characters. */
function breakWide(word: Word, room: number): Word[] {
  const text = textOf(word.parts);
  if (widthOf(text) <= Math.max(room, text.length)) return [word];
  const pieces: Word[] = [];
  let used = room;
  for (const { text: part, font } of word.parts) {
    for (const character of part) {
      const width = widthOf(character);
      if (width > 0 && (used + width > room || pieces.length === 0)) {
        pieces.push({ parts: [], indent: 0, breaks: pieces.length === 0 ? word.breaks : 0 });
        used = 0;
      }
      pieces.at(-1)?.parts.push({ text: character, font });
      used += width;
    }
  }
  return pieces;
}

function painted({ text, font }: Passage["runs"][number], styled: boolean): string {
  return styled && font !== "R" ? `\x1b[${STYLES[font]}m${printable(text)}\x1b[0m` : printable(text);
}

/** The lines of a block of code. */
export function verbatimRows(runs: Passage["runs"], styled: boolean): string[] {
  const rows = [""];
  let used = 0;
  for (const { text, font } of runs) {
    for (const [index, piece] of printable(text).split("\n").entries()) {
      if (index > 0) [rows[rows.length], used] = ["", 0];
      const expanded = expandTabs(piece, used);
      used += widthOf(expanded);
      // Spaces at the edges take no underline.
      const word = expanded.trim();
      rows[rows.length - 1] += word
        ? expanded.replace(word, () => painted({ text: word, font }, styled))
        : expanded;
    }
  }
  return rows;
}

/** Wraps words to lines of `room` columns. */
export function fill(words: readonly Word[], room: number, styled: boolean): string[] {
  const lines: string[] = [];
  let used = 0;
  for (const word of words.flatMap((whole) => breakWide(whole, room))) {
    const size = widthOf(textOf(word.parts));
    const text = word.parts.map((part) => painted(part, styled)).join("");
    if (word.breaks > 1 && lines.length > 0) lines.push("");
    if (lines.length === 0 || word.indent + word.breaks > 0 || used + 1 + size > room) {
      lines.push(" ".repeat(word.indent) + text);
      used = word.indent + size;
    } else {
      lines[lines.length - 1] += ` ${text}`;
      used += 1 + size;
    }
  }
  return lines;
}

/** A table's row. As in the roff, what follows a line break in a cell starts below the whole row. */
export function fillRow(cells: NonNullable<Passage["cells"]>, styled: boolean): string[] {
  const stretches = cells.map(({ runs }) => {
    const parts: Passage["runs"][] = [[]];
    for (const run of runs) {
      if (run.isBreak) parts.push([]);
      else parts.at(-1)?.push(run);
    }
    return parts;
  });
  const lines: string[] = [];
  for (let part = 0; stretches.some(({ length }) => length > part); part++) {
    const filled = cells.map(({ width }, column) =>
      fill(
        wordsOf({ runs: stretches[column]?.[part] ?? [] }).map((word) => ({ ...word, indent: 0 })),
        width,
        styled,
      ),
    );
    for (let line = 0; line === 0 || filled.some(({ length }) => length > line); line++) {
      const padded = cells.map(({ width, alignment }, column) => {
        const text = filled[column]?.[line] ?? "";
        const spare = Math.max(0, width - widthOf(stripVTControlCharacters(text)));
        const before = alignment === "left" ? 0 : alignment === "right" ? spare : spare >> 1;
        return " ".repeat(before) + text + " ".repeat(spare - before);
      });
      lines.push(padded.join(" ".repeat(COLUMN_GAP)));
    }
  }
  return lines;
}

import { stripVTControlCharacters } from "node:util";
import type { Document } from "../document/tree.js";
import { INDENT, layOut, type Passage, wordsOf } from "./layout.js";
import { printable } from "./printable.js";
import { fill, fillRow, verbatimRows } from "./text-fill.js";
import { widthOf } from "./width.js";

export interface TextOptions {
  /** For a page that gives none of its own. */
  date: string;
  /** Columns to fill. Default: 78, as `man` on an 80-column terminal. */
  width?: number | undefined;
  /** Bold and underline, as terminal escape codes. */
  styled?: boolean | undefined;
}

/** Indents stop where this much of the line is left. */
const NARROWEST_TEXT = 10;

const VOLUMES: Record<string, string> = {
  1: "General Commands Manual",
  2: "System Calls Manual",
  3: "Library Functions Manual",
  "3p": "Perl Library Manual",
  4: "Device Drivers Manual",
  5: "File Formats Manual",
  6: "Games Manual",
  7: "Miscellaneous Information Manual",
  8: "System Manager's Manual",
  9: "Kernel Developer's Manual",
};

function spread(left: string, middle: string, right: string, width: number): string {
  const before = Math.max(1, Math.ceil((width - widthOf(middle)) / 2) - widthOf(left));
  const after = Math.max(1, width - widthOf(left + middle + right) - before);
  return printable(left + " ".repeat(before) + middle + " ".repeat(after) + right);
}

function topLine(name: string, volume: string, width: number): string {
  if (2 * widthOf(name) + widthOf(volume) + 2 <= width) return spread(name, volume, name, width);
  const room = width - widthOf(name) - widthOf(volume);
  return printable(room > 0 ? name + " ".repeat(room) + volume : name);
}

/** The page as `man` lays it out. */
export function renderText(document: Document, { date, width = 78, styled = false }: TextOptions): string {
  const { title, section, source, volume } = document.meta;
  const name = `${title}(${section})`;
  const lines = [topLine(name, volume ?? VOLUMES[section] ?? "", width)];
  let previous: Passage | undefined;
  for (const passage of layOut(document)) {
    const indent = Math.min(passage.indent, Math.max(width - NARROWEST_TEXT, 2 * INDENT));
    const isVerbatim = passage.kind === "verbatim";
    const rows = isVerbatim
      ? verbatimRows(passage.runs, styled)
      : passage.cells
        ? fillRow(passage.cells, styled)
        : fill(wordsOf(passage), Math.max(width - indent, NARROWEST_TEXT), styled);
    const isSpaced = !previous || (passage.spaced && (previous.kind !== "heading" || passage.indent === 0));
    if (isSpaced) lines.push("");
    const label =
      previous?.kind === "label" && !isSpaced && passage.kind === "text" ? (lines.at(-1) ?? "") : undefined;
    const room = label === undefined ? 0 : indent - widthOf(stripVTControlCharacters(label));
    if (room > 0 && rows.length > 0) lines[lines.length - 1] = label + " ".repeat(room) + rows.shift();
    for (const row of rows) lines.push((" ".repeat(indent) + row).trimEnd());
    previous = passage;
  }
  lines.push("", spread(source, document.meta.date ?? date, name, width));
  return `${lines.join("\n")}\n`;
}

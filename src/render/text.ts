import { stripVTControlCharacters } from "node:util";
import { textOf } from "../document/runs.js";
import type { Document } from "../document/tree.js";
import { layOut, type Passage, wordsOf } from "./layout.js";
import { printable } from "./printable.js";
import { fill, fillRow } from "./text-fill.js";
import { expandTabs, widthOf } from "./width.js";

export interface TextOptions {
  date: string;
  /** Columns to fill. Default: 78, as `man` on an 80-column terminal. */
  width?: number | undefined;
  /** Bold and underline, as terminal escape codes. */
  styled?: boolean | undefined;
}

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
  if (2 * widthOf(name) + volume.length + 2 <= width) return spread(name, volume, name, width);
  const room = width - widthOf(name) - volume.length;
  return printable(room > 0 ? name + " ".repeat(room) + volume : name);
}

/** The page as `man` lays it out. */
export function renderText(document: Document, { date, width = 78, styled = false }: TextOptions): string {
  const { title, section, source, volume } = document.meta;
  const name = `${title}(${section})`;
  const lines = [topLine(name, volume ?? VOLUMES[section] ?? "", width)];
  let previous: Passage | undefined;
  for (const passage of layOut(document)) {
    const isVerbatim = passage.kind === "verbatim";
    const rows = isVerbatim
      ? printable(textOf(passage.runs)).split("\n").map(expandTabs)
      : passage.cells
        ? fillRow(passage.cells, styled)
        : fill(wordsOf(passage), Math.max(width - passage.indent, 10), styled);
    const isSpaced =
      !previous || (passage.spaced && (previous.kind !== "heading" || passage.kind === "heading"));
    if (isSpaced) lines.push("");
    const label =
      previous?.kind === "label" && !isSpaced && passage.kind === "text" ? (lines.at(-1) ?? "") : undefined;
    const room = label === undefined ? 0 : passage.indent - widthOf(stripVTControlCharacters(label));
    if (room > 0 && rows.length > 0) lines[lines.length - 1] = label + " ".repeat(room) + rows.shift();
    for (const row of rows) lines.push((" ".repeat(passage.indent) + row).trimEnd());
    previous = passage;
  }
  lines.push("", spread(source, date, name, width));
  return `${lines.join("\n")}\n`;
}

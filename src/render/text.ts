import { type Font, textOf } from "../curldown/runs.js";
import type { Document } from "../curldown/tree.js";
import { layOut, type Passage, type Word, wordsOf } from "./layout.js";
import { printable } from "./printable.js";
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
const STYLES: Record<Font, string> = { R: "", I: "4", B: "1", BI: "1;4" };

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
        pieces.push({ parts: [], indent: 0 });
        used = 0;
      }
      pieces.at(-1)?.parts.push({ text: character, font });
      used += width;
    }
  }
  return pieces;
}

function fill(passage: Passage, width: number, styled: boolean): string[] {
  const paint = ({ text, font }: Word["parts"][number]): string =>
    styled && font !== "R" ? `\x1b[${STYLES[font]}m${printable(text)}\x1b[0m` : printable(text);
  const room = Math.max(width - passage.indent, 10);
  const lines: string[] = [];
  let used = 0;
  for (const word of wordsOf(passage).flatMap((whole) => breakWide(whole, room))) {
    const size = widthOf(textOf(word.parts));
    const text = word.parts.map(paint).join("");
    if (lines.length === 0 || word.indent > 0 || used + 1 + size > room) {
      lines.push(" ".repeat(word.indent) + text);
      used = word.indent + size;
    } else {
      lines[lines.length - 1] += ` ${text}`;
      used += 1 + size;
    }
  }
  return lines;
}

/** The page as `man` lays it out. */
export function renderText(document: Document, { date, width = 78, styled = false }: TextOptions): string {
  const { title, section, source } = document.meta;
  const name = `${title}(${section})`;
  const lines = [topLine(name, VOLUMES[section] ?? "", width)];
  let previous: Passage | undefined;
  for (const passage of layOut(document)) {
    const isVerbatim = passage.kind === "verbatim";
    const rows = isVerbatim
      ? printable(textOf(passage.runs)).split("\n").map(expandTabs)
      : fill(passage, width, styled);
    const isSpaced =
      !previous || (passage.spaced && (previous.kind !== "heading" || passage.kind === "heading"));
    if (isSpaced) lines.push("");
    const label = previous?.kind === "label" && !isSpaced && !isVerbatim ? (lines.at(-1) ?? "") : undefined;
    const hangs = label !== undefined && rows.length > 0 && widthOf(label) < passage.indent;
    if (hangs) lines[lines.length - 1] = label + " ".repeat(passage.indent - widthOf(label)) + rows.shift();
    for (const row of rows) lines.push((" ".repeat(passage.indent) + row).trimEnd());
    previous = passage;
  }
  lines.push("", spread(source, date, name, width));
  return `${lines.join("\n")}\n`;
}

import { readValues } from "./header-value.js";
import type { Span } from "./tree.js";

export const FIELD_NAMES = [
  "c",
  "SPDX-License-Identifier",
  "Title",
  "Section",
  "Source",
  "See-also",
  "Protocol",
  "TLS-backend",
  "Added-in",
] as const;
export type FieldName = (typeof FIELD_NAMES)[number];

const FIELD_BY_KEY = new Map<string, FieldName>(FIELD_NAMES.map((name) => [name.toLowerCase(), name]));

/** A `key: value` line or a `- value` line, with the lines that continue it. */
export interface Entry extends Span {
  kind: "key" | "item";
  /** The key as written; for an item, the key of its list. */
  key: string;
  /** Undefined for a key that the format does not have. */
  field: FieldName | undefined;
  values: string[];
}

export interface Header extends Span {
  /** Whether `line` and `endLine` really hold `---`. */
  opened: boolean;
  closed: boolean;
  entries: Entry[];
  /** Lines that are neither an entry, a comment nor blank. */
  strayLines: number[];
  /** The first line of text above the header that is no comment. */
  preambleLine: number | undefined;
}

const KEY = /^[ \t]*["']?([A-Za-z][\w-]*)["']?[ \t]*:[ \t]*/;
const ITEM = /^[ \t]*-(?:[ \t]+|$)/;
const IGNORED = /^\s*(?:#|$)/;

export function isListField(field: FieldName | undefined): boolean {
  return field === "See-also" || field === "Protocol" || field === "TLS-backend";
}

function fieldOf(key: string | undefined): FieldName | undefined {
  return FIELD_BY_KEY.get(key?.toLowerCase() ?? "");
}

function continuesValue(line: string): boolean {
  if (!/^[\s\]]/.test(line) || ITEM.test(line) || IGNORED.test(line)) return false;
  return fieldOf(KEY.exec(line)?.[1]) === undefined;
}

function splitNames(field: FieldName | undefined, values: string[]): string[] {
  if ((field !== "Protocol" && field !== "TLS-backend") || !values[0]?.includes(",")) return values;
  return values.flatMap((value) => value.split(",").map((name) => name.trim())).filter(Boolean);
}

function readEntries(lines: readonly string[], start: number, end: number, header: Header): void {
  let list: Entry | undefined;
  for (let index = start; index < end; index++) {
    const text = lines[index] ?? "";
    const line = index + 1;
    const keyMatch = KEY.exec(text);
    const prefix = keyMatch ?? ITEM.exec(text);
    const key = keyMatch ? keyMatch[1] : list?.key;
    if (!prefix || key === undefined) {
      if (!IGNORED.test(text)) header.strayLines.push(line);
      continue;
    }
    const field = fieldOf(key);
    const first = text.slice(prefix[0].length);
    // Under a list, an indented line without its marker is a slip and not more of the value.
    const mayContinue = !isListField(field) || /^["'[]/.test(first || (lines[line] ?? "").trimStart());
    while (mayContinue && index + 1 < end && continuesValue(lines[index + 1] ?? "")) index++;
    const continued = lines.slice(line, index + 1);
    const values = readValues(first || (continued.shift()?.trim() ?? ""), continued);
    const isFreeText = field === "c" || field === undefined;
    if (!values && !isFreeText) header.strayLines.push(line);

    const kind = keyMatch ? "key" : "item";
    const entry: Entry = {
      kind,
      key,
      field,
      values: splitNames(field, values ?? [first]),
      line,
      endLine: index + 1,
    };
    header.entries.push(entry);
    if (keyMatch && (isListField(field) || entry.values.length === 0)) list = entry;
  }
}

/** Where the header starts, past comments and stray text. Undefined if a code block comes first. */
function findOpening(lines: readonly string[]): { index: number; preambleLine?: number } | undefined {
  let preambleLine: number | undefined;
  let inComment = false;
  for (let index = 0; index < lines.length; index++) {
    const text = lines[index] ?? "";
    if (inComment || text.trimStart().startsWith("<!--")) inComment = !text.includes("-->");
    else if (/^ {0,3}---/.test(text)) return { index, preambleLine };
    else if (/^\s*(?:~~~|```)/.test(text)) return undefined;
    else if (preambleLine === undefined && fieldOf(KEY.exec(text)?.[1])) return { index };
    else if (text.trim() !== "") preambleLine ??= index + 1;
  }
  return undefined;
}

/** Reads a header as someone who knows YAML would type it. Undefined when the file has none. */
export function readHeader(lines: readonly string[]): Header | undefined {
  const opening = findOpening(lines);
  if (!opening) return undefined;
  const opened = lines[opening.index]?.trimStart().startsWith("---") ?? false;
  const start = opening.index + (opened ? 1 : 0);
  let end = start;
  while (end < lines.length && !/^ {0,3}---/.test(lines[end] ?? "")) end++;
  const header: Header = {
    line: opening.index + 1,
    endLine: Math.min(end + 1, lines.length),
    opened,
    closed: end < lines.length,
    entries: [],
    strayLines: [],
    preambleLine: opening.preambleLine,
  };
  readEntries(lines, start, end, header);
  return header;
}

/** The last line that sets a field: of a repeated key, that one counts. */
export function keyEntry(header: Header, field: FieldName): Entry | undefined {
  return header.entries.findLast((entry) => entry.field === field && entry.kind === "key");
}

export function valuesOf(header: Header, field: FieldName): string[] {
  const values: string[] = [];
  for (const entry of header.entries) {
    if (entry.field !== field) continue;
    if (entry.kind === "key" && !isListField(field)) values.length = 0;
    for (const value of entry.values) values.push(value);
  }
  return values;
}

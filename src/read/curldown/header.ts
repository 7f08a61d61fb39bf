import { withoutSilences } from "../../document/comments.js";
import { type Entry, FIELD_NAMES, type FieldName, type Header, isListField } from "../../document/header.js";
import { readValues } from "./header-value.js";

const FIELD_BY_KEY = new Map<string, FieldName>(
  FIELD_NAMES.flatMap((name) => [
    [name, name],
    [name.toLowerCase(), name],
  ]),
);

/** The header as nearly all pages write it, which needs none of YAML's rules. */
const PLAIN_LINE = /^(?:([\w-]+):| {2}-)(?: (?!null$)(\w(?:[^#]*[^#\s])?))?$/;
const KEY = /^[ \t]*["']?([A-Za-z][\w-]*)["']?[ \t]*:[ \t]*/;
const ITEM = /^[ \t]*-(?:[ \t]+|$)/;
/** Indented, but no item and no comment; or the end of a list in brackets. */
const CONTINUATION = /^\s+(?![\s#]|-(?:\s|$)|$)|^\]/;
/** What editors with "smart dashes" make of `---`. */
const DASH = /^ {0,3}-{0,2}[\u2013\u2014][-\u2013\u2014]{0,2}\s*$/;
const IGNORED = /^\s*(?:#|$)/;

function fieldOf(key: string | undefined): FieldName | undefined {
  return key === undefined ? undefined : (FIELD_BY_KEY.get(key) ?? FIELD_BY_KEY.get(key.toLowerCase()));
}

function continuesValue(line: string): boolean {
  return CONTINUATION.test(line) && fieldOf(KEY.exec(line)?.[1]) === undefined;
}

function splitNames(field: FieldName | undefined, values: string[]): string[] {
  if (!isListField(field) || field === "See-also" || !values[0]?.includes(",")) return values;
  return values.flatMap((value) => value.split(",").map((name) => name.trim())).filter(Boolean);
}

/** The entry that starts at `index`, before the header's `end`. `list` is the key that an item would join. */
function readEntry(
  lines: readonly string[],
  index: number,
  end: number,
  list: string | undefined,
): Entry | undefined {
  const text = withoutSilences(lines[index] ?? "");
  const line = index + 1;
  const plain = continuesValue(lines[line] ?? "") ? null : PLAIN_LINE.exec(text);
  const prefix = plain ?? KEY.exec(text) ?? ITEM.exec(text);
  const key = prefix?.[1] ?? list;
  if (!prefix || key === undefined) return undefined;
  const kind = prefix[1] === undefined ? "item" : "key";
  const field = fieldOf(key);
  if (plain) {
    return { kind, key, field, values: splitNames(field, plain[2] ? [plain[2]] : []), line, endLine: line };
  }

  const first = text.slice(prefix[0].length);
  // Under a list, an indented line without its marker is a slip and not more of the value.
  const mayContinue = !isListField(field) || /^["'[]/.test(first || (lines[line] ?? "").trimStart());
  let endLine = line;
  while (mayContinue && endLine < end && continuesValue(lines[endLine] ?? "")) endLine++;
  const continued = lines.slice(line, endLine);
  const isFreeText = field === "c" || field === undefined;
  const values =
    readValues(first || (continued.shift()?.trim() ?? ""), continued) ?? (isFreeText ? [first] : undefined);
  return values && { kind, key, field, values: splitNames(field, values), line, endLine };
}

function readEntries(lines: readonly string[], start: number, end: number, header: Header): void {
  let list: string | undefined;
  for (let index = start; index < end; ) {
    const entry = readEntry(lines, index, end, list);
    if (!entry && !IGNORED.test(lines[index] ?? "")) header.strayLine ??= index + 1;
    index = entry?.endLine ?? index + 1;
    if (!entry) continue;
    const { kind, key, field, values } = entry;
    if (kind === "key" && (isListField(field) || values.length === 0)) list = key;
    header.entries.push(entry);
    if (!field) continue;
    header.byField[field] ??= [];
    header.byField[field].push(entry);
  }
}

/** Where the header starts, past comments and stray text. Undefined if a code block comes first. */
function findOpening(lines: readonly string[]): { index: number; preambleLine?: number } | undefined {
  let preambleLine: number | undefined;
  let inComment = false;
  for (let index = 0; index < lines.length; index++) {
    const text = lines[index] ?? "";
    const isUnderline = preambleLine === index && lines.slice(index + 1, index + 4).find(Boolean) === "---";
    if (isUnderline) continue;
    if (text === "---" && !inComment) return { index, preambleLine };
    if (inComment || text.trimStart().startsWith("<!--")) inComment = !text.includes("-->");
    else if (/^ {0,3}---/.test(text)) return { index, preambleLine };
    else if (DASH.test(text) && fieldOf(KEY.exec(lines[index + 1] ?? "")?.[1]))
      return { index, preambleLine };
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
  const isBorder = (text = ""): boolean => /^ {0,3}---/.test(text) || (text.length < 10 && DASH.test(text));
  const opened = isBorder(lines[opening.index]?.trimStart());
  const start = opening.index + (opened ? 1 : 0);
  let end = start;
  while (end < lines.length && !isBorder(lines[end])) end++;
  const header: Header = {
    line: opening.index + 1,
    endLine: Math.min(end + 1, lines.length),
    opened,
    closed: end < lines.length,
    entries: [],
    byField: {},
    preambleLine: opening.preambleLine,
  };
  const dashIndex = [opening.index, end].find((index) => DASH.test(lines[index] ?? ""));
  if (dashIndex !== undefined) header.dashLine = dashIndex + 1;
  readEntries(lines, start, end, header);
  return header;
}

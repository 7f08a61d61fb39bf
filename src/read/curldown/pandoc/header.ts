/** The headers that pandoc reads: YAML with lower-case fields, or lines that start with `%`. */
import { type Entry, type FieldName, type Header, missingHeader } from "../../../document/header.js";
import { readHeader } from "../header.js";

/** Rules and reports know pandoc's fields by the names of ours. */
const FIELDS: ReadonlyMap<string, FieldName> = new Map([
  ["title", "Title"],
  ["section", "Section"],
  ["date", "Date"],
  ["header", "Manual"],
  ["footer", "Source"],
]);

function withEntries(header: Header, written: readonly Entry[]): Header {
  const entries = written.map((entry) => ({ ...entry, field: FIELDS.get(entry.key) }));
  const byField: Header["byField"] = {};
  for (const entry of entries) if (entry.field && entry.kind === "key") byField[entry.field] = [entry];
  return { ...header, entries, byField };
}

function yamlHeader(lines: readonly string[], header: Header): Header {
  // pandoc also ends a header with three dots.
  const end = lines.findIndex((text, index) => index >= header.line && /^(?:---|\.\.\.)\s*$/.test(text));
  const whole = (lines[end]?.startsWith(".") && readHeader([...lines.slice(0, end), "---"])) || header;
  // An indented key belongs to another field, as an author's `title` does.
  const isOuter = ({ kind, line }: Entry): boolean => kind === "item" || !/^\s/.test(lines[line - 1] ?? "");
  return withEntries(whole, whole.entries.filter(isOuter));
}

/** Title, authors and date, a line each. An indented line continues the one above. */
function percentHeader(lines: readonly string[], start: number): Header {
  const entries: Entry[] = [];
  let index = start;
  for (const key of ["title", "author", "date"]) {
    if (!lines[index]?.startsWith("%")) break;
    const line = ++index;
    while (/^ +\S/.test(lines[index] ?? "")) index++;
    const rows = lines.slice(line - 1, index).map((text) => text.replace(/^%/, "").trim());
    const values = key === "author" ? rows.flatMap((row) => row.split(/; */)) : [rows.join(" ")];
    entries.push({
      kind: "key",
      key,
      field: undefined,
      values: values.filter(Boolean),
      line,
      endLine: index,
    });
  }
  return withEntries(
    { ...missingHeader(), line: start + 1, endLine: index, opened: true, closed: true },
    entries,
  );
}

/** `asCurldown` is what our own reader made of the header. A file with none gets one of no lines. */
export function pandocHeader(lines: readonly string[], asCurldown: Header): Header {
  if (asCurldown.opened && asCurldown.preambleLine === undefined) return yamlHeader(lines, asCurldown);
  const start = lines.findIndex((text) => !/^\s*(?:$|<!--.*-->\s*$)/.test(text));
  if (lines[start]?.startsWith("%")) return percentHeader(lines, start);
  return { ...missingHeader(), endLine: 0, closed: true };
}

import type { Script } from "./dialect.js";
import type { Span } from "./tree.js";

/** The fields that cd2nroff knows. It fails on any other. */
export const SCRIPT_FIELDS = [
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
/** Optional fields that only curldown reads. */
export const EXTRA_FIELDS = ["Date", "Manual", "Aliases", "Fonts"] as const;
export const FIELD_NAMES = [...SCRIPT_FIELDS, ...EXTRA_FIELDS] as const;
export type FieldName = (typeof FIELD_NAMES)[number];

const LIST_FIELDS = new Set<FieldName | undefined>([
  "See-also",
  "Protocol",
  "TLS-backend",
  "Aliases",
  "Fonts",
]);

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
  byField: Partial<Record<FieldName, Entry[]>>;
  /** The first line that is neither an entry, a comment nor blank. */
  strayLine?: number;
  /** The first line that has a dash in place of `---`. */
  dashLine?: number;
  /** The first line of text above the header that is no comment. */
  preambleLine: number | undefined;
  /** The project's cd2nroff, which says what the header may hold. */
  script?: Script | undefined;
}

export function missingHeader(): Header {
  return {
    line: 1,
    endLine: 1,
    opened: false,
    closed: false,
    entries: [],
    byField: {},
    preambleLine: undefined,
  };
}

export function isListField(field: FieldName | undefined): boolean {
  return LIST_FIELDS.has(field);
}

export function isExtraField(field: FieldName | undefined): boolean {
  return EXTRA_FIELDS.some((extra) => extra === field);
}

/** The last line that sets a field: of a repeated key, that one counts. */
export function keyEntry(header: Header, field: FieldName): Entry | undefined {
  return header.byField[field]?.findLast((entry) => entry.kind === "key");
}

export function valuesOf(header: Header, field: FieldName): readonly string[] {
  const entries = header.byField[field] ?? [];
  if (entries.length <= 1) return entries[0]?.values ?? [];
  const first = isListField(field) ? 0 : entries.findLastIndex((entry) => entry.kind === "key");
  const values: string[] = [];
  for (const entry of entries.slice(first)) for (const value of entry.values) values.push(value);
  return values;
}

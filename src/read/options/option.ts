import type { Entry, Header } from "../../document/header.js";

export const OPTION_FIELDS = [
  "c",
  "SPDX-License-Identifier",
  "Long",
  "Short",
  "Arg",
  "Help",
  "Category",
  "Added",
  "Protocols",
  "Multi",
  "Scope",
  "Mutexed",
  "Requires",
  "Experimental",
  "Tags",
  "Magic",
  "See-also",
  "Example",
] as const;
export type OptionField = (typeof OPTION_FIELDS)[number];

const FIELDS_BY_KEY = new Map(OPTION_FIELDS.map((field) => [field.toLowerCase(), field]));

export function isOptionList(field: OptionField): boolean {
  return field === "See-also" || field === "Example";
}

/** A value in an option's header, and its line. */
export interface Value {
  text: string;
  line: number;
}

/** What an option file's header says. It is not YAML: a value is the rest of its line. */
export class Option {
  /** The lines that are no field, no list item and no comment. */
  readonly strayLines: number[] = [];
  readonly header: Header;
  private readonly fields = new Map<OptionField, Value[]>();

  constructor(lines: readonly string[]) {
    const start = lines.findIndex((text) => text.startsWith("---"));
    const end = lines.findIndex((text, index) => index > start && text.startsWith("---"));
    const entries: Entry[] = [];
    let list: OptionField | undefined;
    for (let line = start + 2; line <= end; line++) {
      const text = lines[line - 1] ?? "";
      const [, key, item, rest = ""] = /^(?:([\w-]+):|( +- ))(.*)/s.exec(text) ?? [];
      const field = item ? list : FIELDS_BY_KEY.get(key?.toLowerCase() ?? "");
      if (!field) {
        if (!text.startsWith("<!--")) this.strayLines.push(line);
        continue;
      }
      const isList = isOptionList(field);
      if (isList) list = field;
      const values = (isList && this.fields.get(field)) || [];
      const value = rest.trim();
      if (value) values.push({ text: value, line });
      this.fields.set(field, values);
      entries.push({
        kind: item ? "item" : "key",
        key: field,
        field: undefined,
        values: value ? [value] : [],
        line,
        endLine: line,
      });
    }
    const [opened, closed] = [start >= 0, end >= 0];
    this.header = {
      line: start + 1 || 1,
      endLine: end + 1,
      opened,
      closed,
      entries,
      byField: {},
      preambleLine: undefined,
    };
  }

  /** A list's entries. Of any other field that is repeated, only the last counts. */
  values(field: OptionField): readonly Value[] {
    return this.fields.get(field) ?? [];
  }

  /** "" for a field that is missing. */
  text(field: OptionField): string {
    return this.values(field)[0]?.text ?? "";
  }

  /** For the fields that hold words between spaces. */
  words(field: OptionField): Value[] {
    return this.values(field).flatMap(({ text, line }) =>
      text.split(/\s+/).map((word) => ({ text: word, line })),
    );
  }

  lineOf(field: OptionField): number {
    return this.values(field)[0]?.line ?? this.header.endLine;
  }

  /** Without its dashes. */
  get long(): string {
    return this.text("Long");
  }

  /** `-o, --output <file>`. */
  get label(): string {
    const short = this.text("Short");
    return `${short && `-${short}, `}--${this.long} ${this.text("Arg")}`.trimEnd();
  }
}

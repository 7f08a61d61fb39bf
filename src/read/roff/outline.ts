/** A page as its macros nest it. This is a step inside the reader, whose product is the tree. */

import type { Piece } from "./origin.js";

/** Roman, italic, bold, both, and constant width. */
export type Font = "R" | "I" | "B" | "BI" | "C";

export interface Span {
  text: string;
  font: Font;
  /** Printed after the text, in angle brackets. */
  url?: string;
  /** The same text, by where it was written. */
  pieces?: Piece[];
}

/** A line of the source, or several that `\c` joined. */
export interface TextLine {
  line: number;
  spans: Span[];
  /** It starts a new line for the reader too. */
  isAfterBreak?: boolean;
}

export interface Paragraph {
  kind: "paragraph";
  lines: TextLine[];
}

export interface Code {
  kind: "code";
  lines: TextLine[];
}

/** `.TP` or `.IP`. It has a further tag for each `.TQ`. */
export interface Item {
  kind: "item";
  tags: TextLine[];
  blocks: Block[];
}

export interface Table {
  kind: "table";
  rows: TextLine[][];
  hasHeader: boolean;
  /** tbl's letter for each column: l, c, r and so on. */
  alignments: string[];
}

export type Block =
  | Paragraph
  | Code
  | Item
  | Table
  | { kind: "subsection"; title: TextLine }
  | { kind: "indent"; blocks: Block[] }
  | { kind: "list"; items: { marker: string; line: number; blocks: Block[] }[] };

export interface Section {
  /** Text may come before the first heading. */
  title: TextLine | undefined;
  blocks: Block[];
}

export interface Outline {
  /** The arguments of `.TH`. */
  titleLine: { line: number; fields: string[] } | undefined;
  sections: Section[];
}

/** What prints, in any font. */
interface Printed {
  text: string;
  url?: string | undefined;
}

export function spanText({ text, url }: Printed): string {
  return url === undefined ? text : `${text}${text && " "}<${url}>`;
}

export function textOf({ spans }: { spans: readonly Printed[] }): string {
  let text = "";
  for (const span of spans) text += spanText(span);
  return text;
}

export function folded(text: string): string {
  return text.replace(/[ \t]{2,}|\t/g, " ").trim();
}

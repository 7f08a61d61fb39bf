import type { Silence } from "./comments.js";
import type { Position, Span } from "./tree.js";

/** Markdown that we show as GitHub does, and that cd2nroff does not know. */
export type RichMarkup =
  | "table"
  | "quote"
  | "definitions"
  | "rule"
  | "underlined-heading"
  | "closing-hashes"
  | "indented-heading"
  | "tab-indented-code"
  | "indented-text"
  | "renumbered-list"
  | "backslash-break"
  | "space-break"
  | "entity"
  | "link-definition"
  | "reference-link"
  | "page-link"
  | "html";

/** Markdown that GitHub shows, and a man page cannot. */
export type UnshownMarkup = "image" | "strikethrough" | "footnote" | "other-html" | "extra-cells";

/** Where we knowingly read the source otherwise than GitHub does. */
export type Departure = "glued-heading" | "code-after-prose" | "wrapped-dash" | "code-in-prose";

/** Markup that everyone reads alike, but not as its author meant it. */
export type Slip = "formula";

/** What pandoc does not read as its author meant it. Only a page written for pandoc logs these. */
export type PandocSlip = "unspaced-heading" | "heading-below-text" | "bare-tag";

export interface Construct extends Position {
  kind: RichMarkup | UnshownMarkup | Departure | Slip | PandocSlip;
}

/** An opening mark that nothing closed, and that was therefore kept as text. */
export interface LooseMark extends Position {
  mark: string;
}

/** What the rules need to know of how a body was written. None of it is in the tree. */
export interface BodyLog {
  constructs: Construct[];
  looseMarks: LooseMark[];
  silences: Silence[];
  /** The comments that cover more than one line. */
  longComments: Span[];
}

export function emptyLog(): BodyLog {
  return { constructs: [], looseMarks: [], silences: [], longComments: [] };
}

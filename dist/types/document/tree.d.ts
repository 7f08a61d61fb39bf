/** A place in the source. Both numbers count from 1; columns count UTF-16 code units. */
export interface Position {
    line: number;
    column: number;
}
export type Inline = Position & ({
    kind: "text";
    text: string;
} | {
    kind: "code";
    text: string;
    /** Printed in the font around it, as roff's constant width is on a terminal. Without this it is italic. */
    upright?: boolean;
} | {
    kind: "emphasis" | "strong";
    children: Inline[];
} | {
    kind: "link";
    url: string;
    children: Inline[];
}
/** A hard line break. */
 | {
    kind: "break";
}
/** `name(3)`. The project's own symbols are set in italics. */
 | {
    kind: "reference";
    name: string;
    section: string;
    italic: boolean;
    /** The font of the name alone, where the section has none: roff's `.BR name (3)`. */
    nameFont?: "B" | "I";
});
/** The first and last source lines of a block. */
export interface Span {
    line: number;
    endLine: number;
}
export interface Heading extends Span {
    /** `#`, `##` and `###`. An item indents what follows it, up to the next item, section or outdent. */
    kind: "section" | "item" | "subheading";
    content: Inline[];
    /** Made from the header rather than written. */
    generated?: boolean;
    /** An item's label is printed in the fonts of its content. Without this it is roman. */
    styled?: boolean;
}
/** Two paragraphs with no `space` between them flow together. */
export interface Paragraph extends Span {
    kind: "paragraph";
    content: Inline[];
    generated?: boolean;
}
export interface Verbatim extends Span {
    kind: "verbatim";
    lines: string[];
    /** The same text, a list for each of `lines`, with its fonts and its places in the source. Absent for plain code. */
    styled?: Inline[][];
    /** The opening marks, or "" for an indented block. */
    fence: string;
    language: string;
    closed: boolean;
    generated?: boolean;
}
export interface ListItem {
    /** `1.` and so on, or "" for a bullet. */
    number: string;
    blocks: Block[];
}
export interface List extends Span {
    kind: "list";
    items: ListItem[];
}
export interface Quote extends Span {
    kind: "quote";
    blocks: Block[];
}
export interface Definition {
    term: Paragraph;
    blocks: Block[];
}
export interface Definitions extends Span {
    kind: "definitions";
    items: Definition[];
}
export type Alignment = "left" | "center" | "right";
export interface Table extends Span {
    kind: "table";
    /** One for each column. */
    alignments: Alignment[];
    /** The first row is the header. Every row has a cell for each column. */
    rows: Paragraph[][];
    /** The first row is a row like the others, which only roff can say. */
    headless?: boolean;
}
/** An empty line in the page, a bare `##` that ends an item, or a horizontal rule. */
export interface Break extends Span {
    kind: "space" | "outdent" | "rule";
}
export type Block = Heading | Paragraph | Verbatim | List | Quote | Definitions | Table | Break;
export interface Metadata {
    title: string;
    section: string;
    source: string;
    /** The middle of the top line, where it is not the section's usual one. */
    volume?: string;
    /** The middle of the bottom line, as it is shown, where the page gives its own. */
    date?: string;
    /** Names of the page besides those in NAME. */
    aliases?: string[];
    /** The conventions that the header's `Fonts` declares. */
    fonts?: string[];
    /** For a translation: its locale, such as `de` or `pt_BR`. */
    language?: string;
    /** The name in "Added in <project> 1.2". */
    project: string;
    addedIn: string;
    protocols: string[];
    backends: string[];
    seeAlso: string[];
}
/** All that a renderer needs. */
export interface Document {
    /** The source's file name, without its folder. */
    fileName: string;
    meta: Metadata;
    /** The body, with PROTOCOLS and AVAILABILITY expanded. SEE ALSO comes from `meta`. */
    blocks: Block[];
}

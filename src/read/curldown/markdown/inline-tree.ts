import { type BodyLog, type Construct, emptyLog } from "../../../document/body-log.js";
import { readSilences } from "../../../document/comments.js";
import { MAX_DEPTH, tooDeep } from "../../../document/fault.js";
import { findReferences, isPageLink } from "../../../document/references.js";
import { plainText } from "../../../document/runs.js";
import type { Inline, Position } from "../../../document/tree.js";
import { isFormula } from "./c-stars.js";
import { addressIn, isLineBreakTag, isMeantAsHtml, pairTags, type TagMeaning } from "./html-tags.js";
import { MARKUP_START } from "./inline-rules.js";
import { Locator } from "./locator.js";
import { inlineTokens } from "./parser.js";
import type { PageEnv, PlacedToken } from "./states.js";

export interface InlineContext {
  /** In lower case. */
  referencePrefixes: readonly string[];
  log: BodyLog;
  env: PageEnv;
}

/** Besides its marks: a link prints as its label, its address and two brackets. */
const LINK_COST = 2;

/** Builds nodes from markdown-it's flat list of tokens. */
class InlineBuilder {
  private nodes: Inline[] = [];
  private readonly open: { token: PlacedToken; position: Position; siblings: Inline[] }[] = [];
  /** Text that is in no node yet, and its offset. It is one unbroken stretch of the source. */
  private text = "";
  private textStart = 0;
  /** Notes have their own, because they are made while text still waits. */
  private noteLocator: Locator | undefined;

  constructor(
    private readonly source: string,
    private readonly locator: Locator,
    private readonly context: InlineContext,
  ) {}

  build(): Inline[] {
    this.addAll(inlineTokens(this.source, this.context.env), 0);
    this.endText();
    return this.nodes;
  }

  private addAll(tokens: PlacedToken[], base: number): void {
    if (this.source.includes("</")) pairTags(tokens);
    for (const token of tokens) {
      const offset = base + token.offset;
      if (token.type === "text") this.addText(token.content, offset);
      else if (token.type === "s_open" || token.type === "s_close") {
        if (token.nesting > 0) this.note("strikethrough", offset);
        this.addText("~~", offset);
      } else if (token.nesting > 0) this.openNode(token, offset);
      else if (token.nesting < 0) {
        this.noteFormula(token, base);
        this.closeNode();
      } else this.addLeaf(token, offset);
    }
  }

  private addLeaf(token: PlacedToken, offset: number): void {
    const { type, content, markup } = token;
    if (type === "code_inline") {
      const { line, column } = this.place(offset);
      // cd2nroff's authors escape angle brackets even in backticks.
      const text = this.context.env.pandoc ? content : content.replace(/\\([<>])/g, "$1");
      this.nodes.push({ kind: "code", text, line, column });
    } else if (type === "text_special") {
      if (token.info === "entity") this.note("entity", offset);
      this.addText(content === "\n" ? " " : content, offset + markup.length - content.length);
    } else if (type === "hardbreak") {
      this.note(this.source[offset] === "\\" ? "backslash-break" : "space-break", offset);
      this.nodes.push({ kind: "break", ...this.place(offset) });
    } else if (type === "plain_emphasis") {
      this.openNode(token, offset);
      this.addText(content, offset + markup.length);
      this.closeNode();
    } else if (type === "image") {
      this.note("image", offset);
      this.openNode(token, offset);
      this.addAll(token.children as PlacedToken[], offset + "![".length);
      this.closeNode();
    } else if (type === "html_inline") this.addHtml(content, offset);
    else {
      if (type === "loose_mark") this.noteLoose(content, offset);
      if (type === "code_in_prose") this.noteCodeInProse(offset);
      this.addText(content, offset);
    }
  }

  private addHtml(html: string, offset: number): void {
    if (html.startsWith("<!--")) this.skipComment(html, offset);
    else if (isLineBreakTag(html)) {
      this.note("html", offset);
      this.nodes.push({ kind: "break", ...this.place(offset) });
    } else {
      if (isMeantAsHtml(html)) this.note("other-html", offset);
      else if (this.context.env.pandoc) this.note("bare-tag", offset);
      this.addText(html, offset);
    }
  }

  private skipComment(comment: string, offset: number): void {
    const { log } = this.context;
    const end = offset + comment.length;
    const endsLine = end === this.source.length || this.source[end] === "\n";
    // A silencing comment takes the space before it along, so that the page keeps its bytes.
    if (endsLine && readSilences(comment, 0).length > 0 && !this.text.endsWith("\n"))
      this.text = this.text.trimEnd();
    const { line } = this.place(offset);
    const endLine = this.locator.locate(end - 1).line;
    for (const silence of readSilences(comment, line)) log.silences.push(silence);
    if (endLine > line) log.longComments.push({ line, endLine });
  }

  private openNode(token: PlacedToken, offset: number): void {
    // Of two stars, markdown-it makes the inner one the token.
    const position = this.place(token.type === "strong_open" ? offset - 1 : offset);
    if (this.open.length >= MAX_DEPTH) throw tooDeep(position.line);
    if (token.type === "tag_open") this.note("html", offset);
    this.open.push({ token, position, siblings: this.nodes });
    this.nodes = [];
  }

  private closeNode(): void {
    this.endText();
    const { token, position, siblings } = this.open.pop() as (typeof this.open)[number];
    const children = this.nodes;
    this.nodes = siblings;
    if (token.type === "em_open" || token.type === "strong_open" || token.type === "plain_emphasis") {
      const kind = token.markup.length === 1 ? "emphasis" : "strong";
      siblings.push({ kind, children, line: position.line, column: position.column });
    } else if (token.type === "tag_open") this.addTagged(token, children, position);
    else {
      this.context.env.budget?.spendMarkup(LINK_COST);
      const url = String(token.attrs?.[0]?.[1] ?? "");
      const kind = token.meta?.label ? "reference-link" : isPageLink(url) ? "page-link" : undefined;
      if (kind === "reference-link") this.context.env.budget?.spendGrowth(url.length, "Links to definitions");
      if (kind) this.context.log.constructs.push({ kind, ...position });
      const isBare = token.markup === "autolink" && plainText(children) === url;
      siblings.push({ kind: "link", url, children: isBare ? [] : children, ...position });
    }
  }

  private addTagged(token: PlacedToken, children: Inline[], position: Position): void {
    const kind = token.info as TagMeaning;
    const url = kind === "link" ? addressIn(token.content) : undefined;
    if (kind === "strong" || kind === "emphasis") this.nodes.push({ kind, children, ...position });
    else if (kind === "code") this.nodes.push({ kind, text: plainText(children), ...position });
    else if (url !== undefined) this.nodes.push({ kind: "link", url, children, ...position });
    else {
      // Without a mark, 2<sup>10</sup> would read as 210.
      if (kind === "raised") this.nodes.push({ kind: "text", text: "^", ...position });
      for (const child of children) this.nodes.push(child);
    }
  }

  private addText(text: string, offset: number): void {
    if (text === "") return;
    if (offset !== this.textStart + this.text.length) this.endText();
    if (this.text === "") this.textStart = offset;
    this.text += text;
  }

  /** Puts the waiting text into nodes, with each `name(3)` as a reference. */
  private endText(): void {
    const { text, textStart, locator } = this;
    if (text === "") return;
    this.text = "";
    if (/<!--|\[\^/.test(text)) this.noteUnread(text);
    let done = 0;
    for (const { name, section, index } of text.includes("(") ? findReferences(text) : []) {
      this.context.env.budget?.spendMarkup();
      this.addPlain(text.slice(done, index), textStart + done);
      const lower = name.toLowerCase();
      const italic =
        section === "3" && this.context.referencePrefixes.some((prefix) => lower.includes(prefix));
      const { line, column } = locator.locate(textStart + index);
      this.nodes.push({ kind: "reference", name, section, italic, line, column });
      done = index + name.length + section.length + 2;
    }
    this.addPlain(text.slice(done), textStart + done);
  }

  private addPlain(text: string, offset: number): void {
    if (text === "") return;
    const { line, column } = this.locator.locate(offset);
    this.nodes.push({ kind: "text", text, line, column });
  }

  /** Markup that markdown-it left as text: a comment that never ends, and footnotes. */
  private noteUnread(text: string): void {
    const { log } = this.context;
    const start = this.locator.locate(this.textStart);
    const inText = new Locator(text, start.line, (row) => (row === 0 ? start.column : 1));
    for (const { 0: mark, index } of text.matchAll(/<!--|\[\^[\w-]{1,40}\]:/g)) {
      const position = inText.locate(index);
      if (this.source[this.textStart + index - 1] === "\\") continue;
      if (mark === "<!--") log.looseMarks.push({ mark, ...position });
      else if (position.column === 1) log.constructs.push({ kind: "footnote", ...position });
    }
  }

  private place(offset: number): Position {
    this.endText();
    return this.locator.locate(offset);
  }

  private placeNote(offset: number): Position {
    this.noteLocator ??= this.locator.fromStart();
    return this.noteLocator.locate(offset);
  }

  private note(kind: Construct["kind"], offset: number): void {
    this.context.log.constructs.push({ kind, ...this.placeNote(offset) });
  }

  /** pandoc, unlike us, pairs the stars of `size*count` with those of the next product. */
  private noteCodeInProse(offset: number): void {
    const isProduct = /^[\w)]\*[\w(]$/.test(this.source.slice(offset - 1, offset + 2));
    this.note(isProduct && this.context.env.pandoc ? "formula" : "code-in-prose", offset);
  }

  /** For the token that closes the innermost open node. */
  private noteFormula({ markup, offset }: PlacedToken, base: number): void {
    const opening = this.open.at(-1);
    if (!opening || !markup?.startsWith("*")) return;
    if (isFormula(this.source, base + opening.token.offset, base + offset, markup.length)) {
      this.context.log.constructs.push({ kind: "formula", ...opening.position });
    }
  }

  private noteLoose(content: string, offset: number): void {
    const { source } = this;
    // A run of stars is one mark, and a star inside a name such as `curl_*_init(3)` is none.
    if (content === "*" && /[\w*]/.test(source.charAt(offset - 1))) return;
    const mark = content === "*" && source[offset + 1] === "*" ? "**" : content.charAt(0);
    this.context.log.looseMarks.push({ mark, ...this.placeNote(offset) });
  }
}

/** Parses a paragraph, a heading or a cell. `columnOf` gives the source column at which each of its rows starts. */
export function parseInline(
  text: string,
  line: number,
  columnOf: (row: number) => number,
  context: InlineContext,
): Inline[] {
  if (!text.includes("(") && !MARKUP_START.test(text))
    return [{ kind: "text", text, line, column: columnOf(0) }];
  if (context.env.budget) context.env.budget.line = line;
  return new InlineBuilder(text, new Locator(text, line, columnOf), context).build();
}

/** Parses text apart from any page. */
export function parseFragment(text: string, referencePrefixes: readonly string[] = []): Inline[] {
  return parseInline(text, 1, () => 1, { referencePrefixes, log: emptyLog(), env: {} });
}

import type { Token } from "markdown-it";
import type { Construct } from "../../../document/body-log.js";
import { isOnlyComments, isOnlySilence } from "../../../document/comments.js";
import { MAX_DEPTH, tooDeep } from "../../../document/fault.js";
import { allBlocks } from "../../../document/runs.js";
import type {
  Alignment,
  Block,
  Definition,
  Inline,
  ListItem,
  Paragraph,
  Span,
  Verbatim,
} from "../../../document/tree.js";
import { withoutAttributes } from "../pandoc/headings.js";
import { fencedCode, indentedCode } from "./code-blocks.js";
import { type InlineContext, parseInline } from "./inline-tree.js";
import { blockTokens } from "./parser.js";
import { SpacedBlocks } from "./spacing.js";

const FIRST_COLUMN = (): number => 1;
const AFTER_ONE_HASH = (): number => 3;
const AFTER_TWO_HASHES = (): number => 4;
/** A line with nothing but the marks of the quotes around it. */
const EMPTY_LINE = /^[ \t>]*$/;
/** These tokens do not pass through markdown-it's state, which counts the others. */
const SHORT_CUTS = new Set(["plain_prose", "plain_heading", "tilde_fence"]);
const ALERT = /^\[!(NOTE|TIP|IMPORTANT|WARNING|CAUTION)\][ \t]*(?:\n|$)/i;

/** Builds blocks from markdown-it's flat list of tokens. */
class BlockBuilder {
  private index = 0;

  constructor(
    private readonly tokens: readonly Token[],
    private readonly lines: readonly string[],
    private readonly context: InlineContext,
  ) {}

  /** Reads up to the token that closes the present container, which starts on line `first`. */
  readBlocks(depth: number, first: number): Block[] {
    const target = new SpacedBlocks();
    for (let token = this.next(); token && token.nesting >= 0; token = this.next()) {
      const span = this.spanOf(token);
      if (SHORT_CUTS.has(token.type)) this.spend(span.line);
      if (span.line > first && this.isEmpty(span.line - 1)) target.noteEmptyLine();
      this.readBlock(token, span, depth, target);
    }
    return target.blocks;
  }

  private readBlock(token: Token, span: Span, depth: number, target: SpacedBlocks): void {
    switch (token.type) {
      case "prose":
        target.add(this.paragraph(token.content, span));
        break;
      case "plain_prose": {
        const content = parseInline(token.content, span.line, FIRST_COLUMN, this.context);
        target.add({ kind: "paragraph", content, line: span.line, endLine: span.endLine });
        break;
      }
      case "paragraph_open":
        if (depth === 0 && !this.context.env.pandoc) this.addOuterParagraph(this.nextText(), span, target);
        else target.add(this.paragraph(this.nextText(), span));
        break;
      case "plain_heading":
        target.add(this.plainHeading(token, span));
        break;
      case "heading_open":
      case "glued_heading":
        if (this.context.env.pandoc && this.endsText(span.line - 1, target))
          this.note("heading-below-text", span.line);
        target.add(this.heading(token, span, depth));
        break;
      case "fence":
      case "tilde_fence":
        target.add(fencedCode(token, this.lines));
        break;
      case "code_block":
        if (/^ {0,3}\t/.test(this.lineAt(span.line))) this.note("tab-indented-code", span.line);
        for (const block of indentedCode(token, this.lines)) {
          if (block.line > span.line) target.noteEmptyLine();
          if (!this.joinsCodeAbove(block, target.blocks.at(-1))) target.add(block);
        }
        break;
      case "drawn_table": {
        const lines = this.lines.slice(span.line - 1, span.endLine);
        target.add({ kind: "verbatim", lines, fence: "", language: "text", closed: true, ...span });
        break;
      }
      case "line_block":
        target.add(this.lineBlock(span));
        break;
      case "comments":
        // The inline reader logs what they silence.
        this.paragraph(token.content, span);
        if (!isOnlySilence(token.content)) target.noteComment(span.line, span.endLine);
        break;
      case "reference_definition":
        this.note("link-definition", span.line);
        break;
      case "hr":
        this.note("rule", span.line);
        target.add({ kind: "rule", ...span });
        break;
      case "table_open":
        target.add(this.table(span));
        break;
      default:
        if (depth >= MAX_DEPTH) throw tooDeep(span.line);
        if (token.type === "blockquote_open") target.add(this.quote(span, depth));
        else if (token.type === "dl_open") target.add(this.definitions(span, depth));
        else this.addList(token, span, depth, target);
    }
  }

  private spend(line: number): void {
    const { budget } = this.context.env;
    if (budget) budget.line = line;
    budget?.spendMarkup();
  }

  private next(): Token | undefined {
    return this.tokens[this.index++];
  }

  /** The text between an opening token, just read, and its closing one. */
  private nextText(): string {
    this.index += 2;
    return this.tokens[this.index - 2]?.content ?? "";
  }

  private lineAt(line: number): string {
    return this.lines[line - 1] ?? "";
  }

  private isEmpty(line: number): boolean {
    return this.lines[line - 1] === "" || EMPTY_LINE.test(this.lineAt(line));
  }

  private spanOf({ map, nesting }: Token): Span {
    const line = (map?.[0] ?? 0) + 1;
    let endLine = Math.max(line, map?.[1] ?? 0);
    while (nesting > 0 && endLine > line && this.lineAt(endLine).trim() === "") endLine--;
    return { line, endLine };
  }

  private note(kind: Construct["kind"], line: number): void {
    this.context.log.constructs.push({ kind, line, column: 1 });
  }

  /** Outside lists and quotes, an indent can mean something to cd2nroff's authors that it does not to GitHub. */
  private addOuterParagraph(text: string, { line, endLine }: Span, target: SpacedBlocks): void {
    const rows = text.split("\n");
    // One space before a paragraph sets it in a little, as in cd2nroff.
    if (/^ \S/.test(this.lineAt(line))) rows[0] = ` ${rows[0]}`;
    const isIndented = (row: number): boolean => rows[row]?.startsWith("    ") ?? false;
    let start = 0;
    const addProse = (end: number): void => {
      const span = { line: line + start, endLine: line + end - 1 };
      if (end > start) target.add(this.paragraph(rows.slice(start, end).join("\n"), span));
    };
    for (let row = 1; row < rows.length; row++) {
      if (/^[-+*] +\S/.test(rows[row] ?? "")) this.note("wrapped-dash", line + row);
      if (!isIndented(row) || isIndented(row - 1)) continue;
      const isCode = /[\w)]:$/.test(rows[row - 1] ?? "");
      this.note(isCode ? "code-after-prose" : "indented-text", line + row);
      if (!isCode) continue;
      addProse(row);
      for (start = row; isIndented(start); ) start++;
      const lines = rows.slice(row, start).map((code) => code.slice(4));
      target.add({
        kind: "verbatim",
        lines,
        fence: "",
        language: "",
        closed: true,
        line: line + row,
        endLine: line + start - 1,
      });
    }
    addProse(endLine - line + 1);
  }

  private paragraph(text: string, { line, endLine }: Span): Paragraph {
    const flush = text.replace(/\n[ \t]+/g, "\n");
    let rows: string[] | undefined;
    // Each row is the end of its source line, less the marks and the indent of its containers.
    const columnOf = (row: number): number => {
      if (row === 0 && text.startsWith(this.lineAt(line))) return 1;
      rows ??= flush.split("\n");
      return Math.max(1, this.lineAt(line + row).trimEnd().length - (rows[row] ?? "").trimEnd().length + 1);
    };
    return { kind: "paragraph", content: parseInline(flush, line, columnOf, this.context), line, endLine };
  }

  /** Whether a paragraph, or a list with one at its end, ends on `line`. */
  private endsText(line: number, { blocks }: SpacedBlocks): boolean {
    const last = [...allBlocks(blocks.slice(-1))].at(-1);
    return blocks.at(-1)?.kind !== "table" && last?.kind === "paragraph" && last.endLine === line;
  }

  private lineBlock({ line, endLine }: Span): Paragraph {
    const content = this.lines.slice(line - 1, endLine).flatMap((text, row): Inline[] => {
      const words = text.replace(/^\|? */, "");
      const at = { line: line + row, column: 1 };
      // A row without its bar continues the one above.
      const joint: Inline = text.startsWith("|")
        ? { kind: "break", ...at }
        : { kind: "text", text: " ", ...at };
      const nodes = parseInline(words, at.line, () => text.length - words.length + 1, this.context);
      return row === 0 ? nodes : [joint, ...nodes];
    });
    return { kind: "paragraph", content, line, endLine };
  }

  private plainHeading({ tag, content: title }: Token, { line }: Span): Block {
    const isSection = tag === "h1";
    const content = parseInline(title, line, isSection ? AFTER_ONE_HASH : AFTER_TWO_HASHES, this.context);
    return { kind: isSection ? "section" : "item", content, line, endLine: line };
  }

  private heading(token: Token, { line, endLine }: Span, depth: number): Block {
    const source = this.lineAt(line);
    const isGlued = token.type === "glued_heading";
    const text = isGlued ? source.replace(/^#+/, "").trimEnd() : this.nextText().replace(/\n[ \t]+/g, "\n");
    // `## #` is an item about that character. CommonMark takes it for a closing hash.
    const isHash = text === "" && source === "## #";
    const { pandoc } = this.context.env;
    const title = isHash
      ? "#"
      : pandoc
        ? withoutAttributes(isGlued ? text.replace(/#{1,6}$/, "") : text)
        : text;
    const level = isGlued ? source.search(/[^#]/) : Number(token.tag[1]);
    const start = Math.max(0, source.indexOf(title.split("\n", 1)[0] ?? "", endLine > line ? 0 : level));
    if (isHash) this.note("code-in-prose", line);
    else if (isGlued) this.note(pandoc ? "unspaced-heading" : "glued-heading", line);
    else if (endLine > line) this.note("underlined-heading", endLine);
    else if (source[0] !== "#") this.note("indented-heading", line);
    else if (title !== "" && source.includes("#", start + title.length)) this.note("closing-hashes", line);

    const content = parseInline(title, line, (row) => (row === 0 ? start + 1 : 1), this.context);
    if (title === "" || (title[0] === "<" && isOnlyComments(title))) {
      return { kind: depth === 0 ? "outdent" : "space", line, endLine };
    }
    const isSection = depth === 0 && level <= (pandoc?.sectionLevel ?? 1);
    const kind = isSection ? "section" : depth === 0 && level === 2 && !pandoc ? "item" : "subheading";
    return { kind, content, line, endLine };
  }

  /** A silencing comment in the middle of indented code must not part it. */
  private joinsCodeAbove(block: Verbatim, above: Block | undefined): boolean {
    if (above?.kind !== "verbatim" || above.fence || above.endLine !== block.line - 2) return false;
    if (!isOnlySilence(this.lineAt(block.line - 1))) return false;
    for (const text of block.lines) above.lines.push(text);
    above.endLine = block.endLine;
    return true;
  }

  private addList(list: Token, span: Span, depth: number, target: SpacedBlocks): void {
    const isNumbered = list.type === "ordered_list_open";
    const items: ListItem[] = [];
    let number = Number(list.attrs?.[0]?.[1] ?? 1);
    // GitHub prints `1)` as `1.`. An option manual keeps the words that its script prints.
    const delimiter = this.context.env.isOptionManual ? list.markup : ".";
    let renumberedLine: number | undefined;
    for (let item = this.next(); item && item.nesting > 0; item = this.next(), number++) {
      const { line } = this.spanOf(item);
      if (isNumbered && Number(item.info) !== number) renumberedLine ??= line;
      items.push({ number: isNumbered ? number + delimiter : "", blocks: this.readBlocks(depth + 1, line) });
    }
    if (renumberedLine) this.note("renumbered-list", renumberedLine);
    // Another kind of bullet starts a new list in markdown, but its reader sees no difference.
    const above = target.blocks.at(-1);
    if (above?.kind === "list" && (above.items[0]?.number !== "") === isNumbered) {
      for (const item of items) above.items.push(item);
      above.endLine = span.endLine;
    } else target.add({ kind: "list", items, ...span });
  }

  private quote(span: Span, depth: number): Block {
    this.note("quote", span.line);
    // GitHub shows `> [!NOTE]` as a title above the rest.
    const text = this.tokens[this.index]?.type === "paragraph_open" ? this.tokens[this.index + 1] : undefined;
    const [, alert] = ALERT.exec(text?.content ?? "") ?? [];
    if (text && alert) {
      const title = `**${alert.charAt(0).toUpperCase()}${alert.slice(1).toLowerCase()}**`;
      text.content = text.content.replace(ALERT, (line) => (line.endsWith("\n") ? `${title}\\\n` : title));
    }
    return { kind: "quote", blocks: this.readBlocks(depth + 1, span.line), ...span };
  }

  private definitions(span: Span, depth: number): Block {
    this.note("definitions", span.line);
    const items: Definition[] = [];
    for (let token = this.next(); token && token.nesting > 0; token = this.next()) {
      const { line } = this.spanOf(token);
      if (token.type === "dt_open") {
        items.push({ term: this.paragraph(this.nextText(), { line, endLine: line }), blocks: [] });
        continue;
      }
      const blocks = items.at(-1)?.blocks ?? [];
      if (blocks.length > 0) blocks.push({ kind: "space", line, endLine: line });
      for (const block of this.readBlocks(depth + 1, line)) blocks.push(block);
    }
    return { kind: "definitions", items, ...span };
  }

  private table(span: Span): Block {
    this.note("table", span.line);
    const alignments: Alignment[] = [];
    const rows: Paragraph[][] = [];
    let [line, from] = [span.line, 0];
    for (let token = this.next(); token && token.type !== "table_close"; token = this.next()) {
      if (token.type === "tr_open") {
        [line, from] = [this.spanOf(token).line, 0];
        rows.push([]);
      } else if (token.type === "th_open") {
        alignments.push((/center|right/.exec(String(token.attrs?.[0]?.[1]))?.[0] ?? "left") as Alignment);
      } else if (token.type === "inline") {
        const start = Math.max(
          from,
          this.lineAt(line)
            .slice(from, from + 200)
            .indexOf(token.content.charAt(0)) + from,
        );
        from = start + token.content.length;
        const content = parseInline(token.content, line, () => start + 1, this.context);
        rows.at(-1)?.push({ kind: "paragraph", content, line, endLine: line });
      } else if (token.type === "tr_close" && cellsIn(this.lineAt(line)) > alignments.length) {
        this.note("extra-cells", line);
      }
    }
    return { kind: "table", alignments, rows, ...span };
  }
}

/** Up to the last cell that has text. */
function cellsIn(row: string): number {
  const cells = row.replace(/^[ \t>]*\|/, "").split(/(?<!\\)\|/);
  return cells.findLastIndex((cell) => cell.trim() !== "") + 1;
}

/** Parses the lines after line `headerEnd`. Throws a PageError if they nest too deep. */
export function parseBlocks(lines: readonly string[], headerEnd: number, context: InlineContext): Block[] {
  return new BlockBuilder(blockTokens(lines, headerEnd, context.env), lines, context).readBlocks(
    0,
    headerEnd + 1,
  );
}

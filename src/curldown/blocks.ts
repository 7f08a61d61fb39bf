import { CommentFinder, type CommentLog, isOnlyComments, isOnlySilence, takeSilences } from "./comments.js";
import { MAX_DEPTH, tooDeep } from "./fault.js";
import { type InlineContext, parseInline } from "./inline.js";
import { indentOf, interruptsParagraph, isBlank, itemLines, readMarker } from "./lists.js";
import type { Block, Heading, ListItem } from "./tree.js";

export interface BlockContext extends InlineContext, CommentLog {
  /** The whole file. Lines inside a list are suffixes of these, which gives their columns. */
  sourceLines: readonly string[];
  hasComments: boolean;
}

const FENCE = /^( {0,3})(~{3,}|`{3,}(?=[^`]*$))[ \t]*([\w+#-]*)/;
const HEADING = /^(?:# |#{2,})[ \t]*/;

/** A line that starts with a letter is prose, and can skip every other test. */
function startsWithLetter(text: string): boolean {
  const lowerCase = text.charCodeAt(0) | 32;
  return lowerCase >= 97 && lowerCase <= 122;
}

class BlockReader {
  private readonly blocks: Block[] = [];
  private index = 0;
  /** A blank line has been seen since the last prose. */
  private gap = false;
  /** Nothing has followed the last heading. */
  private fresh = false;
  private comments: CommentFinder | undefined;

  constructor(
    private readonly lines: readonly string[],
    private readonly firstLine: number,
    private readonly depth: number,
    private readonly context: BlockContext,
  ) {}

  read(): Block[] {
    while (this.index < this.lines.length) {
      const text = this.lines[this.index] ?? "";
      if (text === "" || isBlank(text)) {
        this.gap = true;
        this.index++;
      } else if (startsWithLetter(text)) this.readParagraph();
      else if (this.isHeading(text)) this.readHeading(text);
      else if (FENCE.test(text)) this.readFence(text);
      else if (text.startsWith("    ")) this.readIndented();
      else if (readMarker(text)) this.readList();
      else if (!this.readCommentLines(text)) this.readParagraph();
    }
    return this.blocks;
  }

  private get line(): number {
    return this.firstLine + this.index;
  }

  private isHeading(text: string): boolean {
    return this.depth === 0 && text[0] === "#" && (text[1] === " " || text[1] === "#");
  }

  private writeGap(): void {
    if (this.gap && !this.fresh) this.blocks.push({ kind: "space", line: this.line, endLine: this.line });
    this.fresh = false;
  }

  private visibleText(index: number): string {
    const text = this.lines[index] ?? "";
    return text.includes("<!--") ? takeSilences(text, this.firstLine + index, this.context) : text;
  }

  private readHeading(text: string): void {
    const line = this.line;
    const marks = HEADING.exec(text)?.[0] ?? "";
    const title = this.visibleText(this.index++)
      .slice(marks.length)
      .trimEnd();
    const kind: Heading["kind"] = marks[1] !== "#" ? "section" : marks[2] !== "#" ? "item" : "subheading";
    this.fresh = true;
    if (title === "" || (title[0] === "<" && isOnlyComments(title))) {
      this.blocks.push({ kind: "outdent", line, endLine: line });
      return;
    }
    const content = parseInline(title, line, () => marks.length + 1, this.context);
    this.blocks.push({ kind, content, line, endLine: line });
  }

  private readFence(opening: string): void {
    const match = FENCE.exec(opening);
    const indent = match?.[1]?.length ?? 0;
    const fence = match?.[2] ?? "";
    const language = match?.[3] ?? "";
    // A tilde fence in the first column is the format's own, and only its like closes it.
    const closer =
      fence[0] === "`" ? new RegExp(`^ {0,3}\`{${fence.length}}`) : indent > 0 ? /^ {0,3}~~~/ : undefined;
    this.writeGap();
    const line = this.line;
    const start = this.index + 1;
    let end = start;
    for (let text = this.lines[end]; text !== undefined; text = this.lines[++end]) {
      if (closer ? closer.test(text) : text[0] === "~" && text.startsWith("~~~")) break;
    }
    let lines = this.lines.slice(start, end);
    if (indent > 0) lines = lines.map((text) => text.slice(Math.min(indent, indentOf(text))));
    const closed = end < this.lines.length;
    this.index = closed ? end + 1 : end;
    this.blocks.push({ kind: "verbatim", lines, fence, language, closed, line, endLine: this.line - 1 });
  }

  private readIndented(): void {
    this.writeGap();
    const line = this.line;
    const lines: string[] = [];
    for (let text = this.lines[this.index]; text !== undefined; text = this.lines[++this.index]) {
      if (text.startsWith("    ")) lines.push(text.slice(4));
      else if (isOnlySilence(text) && this.lines[this.index + 1]?.startsWith("    ")) {
        this.visibleText(this.index);
      } else break;
    }
    const endLine = this.line - 1;
    this.blocks.push({ kind: "verbatim", lines, fence: "", language: "", closed: true, line, endLine });
  }

  private readList(): void {
    const line = this.line;
    if (this.depth >= MAX_DEPTH) throw tooDeep(line);
    const items: ListItem[] = [];
    for (let next = this.index; next < this.lines.length; ) {
      const marker = readMarker(this.lines[next] ?? "");
      if (!marker || (items[0] && (items[0].number === "") !== (marker.number === ""))) break;
      const content = itemLines(this.lines, next, marker);
      const blocks = new BlockReader(content, this.firstLine + next, this.depth + 1, this.context).read();
      items.push({ number: marker.number, blocks });
      next += content.length;
      this.index = next;
      while (next < this.lines.length && isBlank(this.lines[next] ?? "")) next++;
    }
    this.blocks.push({ kind: "list", items, line, endLine: this.line - 1 });
    this.fresh = false;
    this.gap = true;
  }

  private endOfComment(start: number): number {
    this.comments ??= new CommentFinder(this.lines);
    return this.comments.endOf(start);
  }

  /** The last of the lines from `index` on that hold comments and nothing else, or -1. */
  private endOfCommentLines(index: number): number {
    if (!this.lines[index]?.trimStart().startsWith("<!--")) return -1;
    const end = this.endOfComment(index);
    return isOnlyComments(this.lines.slice(index, end + 1).join("\n")) ? end : -1;
  }

  private noteComment(start: number, end: number): void {
    if (end > start) {
      this.context.longComments.push({ line: this.firstLine + start, endLine: this.firstLine + end });
    }
  }

  private readCommentLines(text: string): boolean {
    const end = this.endOfCommentLines(this.index);
    if (end < 0) return false;
    // A silencing comment must leave the page as it was. Any other counts as an empty line of prose.
    if (this.visibleText(this.index) === text) {
      if (!this.fresh && end === this.index) this.writeGap();
      this.gap = true;
    }
    this.noteComment(this.index, end);
    this.index = end + 1;
    return true;
  }

  private endsParagraph(text: string): boolean {
    if (text === "" || startsWithLetter(text)) return text === "";
    if (isBlank(text) || this.isHeading(text) || FENCE.test(text)) return true;
    if (isOnlySilence(text)) return false;
    const marker = readMarker(text);
    if (marker && marker.indent < 4) {
      return interruptsParagraph(this.lines, this.index, marker, this.depth > 0);
    }
    return (this.depth === 0 && text.startsWith("    ")) || this.endOfCommentLines(this.index) >= 0;
  }

  /** A comment may hold lines that would otherwise end the paragraph. */
  private readRowsWithComments(): string[] {
    const rows: string[] = [];
    do {
      const end = this.lines[this.index]?.includes("<!--") ? this.endOfComment(this.index) : this.index;
      this.noteComment(this.index, end);
      while (this.index <= end) rows.push(this.visibleText(this.index++));
    } while (!this.endsParagraph(this.lines[this.index] ?? ""));
    return rows;
  }

  private readRows(): string[] {
    const start = this.index++;
    while (!this.endsParagraph(this.lines[this.index] ?? "")) this.index++;
    return this.lines.slice(start, this.index);
  }

  private readParagraph(): void {
    this.writeGap();
    const start = this.index;
    const line = this.line;
    const rows = this.context.hasComments ? this.readRowsWithComments() : this.readRows();
    const indents = this.depth > 0 ? rows.map(indentOf) : undefined;
    const text = (indents ? rows.map((row, at) => row.slice(indents[at])) : rows).join("\n");
    const columnOf = (row: number): number =>
      (this.context.sourceLines[line + row - 1]?.length ?? 0) -
      (this.lines[start + row]?.length ?? 0) +
      (indents?.[row] ?? 0) +
      1;
    const content = parseInline(text, line, columnOf, this.context);
    this.blocks.push({ kind: "paragraph", content, line, endLine: this.line - 1 });
    this.gap = false;
  }
}

/** Parses the lines after `headerEnd`. */
export function parseBlocks(headerEnd: number, context: BlockContext): Block[] {
  return new BlockReader(context.sourceLines.slice(headerEnd), headerEnd + 1, 0, context).read();
}

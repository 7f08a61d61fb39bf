/** Some of a page's text without its markup, which can tell where each part of it stands in the source. */
import type { ParsedPage } from "../../document/page.js";
import { offers } from "../../document/reader.js";
import type { Block, Inline, Position, Verbatim } from "../../document/tree.js";
import { positionIn, type SourceFile } from "../../facts/place.js";
import { lineOf } from "../machinery/line-fixes.js";

/** A stretch of an excerpt that comes from one place. */
export interface Piece extends Position {
  at: number;
  text: string;
  /** Whole lines of the source in which no character is markup. */
  isSource: boolean;
}

export interface Excerpt extends SourceFile {
  pieces: readonly Piece[];
  locate(at: number): Position;
}

/** A longer line is not searched word by word. */
const MAX_ALIGNED = 4000;

export function pieceAt(pieces: readonly Piece[], at: number): Piece | undefined {
  let low = 0;
  for (let high = pieces.length; high - low > 1; ) {
    const middle = (low + high) >> 1;
    if ((pieces[middle] as Piece).at <= at) low = middle;
    else high = middle;
  }
  return pieces[low];
}

function locate(page: ParsedPage, pieces: readonly Piece[], at: number): Position {
  const piece = pieceAt(pieces, at);
  if (!piece) return { line: 1, column: 1 };
  const offset = Math.max(0, Math.min(at - piece.at, piece.text.length));
  const within = positionIn(piece, offset);
  const line = piece.line + within.line - 1;
  if (piece.isSource) return { line, column: within.column };
  const source = lineOf(page, line);
  let cursor = within.line === 1 ? piece.column - 1 : 0;
  if (source.length > MAX_ALIGNED) return { line, column: cursor + 1 };
  // The source has the same words and marks in the same order, with escapes between them.
  const rowStart = offset - within.column + 1;
  const row = piece.text.slice(rowStart, rowStart + MAX_ALIGNED);
  for (const { 0: token, index } of row.matchAll(/[A-Za-z\d]+|./gs)) {
    const found = token === "\n" ? -1 : source.indexOf(token, cursor);
    if (index + token.length >= within.column) {
      return { line, column: (found < 0 ? cursor : found + within.column - 1 - index) + 1 };
    }
    if (found >= 0 && (token.trim() || found === cursor)) cursor = found + token.length;
  }
  return { line, column: cursor + 1 };
}

/** Typeset text has no-break spaces, and may have roff's mathematical star for a pointer's. */
export function asTyped(text: string): string {
  return text.replace(/[\u00a0\u2217]/g, (mark) => (mark === "\u00a0" ? " " : "*"));
}

class Builder {
  text = "";
  readonly pieces: Piece[] = [];

  constructor(
    private readonly page: ParsedPage,
    private readonly fontMark: string,
  ) {}

  private add(text: string, { line, column }: Position, isSource = false): void {
    this.pieces.push({ at: this.text.length, text, line, column, isSource });
    this.text += text;
  }

  private inlines(nodes: readonly Inline[], fontMark = this.fontMark): void {
    for (const node of nodes) {
      if (node.kind === "break") this.text += "\n";
      else if (node.kind === "reference") this.add(`${node.name}(${node.section})`, node);
      else if ("text" in node) this.add(asTyped(node.text), node);
      else if (node.kind === "link") this.inlines(node.children, fontMark);
      else {
        this.text += fontMark;
        this.inlines(node.children, "");
        this.text += fontMark;
      }
    }
  }

  private verbatim(block: Verbatim, isNested: boolean): void {
    const { lines, styled, fence, closed, endLine } = block;
    const first = block.line + Number(fence !== "");
    const isMarkdown = offers(this.page, "markdown");
    if (isMarkdown && !isNested) {
      const source = this.page.lines.slice(first - 1, endLine - Number(fence !== "" && closed));
      this.add(source.join("\n"), { line: first, column: 1 }, true);
    } else if (isMarkdown || !styled) this.add(lines.join("\n"), { line: first, column: 1 });
    else {
      for (const [index, line] of styled.entries()) {
        if (index > 0) this.text += "\n";
        this.inlines(line, "");
      }
    }
  }

  block(block: Block, isNested: boolean): void {
    if (block.kind === "verbatim") this.verbatim(block, isNested);
    else if ("content" in block) this.inlines(block.content);
  }
}

/** A block with none inside it. */
export interface Leaf {
  block: Block;
  /** In a list, a quote, a definition or a table. */
  isNested: boolean;
  /** It is what a definition defines. */
  isTerm?: boolean;
}

function childrenOf(block: Block): readonly Block[] | undefined {
  if (block.kind === "quote") return block.blocks;
  if (block.kind === "table") return block.rows.flat();
  return block.kind === "list" ? block.items.flatMap(({ blocks }) => blocks) : undefined;
}

/** The written blocks that hold text, in order. */
export function leavesOf(blocks: readonly Block[], isNested = false, leaves: Leaf[] = []): Leaf[] {
  for (const block of blocks) {
    const children = childrenOf(block);
    if (children) leavesOf(children, true, leaves);
    else if (block.kind === "definitions") {
      for (const { term, blocks: inner } of block.items) {
        leaves.push({ block: term, isNested: true, isTerm: true });
        leavesOf(inner, true, leaves);
      }
    } else if (("content" in block || block.kind === "verbatim") && !block.generated)
      leaves.push({ block, isNested });
  }
  return leaves;
}

/** `fontMark` is put on both sides of bold and italic words. */
export function excerptOf(
  page: ParsedPage,
  leaves: readonly Leaf[],
  { fontMark = "", afterBlock = "\n\n" } = {},
): Excerpt {
  const builder = new Builder(page, fontMark);
  for (const { block, isNested } of leaves) {
    builder.block(block, isNested);
    builder.text += afterBlock;
  }
  const { text, pieces } = builder;
  return { path: page.path, text, pieces, locate: (at) => locate(page, pieces, at) };
}

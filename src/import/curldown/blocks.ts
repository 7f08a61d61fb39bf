import { plainText } from "../../document/runs.js";
import type { Alignment, Block, Definition, Heading, List, Paragraph, Table } from "../../document/tree.js";
import type { Convention } from "../../read/curldown/fonts/convention.js";
import { folded, textOf } from "../../read/roff/outline.js";
import type { Comment } from "../comments.js";
import { codeFences } from "./code.js";
import { guardLineStart } from "./escape.js";
import { tagWithoutImpliedFonts, withoutBold, withoutImpliedFonts } from "./implied-fonts.js";
import { type InlineStyle, inlineLines } from "./inline.js";
import { inFont, linesOf, oneLineOf, type TextLine, touches } from "./lines.js";
import { isShredded, rewrapped } from "./rewrap.js";

export interface Style extends Pick<InlineStyle, "referencePrefixes" | "starlessLines"> {
  /** The page's `Fonts`. A page for cd2nroff has none, and gets only spellings that the script reads too. */
  convention: Convention | undefined;
  /** Lines of the roff whose words came out wrong even without stars. */
  carefulLines: ReadonlySet<number>;
}

const RULES: Record<Alignment, string> = { left: "---", center: ":-:", right: "--:" };

function prefixed(text: string, first: string, others: string): string {
  return text
    .split("\n")
    .map((line, index) => ((index === 0 ? first : others) + line).trimEnd())
    .join("\n");
}

function chunked(chunks: readonly string[]): string {
  return chunks.filter(Boolean).join("\n\n");
}

/** GitHub would take a backslash that touches an address for part of it. */
function lineBreakAfter(line: string): string {
  return /:\/\/|www\./.test(line.slice(line.lastIndexOf(" ") + 1)) ? " \\\n" : "\\\n";
}

/** One to a line, which is all that cd2nroff reads. Rulers are left out. */
export function commentLines(lines: readonly string[]): string {
  return lines
    .filter((line) => /[\p{L}\p{N}]/u.test(line))
    .map(
      (line) =>
        `<!-- ${line
          .replace(/[\s\p{Cc}]+/gu, " ")
          .trim()
          .replace(/--(?=!?>)/g, "-- ")
          .replaceAll("<!--", "<! --")} -->`,
    )
    .join("\n");
}

/** A licence or the like, as one comment. */
export function commentBlock(lines: readonly string[]): string {
  const each = commentLines(lines);
  return each.includes("\n") ? `<!--\n${each.replace(/^<!-- | -->$/gm, "")}\n-->` : each;
}

function has(blocks: readonly Block[], kind: Block["kind"]): boolean {
  return blocks.some((block) => block.kind === kind);
}

/** Writes a tree's blocks as chunks of markdown, which an empty line will part. */
class MarkdownWriter {
  private readonly chunks: string[] = [];
  private readonly suitsCd2nroff: boolean;
  private sectionTitle = "";
  /** The `##` that text written now would fall under. */
  private openItem: Heading | Paragraph | undefined;
  private commentsWritten = 0;

  constructor(
    private readonly style: Style,
    private readonly comments: readonly Comment[],
  ) {
    this.suitsCd2nroff = !style.convention;
  }

  write(blocks: readonly Block[]): string {
    this.writeOutermost(blocks, undefined);
    return chunked([...this.chunks, this.commentsAbove(Number.POSITIVE_INFINITY)]);
  }

  /** A comment waits for the end of its paragraph, which it would otherwise split. */
  private commentsAbove(line: number): string {
    const start = this.commentsWritten;
    while ((this.comments[this.commentsWritten]?.line ?? line) < line) this.commentsWritten++;
    return commentLines(this.comments.slice(start, this.commentsWritten).map(({ text }) => text));
  }

  /** Only here can a tag be a heading. `outer` is the tag that the blocks belong to. */
  private writeOutermost(blocks: readonly Block[], outer: Heading | Paragraph | undefined): void {
    let parent = outer;
    for (const block of blocks) {
      const allowsItems = !parent || this.suitsCd2nroff;
      if (block.kind === "section") {
        this.chunks.push(this.commentsAbove(block.line), `# ${this.heading(block)}`);
        this.sectionTitle = plainText(block.content).trim();
        [parent, this.openItem] = [undefined, undefined];
      } else if (block.kind === "item") {
        this.writeTag(block);
        parent = block;
      } else if (block.kind === "outdent") parent = outer;
      else if (block.kind === "definitions" && allowsItems) {
        for (const { term, blocks: body } of block.items) {
          this.writeTag(term);
          this.writeOutermost(body, term);
        }
      } else if (
        block.kind === "quote" &&
        (!this.needsQuote(block.blocks) || (allowsItems && has(block.blocks, "definitions")))
      )
        this.writeOutermost(block.blocks, parent);
      else if (block.kind !== "space") {
        this.chunks.push(this.commentsAbove(block.line));
        const chunk = this.chunkOf(block);
        if (block.kind === "subheading" && !this.suitsCd2nroff) this.openItem = undefined;
        if (chunk !== "" && this.openItem && this.openItem !== parent) {
          this.chunks.push("##");
          this.openItem = undefined;
        }
        this.chunks.push(chunk);
      }
    }
  }

  private writeTag(tag: Heading | Paragraph): void {
    this.chunks.push(this.commentsAbove(tag.line), `## ${this.label(oneLineOf(tag.content, tag.line))}`);
    this.openItem = tag;
  }

  /** Code, lists and items stand out by themselves. */
  private needsQuote(blocks: readonly Block[]): boolean {
    return !this.suitsCd2nroff && has(blocks, "paragraph");
  }

  private nested(blocks: readonly Block[]): string {
    const written = blocks.filter(({ kind }) => kind !== "space");
    // A comment first in a list's item would take the marker's line.
    return chunked(
      written.flatMap((block, index) => [
        index > 0 ? this.commentsAbove(block.line) : "",
        this.chunkOf(block),
      ]),
    );
  }

  private chunkOf(block: Block): string {
    switch (block.kind) {
      case "paragraph":
        return this.paragraph(linesOf(block.content));
      case "subheading":
        return this.suitsCd2nroff
          ? this.paragraph([inFont(oneLineOf(block.content, block.line), "B")])
          : `### ${this.headingText(withoutBold(oneLineOf(block.content, block.line)))}`;
      case "verbatim":
        return codeFences(block, this.sectionTitle, this.style.convention);
      case "table":
        return this.table(block);
      case "list":
        return this.list(block);
      case "quote":
        return this.needsQuote(block.blocks)
          ? this.quote(this.nested(block.blocks))
          : this.nested(block.blocks);
      case "definitions":
        return this.quote(this.innerItems(block.items));
      default:
        return block.kind === "rule" ? "***" : "";
    }
  }

  private quote(text: string): string {
    return this.suitsCd2nroff ? text : prefixed(text, "> ", "> ");
  }

  /** Headings do not nest, so an inner item's tag is a line above its text. */
  private innerItems(items: readonly Definition[]): string {
    const chunks: string[] = [];
    let tags: TextLine[] = [];
    for (const [index, { term, blocks }] of items.entries()) {
      tags.push({ ...oneLineOf(term.content, term.line), isAfterBreak: true });
      if (blocks.length === 0 && index < items.length - 1) continue;
      const [first] = blocks;
      const text = first?.kind === "paragraph" ? linesOf(first.content) : [];
      if (text[0]) text[0].isAfterBreak = true;
      chunks.push(this.paragraph(tags.concat(text)), this.nested(blocks.slice(text.length > 0 ? 1 : 0)));
      tags = [];
    }
    return chunked(chunks);
  }

  private list({ items }: List): string {
    const written = items.map(({ number, blocks }) => {
      const [marker, text] = [number || "-", this.nested(blocks)];
      // cd2nroff allows no indent, and the lines of a single paragraph need none.
      const isFlat = this.suitsCd2nroff && blocks[0]?.kind === "paragraph" && !text.includes("\n\n");
      return prefixed(text, `${marker} `, isFlat ? "" : " ".repeat(marker.length + 1));
    });
    return written.join(this.suitsCd2nroff || written.some((item) => item.includes("\n")) ? "\n\n" : "\n");
  }

  private inline(lines: readonly TextLine[]): string[] {
    const { carefulLines, starlessLines, referencePrefixes, convention } = this.style;
    return inlineLines(lines, {
      referencePrefixes,
      suitsCd2nroff: this.suitsCd2nroff,
      isCodeItalic: convention?.code !== "R",
      starlessLines,
      isCareful: lines.some((line) => touches(line, carefulLines)),
    });
  }

  private unimplied(line: TextLine): TextLine {
    const { convention, carefulLines } = this.style;
    return convention && !touches(line, carefulLines) ? withoutImpliedFonts(line, convention) : line;
  }

  private headingText(line: TextLine): string {
    return this.inline([line])
      .join("")
      .replace(/(?<=^| )#+$/, "\\$&");
  }

  /** A section's heading is set in no font. */
  private heading({ content, line }: Heading): string {
    return this.headingText(inFont(oneLineOf(content, line), "R"));
  }

  private label(tag: TextLine): string {
    const { convention, carefulLines } = this.style;
    if (convention) return this.headingText(tagWithoutImpliedFonts(tag, convention));
    // A code span reads better than escapes, and cd2nroff takes its backticks off.
    const [text, escaped] = [folded(textOf(tag)), this.headingText(inFont(tag, "R"))];
    const isPlain = escaped === text && !text.includes("*");
    return isPlain || /[`\\]/.test(text) || touches(tag, carefulLines) ? escaped : `\`${text}\``;
  }

  private paragraph(source: readonly TextLine[]): string {
    const { suitsCd2nroff } = this;
    const bare = source.map((line) => this.unimplied(line));
    const lines = !suitsCd2nroff && isShredded(source) ? rewrapped(bare) : bare;
    const written = this.inline(lines).map((text, index, texts) => {
      // cd2nroff has no line break, and would join the words around a backslash.
      const lineBreak = suitsCd2nroff ? "\n\n" : lineBreakAfter(texts[index - 1] ?? "");
      const lineEnd = index === 0 ? "" : lines[index]?.isAfterBreak ? lineBreak : "\n";
      const isFirst = index === 0 || lineEnd === "\n\n";
      return lineEnd + guardLineStart(suitsCd2nroff ? text.replace(/^\* /, "`*` ") : text, isFirst);
    });
    return written.join("");
  }

  /** GitHub needs a header row, so a table without one gets an empty one. */
  private table({ rows, headless, alignments }: Table): string {
    const rowOf = (cells: readonly string[]): string =>
      `|${cells.map((cell) => ` ${cell}`.trimEnd()).join(" |")} |`;
    const isHeaderBold = !headless && this.style.convention?.headers !== "R";
    const lines = rows.map((row, index) =>
      rowOf(
        row.map(({ content, line }) => {
          const cell = oneLineOf(content, line);
          const text = this.inline([
            isHeaderBold && index === 0 ? inFont(cell, "R") : this.unimplied(cell),
          ]).join("");
          return touches(cell, this.style.carefulLines) ? text : text.replaceAll("|", "\\|");
        }),
      ),
    );
    const header = headless ? rowOf(alignments.map(() => "")) : (lines.shift() ?? "");
    return [header, rowOf(alignments.map((alignment) => RULES[alignment])), ...lines].join("\n");
  }
}

/** The body of a page. `comments` are in the order of their lines. */
export function writeBody(blocks: readonly Block[], comments: readonly Comment[], style: Style): string {
  return new MarkdownWriter(style, comments).write(blocks);
}

import {
  type Block,
  type Code,
  folded,
  type Item,
  type Section,
  type Table,
  type TextLine,
  textOf,
} from "../../read/roff/outline.js";
import { backticksAround } from "../../render/code-span.js";
import { looksLikeC } from "../unmarked-code.js";
import { guardLineStart } from "./escape.js";
import { type InlineStyle, inlineLines } from "./inline.js";

export interface Style extends Omit<InlineStyle, "isCareful"> {
  /** Lines of the roff whose words came out wrong even without stars. */
  carefulLines: ReadonlySet<number>;
}

const ALIGNMENTS: Record<string, string> = { c: ":-:", r: "--:", n: "--:" };

function prefixed(text: string, first: string, others: string): string {
  return text
    .split("\n")
    .map((line, index) => ((index === 0 ? first : others) + line).trimEnd())
    .join("\n");
}

function inFont(line: TextLine, font: "R" | "B"): TextLine {
  return { line: line.line, spans: [{ text: textOf(line), font }] };
}

/** GitHub would take a backslash that touches an address for part of it. */
function lineBreakAfter(line: string): string {
  return /:\/\/|www\./.test(line.slice(line.lastIndexOf(" ") + 1)) ? " \\\n" : "\\\n";
}

function fenced(code: Code): string {
  const start = code.lines.findIndex((line) => line !== "");
  if (start < 0) return "";
  const text = code.lines.slice(start).join("\n").trimEnd();
  const fence = code.lines.some((line) => line.trimStart().startsWith("~~~"))
    ? backticksAround(text, 3)
    : "~~~";
  return `${fence}${looksLikeC(code) ? "c" : ""}\n${text}\n${fence}`;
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

/** Writes blocks as chunks of markdown, which an empty line will part. */
class MarkdownWriter {
  readonly chunks: string[] = [];
  /** The `##` item that text written now would fall under. */
  private openItem: Item | undefined;

  constructor(private readonly style: Style) {}

  writeSection({ title, blocks }: Section): void {
    if (title) this.chunks.push(`# ${this.heading(title)}`);
    this.openItem = undefined;
    this.writeOutermost(blocks, undefined);
  }

  /** Only here can an item be a heading. `parent` is the item that the blocks belong to. */
  private writeOutermost(blocks: readonly Block[], parent: Item | undefined): void {
    const allowsItems = !parent || this.style.suitsCd2nroff;
    for (const group of this.grouped(blocks, allowsItems)) {
      const block = group[0] as Block;
      if (block.kind === "item" && allowsItems) {
        for (const tag of block.tags) this.chunks.push(`## ${this.label(tag)}`);
        this.openItem = block;
        this.writeOutermost(block.blocks, block);
      } else if (block.kind === "indent" && (parent || !this.needsQuote(block.blocks, true))) {
        this.writeOutermost(block.blocks, parent);
      } else {
        const chunk = this.nested(group, false);
        if (chunk !== "" && block.kind !== "comment" && this.openItem && this.openItem !== parent) {
          this.chunks.push("##");
          this.openItem = undefined;
        }
        this.chunks.push(chunk);
      }
    }
  }

  /** Each block alone, but for items in a row that will share a quote. */
  private grouped(blocks: readonly Block[], allowsItems: boolean): Block[][] {
    const groups: Block[][] = [];
    for (const block of blocks) {
      const last = groups.at(-1);
      if (!allowsItems && block.kind === "item" && last?.[0]?.kind === "item") last.push(block);
      else groups.push([block]);
    }
    return groups;
  }

  /** Code, lists and items stand out by themselves. */
  private needsQuote(blocks: readonly Block[], isOutermost: boolean): boolean {
    const has = (kind: Block["kind"]): boolean => blocks.some((block) => block.kind === kind);
    return !this.style.suitsCd2nroff && has("paragraph") && !(isOutermost && has("item"));
  }

  /** `isIndented` says that the blocks are the body of an item, where `.RS` only keeps that indent. */
  private nested(blocks: readonly Block[], isIndented: boolean): string {
    const chunks = this.grouped(blocks, false).map((group) => {
      const block = group[0] as Block;
      if (block.kind === "item")
        return this.quote((group as Item[]).map((item) => this.nestedItem(item)).join("\n\n"));
      if (block.kind !== "indent") return this.leaf(block);
      const inner = this.nested(block.blocks, false);
      return !isIndented && this.needsQuote(block.blocks, false) ? this.quote(inner) : inner;
    });
    return chunks.filter(Boolean).join("\n\n");
  }

  private quote(text: string): string {
    return this.style.suitsCd2nroff ? text : prefixed(text, "> ", "> ");
  }

  /** Headings do not nest, so an inner item's tag is a bold line above its text. */
  private nestedItem({ tags, blocks }: Item): string {
    const [first] = blocks;
    const text = first?.kind === "paragraph" ? first.lines : [];
    const labels = tags.map((tag) => (tag.spans.every(({ font }) => font === "R") ? inFont(tag, "B") : tag));
    const lines = labels
      .concat(text)
      .map((line, index) => (index <= tags.length ? { ...line, isAfterBreak: true } : line));
    return [this.paragraph(lines), this.nested(blocks.slice(text.length > 0 ? 1 : 0), true)]
      .filter(Boolean)
      .join("\n\n");
  }

  private leaf(block: Exclude<Block, { kind: "item" | "indent" }>): string {
    switch (block.kind) {
      case "paragraph":
        return this.paragraph(block.lines);
      case "subsection":
        return this.style.suitsCd2nroff
          ? this.paragraph([inFont(block.title, "B")])
          : `### ${this.heading(block.title)}`;
      case "code":
        return fenced(block);
      case "table":
        return this.table(block);
      case "comment":
        return commentLines(block.lines);
      case "list": {
        const items = block.items.map(({ marker, blocks }) => {
          const text = this.nested(blocks, true);
          // cd2nroff allows no indent, and the lines of a single paragraph need none.
          const isFlat =
            this.style.suitsCd2nroff && blocks[0]?.kind === "paragraph" && !text.includes("\n\n");
          return prefixed(text, `${marker} `, isFlat ? "" : " ".repeat(marker.length + 1));
        });
        return items.join(
          this.style.suitsCd2nroff || items.some((item) => item.includes("\n")) ? "\n\n" : "\n",
        );
      }
    }
  }

  private inline(lines: readonly TextLine[]): string[] {
    const { carefulLines, starlessLines, referencePrefixes, suitsCd2nroff } = this.style;
    return inlineLines(lines, {
      referencePrefixes,
      suitsCd2nroff,
      starlessLines,
      isCareful: lines.some(({ line }) => carefulLines.has(line)),
    });
  }

  /** A heading is set in no font. */
  private heading(title: TextLine): string {
    return this.inline([inFont(title, "R")])
      .join("")
      .replace(/(?<=^| )#+$/, "\\$&");
  }

  /** A code span reads better than escapes, and cd2nroff takes its backticks off. */
  private label(tag: TextLine): string {
    const [text, escaped] = [folded(textOf(tag)), this.heading(tag)];
    const isPlain = escaped === text && !(this.style.suitsCd2nroff && text.includes("*"));
    return isPlain || /[`\\]/.test(text) || this.style.carefulLines.has(tag.line) ? escaped : `\`${text}\``;
  }

  private paragraph(lines: readonly TextLine[]): string {
    const { suitsCd2nroff } = this.style;
    const written = this.inline(lines).map((text, index, texts) => {
      const isAfterBreak = lines[index]?.isAfterBreak ?? false;
      // cd2nroff has no line break, and would join the words around a backslash.
      const lineEnd =
        index === 0
          ? ""
          : !isAfterBreak
            ? "\n"
            : suitsCd2nroff
              ? "\n\n"
              : lineBreakAfter(texts[index - 1] ?? "");
      return (
        lineEnd +
        guardLineStart(suitsCd2nroff ? text.replace(/^\* /, "`*` ") : text, index === 0 || lineEnd === "\n\n")
      );
    });
    return written.join("");
  }

  /** GitHub needs a header row, so a table without one gets an empty one. */
  private table({ rows, hasHeader, alignments }: Table): string {
    const width = rows.reduce((widest, row) => Math.max(widest, row.length), 0);
    const rowOf = (cell: (column: number) => string): string =>
      `|${Array.from({ length: width }, (_, column) => ` ${cell(column)}`.trimEnd()).join(" |")} |`;
    const lines = rows.map((row, index) =>
      rowOf((column) => {
        const cell = row[column];
        const text = cell ? this.inline([hasHeader && index === 0 ? inFont(cell, "R") : cell]).join("") : "";
        return cell && this.style.carefulLines.has(cell.line) ? text : text.replaceAll("|", "\\|");
      }),
    );
    const header = hasHeader ? (lines.shift() ?? "") : rowOf(() => "");
    return width === 0
      ? ""
      : [header, rowOf((column) => ALIGNMENTS[alignments[column] ?? ""] ?? "---"), ...lines].join("\n");
  }
}

export function writeBody(sections: readonly Section[], style: Style): string[] {
  const writer = new MarkdownWriter(style);
  for (const section of sections) writer.writeSection(section);
  return writer.chunks;
}

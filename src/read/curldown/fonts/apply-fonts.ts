import { allBlocks, plainText } from "../../../document/runs.js";
import type { Block, Heading, Inline, Paragraph, Position, Table, Verbatim } from "../../../document/tree.js";
import { paintCode, readFenceWords, usualStyle } from "./code-fonts.js";
import { type Convention, type NamedFont, readConvention } from "./convention.js";

/** The name in `name()`. */
export const FUNCTION_NAME = /(?<![\w.>-])[A-Za-z_]\w*(?=\(\))/g;

function inFont(node: Inline, font: NamedFont): Inline {
  const { line, column } = node;
  return font === "R" ? node : { kind: font === "B" ? "strong" : "emphasis", children: [node], line, column };
}

class FontSetter {
  private sectionTitle = "";

  constructor(
    private readonly convention: Convention,
    private readonly source: readonly string[],
  ) {}

  set(blocks: readonly Block[]): void {
    const terms = new Set<Block>();
    for (const block of allBlocks(blocks)) {
      if (block.kind === "section") this.sectionTitle = plainText(block.content).trim();
      else if (block.kind === "definitions") for (const { term } of block.items) terms.add(term);
      else if (block.kind === "verbatim") this.setCode(block);
      else if (block.kind === "table") this.setTable(block);
      else if (block.kind === "item" || block.kind === "subheading") {
        block.styled = true;
        this.setTag(block, block.kind === "item" ? this.convention.tags : "B");
      } else if (block.kind === "paragraph") {
        if (terms.has(block)) this.setTag(block, this.convention.tags);
        else this.setProse(block);
      }
    }
  }

  /** A tag that has the convention's own mark somewhere says for itself where that font is. */
  private setTag(tag: Heading | Paragraph, font: NamedFont): void {
    const isMarked = tag.content.some(({ kind }) => kind === (font === "B" ? "strong" : "emphasis"));
    if (font === "R" || isMarked) this.setProse(tag);
    else {
      tag.content = tag.content.map((node) => {
        if (node.kind === "reference") return inFont({ ...node, italic: false }, font);
        if (node.kind === "code" && this.convention.code !== "I")
          return inFont({ ...node, upright: true }, this.convention.code);
        return node.kind === "text" ? inFont(node, font) : node;
      });
    }
  }

  /** Only what stands outside any marks takes the convention's font. */
  private setProse(block: Heading | Paragraph): void {
    const { references, functions, code } = this.convention;
    block.content = block.content.flatMap((node): Inline | Inline[] => {
      if (node.kind === "code" && code !== "I") return inFont({ ...node, upright: true }, code);
      if (node.kind === "reference")
        return references === "R"
          ? { ...node, italic: false }
          : { ...node, italic: false, nameFont: references };
      return node.kind === "text" && functions !== "R" && node.text.includes("()")
        ? this.withFunctions(node.text, node)
        : node;
    });
  }

  private withFunctions(text: string, start: Position): Inline[] {
    const nodes: Inline[] = [];
    let waiting = { text: "", line: start.line, column: start.column };
    for (const [index, row] of text.split("\n").entries()) {
      const line = start.line + index;
      const column = index === 0 ? start.column : Math.max(0, this.source[line - 1]?.indexOf(row) ?? 0) + 1;
      let done = 0;
      if (index > 0) waiting.text += "\n";
      for (const { 0: name, index: at } of row.matchAll(FUNCTION_NAME)) {
        waiting.text += row.slice(done, at);
        if (waiting.text !== "") nodes.push({ kind: "text", ...waiting });
        nodes.push(
          inFont({ kind: "text", text: name, line, column: column + at }, this.convention.functions),
        );
        done = at + name.length;
        waiting = { text: "", line, column: column + done };
      }
      waiting.text += row.slice(done);
    }
    return [...nodes, { kind: "text", ...waiting }];
  }

  /** GitHub needs a header row, so an empty one stands for none. */
  private setTable(table: Table): void {
    const [header = []] = table.rows;
    const isEmpty = table.rows.length > 1 && header.every(({ content }) => plainText(content) === "");
    if (isEmpty) table.rows.shift();
    if (isEmpty || this.convention.headers !== "B") table.headless = true;
    for (const cell of this.convention.headers === "I" ? header : [])
      cell.content = cell.content.map((node) => inFont(node, "I"));
  }

  private setCode(block: Verbatim): void {
    const opening = block.fence === "" ? "" : (this.source[block.line - 1] ?? "");
    const words = opening.slice(opening.indexOf(block.fence)).replace(/^[~`]*[ \t]*\S*/, "");
    const { style = usualStyle(this.sectionTitle, block.language), phrases } = readFenceWords(words);
    if (style === "plain" && phrases.length === 0) return;
    const fonts = paintCode(block.lines.join("\n"), style, phrases, this.convention);
    if (fonts.every((font) => font === "R")) return;
    let offset = 0;
    block.styled = block.lines.map((text, index) => {
      const line = block.line + 1 + index;
      const margin = Math.max(0, (this.source[line - 1]?.length ?? 0) - text.length);
      const nodes: Inline[] = [];
      for (let start = 0, end = 1; start < text.length; end++) {
        const font = fonts[offset + start] ?? "R";
        if (end < text.length && fonts[offset + end] === font) continue;
        nodes.push(
          inFont({ kind: "text", text: text.slice(start, end), line, column: margin + start + 1 }, font),
        );
        start = end;
      }
      offset += text.length + 1;
      return nodes;
    });
  }
}

/** As `.SS` does, a `###` ends the item above it. */
function withSubsections(blocks: readonly Block[]): Block[] {
  let isInItem = false;
  return blocks.flatMap((block): Block | Block[] => {
    const endsItem = isInItem && block.kind === "subheading";
    if (["section", "item", "subheading", "outdent"].includes(block.kind)) isInItem = block.kind === "item";
    return endsItem ? [{ kind: "outdent", line: block.line, endLine: block.line }, block] : block;
  });
}

/** Gives a page that has `Fonts` the look that it declares. `source` is the file's lines. */
export function applyFonts(blocks: Block[], entries: readonly string[], source: readonly string[]): void {
  for (const [index, block] of withSubsections(blocks).entries()) blocks[index] = block;
  new FontSetter(readConvention(entries), source).set(blocks);
}

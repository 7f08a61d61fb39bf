/** An outline's blocks to the tree's. */
import type { Block, Definitions, Heading, Paragraph, Span, Table, Verbatim } from "../../document/tree.js";
import { codeNodes, proseNodes } from "./inline-tree.js";
import { positionOf } from "./origin.js";
import type * as Outline from "./outline.js";
import { textOf } from "./outline.js";
import { looksLikeC } from "./unmarked-code.js";

function spanOf(lines: readonly Outline.TextLine[]): Span {
  const [line, last] = [lines[0]?.line ?? 1, lines.at(-1)];
  const place = last?.spans.findLast(({ pieces }) => pieces?.length)?.pieces?.at(-1)?.place ?? 0;
  return { line, endLine: Math.max(line, last?.line ?? 1, positionOf(place).line) };
}

function paragraph(lines: readonly Outline.TextLine[]): Paragraph {
  return { kind: "paragraph", content: proseNodes(lines), ...spanOf(lines) };
}

function heading(kind: Heading["kind"], title: Outline.TextLine): Heading {
  return { ...paragraph([title]), kind };
}

function verbatim({ lines: styled }: Outline.Code): Verbatim | undefined {
  const lines = styled.map((line) => textOf(line).trimEnd());
  const [start, end] = [lines.findIndex(Boolean), lines.findLastIndex(Boolean) + 1];
  if (start < 0) return undefined;
  const shown = styled.slice(start, end);
  return {
    kind: "verbatim",
    lines: lines.slice(start, end),
    styled: shown.map(codeNodes),
    fence: "",
    language: looksLikeC({ lines }) ? "c" : "",
    closed: true,
    ...spanOf(shown),
  };
}

function table({ rows, hasHeader, alignments }: Outline.Table): Table | undefined {
  const width = rows.reduce((widest, row) => Math.max(widest, row.length), 0);
  if (width === 0) return undefined;
  const columns = Array.from({ length: width }, (_, column) => column);
  return {
    kind: "table",
    alignments: columns.map((column) => {
      const letter = alignments[column];
      return letter === "c" ? "center" : letter === "r" || letter === "n" ? "right" : "left";
    }),
    rows: rows.map((row) =>
      columns.map((column) => paragraph([row[column] ?? { line: row.at(-1)?.line ?? 1, spans: [] }])),
    ),
    ...(hasHeader ? {} : { headless: true }),
    ...spanOf(rows.flat()),
  };
}

/** Collects the blocks of a page, or of one container. */
class Blocks {
  readonly blocks: Block[] = [];

  /** Only at a section's own margin is an item a heading, as in curldown. */
  addOutermost(blocks: readonly Outline.Block[]): void {
    let isInItem = false;
    for (const block of blocks) {
      const isItem = block.kind === "item";
      // `.RS` below an item keeps to the item's indent.
      const continues: boolean = isInItem && block.kind === "indent";
      if (isInItem && !isItem && !continues) this.addBreak("outdent");
      if (isItem) for (const tag of block.tags) this.blocks.push({ ...heading("item", tag), styled: true });
      if (isItem || (continues && block.kind === "indent")) this.addAll(block.blocks, true);
      else this.add(block);
      isInItem = isItem || continues;
    }
  }

  addAll(blocks: readonly Outline.Block[], isItemBody = false): this {
    for (const block of blocks) {
      if (isItemBody && block.kind === "indent") this.addAll(block.blocks);
      else this.add(block);
    }
    return this;
  }

  private add(block: Outline.Block): void {
    if (block.kind === "paragraph") this.push(paragraph(block.lines));
    else if (block.kind === "code") this.push(verbatim(block));
    else if (block.kind === "table") this.push(table(block));
    else if (block.kind === "subsection") this.push(heading("subheading", block.title));
    else if (block.kind === "item") this.addDefinition(block);
    else if (block.kind === "list") this.addList(block);
    else if (block.kind === "indent") {
      const { blocks } = new Blocks().addAll(block.blocks);
      const [first, last] = [blocks[0], blocks.at(-1)];
      if (first && last) this.push({ kind: "quote", blocks, line: first.line, endLine: last.endLine });
    }
  }

  private addList({ items }: Outline.Block & { kind: "list" }): void {
    const listed = items.map(({ marker, blocks }) => ({
      number: marker === "-" ? "" : marker,
      blocks: new Blocks().addAll(blocks, true).blocks,
    }));
    const endLine = listed.at(-1)?.blocks.at(-1)?.endLine ?? items.at(-1)?.line ?? 1;
    this.push({ kind: "list", items: listed, line: items[0]?.line ?? 1, endLine });
  }

  private addDefinition(item: Outline.Item): void {
    const { blocks } = new Blocks().addAll(item.blocks, true);
    const span = spanOf(item.tags);
    if (this.blocks.at(-1)?.kind !== "definitions") this.push({ kind: "definitions", items: [], ...span });
    const list = this.blocks.at(-1) as Definitions;
    list.endLine = blocks.at(-1)?.endLine ?? span.endLine;
    for (const tag of item.tags)
      list.items.push({ term: paragraph([tag]), blocks: tag === item.tags.at(-1) ? blocks : [] });
  }

  private push(block: Block | undefined): void {
    if (!block) return;
    const last = this.blocks.at(-1)?.kind;
    const followsText = last && !["section", "item", "subheading", "outdent"].includes(last);
    if (followsText && block.kind !== "subheading") this.addBreak("space");
    this.blocks.push(block);
  }

  private addBreak(kind: "space" | "outdent"): void {
    const line = this.blocks.at(-1)?.endLine ?? 1;
    this.blocks.push({ kind, line, endLine: line });
  }
}

export function treeBlocks(sections: readonly Outline.Section[]): Block[] {
  const page = new Blocks();
  for (const { title, blocks } of sections) {
    if (title) page.blocks.push(heading("section", title));
    page.addOutermost(blocks);
  }
  return page.blocks;
}

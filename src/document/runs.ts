import { isPageLink, type Reference, referenceIn } from "./references.js";
import type { Block, Inline, Position } from "./tree.js";

/** roff's names: roman, italic, bold, and both. */
export type Font = "R" | "I" | "B" | "BI";

/** A stretch of text in one font: inline content as its reader meets it, with the nesting resolved. */
export interface Run extends Position {
  text: string;
  font: Font;
  isCode?: boolean;
  /** A hard line break. Its text is a line feed, which in any other run is only a space. */
  isBreak?: boolean;
  reference?: Reference | undefined;
  url?: string | undefined;
}

const ITALIC: Record<Font, Font> = { R: "I", I: "I", B: "BI", BI: "BI" };
const BOLD: Record<Font, Font> = { R: "B", I: "BI", B: "B", BI: "BI" };

function isItalicReference(node: Inline | undefined): boolean {
  return node?.kind === "reference" && node.italic;
}

function collect(nodes: readonly Inline[], font: Font, runs: Run[]): void {
  for (let index = 0; index < nodes.length; index++) {
    const node = nodes[index] as Inline;
    const { line, column } = node;
    switch (node.kind) {
      case "text": {
        // `a(3)/b(3)` is one span.
        const joins =
          font === "R" &&
          index > 0 &&
          isItalicReference(nodes[index - 1]) &&
          isItalicReference(nodes[index + 1]);
        runs.push({ text: node.text, font: joins && !/\s/.test(node.text) ? "I" : font, line, column });
        break;
      }
      case "code": {
        const reference = referenceIn(node);
        runs.push({
          text: node.text,
          font: node.upright ? font : ITALIC[font],
          line,
          column,
          isCode: true,
          reference,
        });
        break;
      }
      case "reference": {
        if (node.nameFont) {
          const nameFont = (node.nameFont === "B" ? BOLD : ITALIC)[font];
          runs.push({ text: node.name, font: nameFont, line, column, reference: node });
          runs.push({ text: `(${node.section})`, font, line, column: column + node.name.length });
          break;
        }
        const text = `${node.name}(${node.section})`;
        runs.push({ text, font: node.italic && font === "R" ? "I" : font, line, column, reference: node });
        break;
      }
      case "break":
        runs.push({ text: "\n", font, line, column, isBreak: true });
        break;
      case "link":
        collectLink(node, font, runs);
        break;
      default:
        collect(node.children, node.kind === "strong" ? BOLD[font] : ITALIC[font], runs);
    }
  }
}

function collectLink(link: Inline & { kind: "link" }, font: Font, runs: Run[]): void {
  const label: Run[] = [];
  collect(link.children, font, label);
  const text = textOf(label);
  if (isPageLink(link.url) && text !== "") {
    for (const run of label) runs.push({ ...run, url: link.url });
    return;
  }
  const address = link.url === `mailto:${text}` ? text : link.url;
  if (text === address) label.length = 0;
  for (const run of label) runs.push({ ...run, url: link.url, reference: undefined });
  const last = label.at(-1);
  const line = last ? last.line + last.text.split("\n").length - 1 : link.line;
  const position = { font, line, column: link.column };
  runs.push({ text: last ? " <" : "<", ...position }, { text: address, url: link.url, ...position });
  runs.push({ text: ">", ...position });
}

export function toRuns(nodes: readonly Inline[], font: Font = "R"): Run[] {
  const runs: Run[] = [];
  collect(nodes, font, runs);
  return runs;
}

export function textOf(runs: readonly Pick<Run, "text">[]): string {
  let text = "";
  for (const run of runs) text += run.text;
  return text;
}

export function plainText(nodes: readonly Inline[]): string {
  const first = nodes[0];
  return nodes.length === 1 && first?.kind === "text" ? first.text : textOf(toRuns(nodes));
}

/** Every block in reading order, with those inside others: cells and terms too. */
export function allBlocks(blocks: readonly Block[], found: Block[] = []): Block[] {
  for (const block of blocks) {
    found.push(block);
    if (block.kind === "list") for (const item of block.items) allBlocks(item.blocks, found);
    else if (block.kind === "quote") allBlocks(block.blocks, found);
    else if (block.kind === "table") for (const row of block.rows) allBlocks(row, found);
    else if (block.kind === "definitions")
      for (const item of block.items) allBlocks([item.term, ...item.blocks], found);
  }
  return found;
}

/** A prototype whose parameters hang below it, by `.TP` or `.RS`, is read as an item. In markdown it is code. */
import { plainText } from "../document/runs.js";
import type { Block, Heading, Inline, Paragraph, Verbatim } from "../document/tree.js";

const UNFINISHED = /^[\w *]+\([^)]*$/;

function codeOf(tag: Heading, rest: Paragraph): Verbatim {
  const styled: Inline[][] = [[...tag.content], []];
  for (const node of rest.content) {
    const last = styled.at(-1) as Inline[];
    const isLineEnd = node.kind === "text" && node.text === "\n";
    if (node.kind === "break" || (isLineEnd && plainText(last).endsWith(","))) styled.push([]);
    else last.push(isLineEnd ? { ...node, text: " " } : node);
  }
  const lines = styled.map((line) => plainText(line));
  const span = { line: tag.line, endLine: rest.endLine };
  return { kind: "verbatim", lines, styled, fence: "", language: "c", closed: true, ...span };
}

export function withHangingPrototypes(blocks: readonly Block[]): Block[] {
  const result: Block[] = [];
  let isSynopsis = false;
  for (const block of blocks) {
    if (block.kind === "section") isSynopsis = /^SYNOPSIS$/i.test(plainText(block.content).trim());
    const tag = result.at(-1);
    const isRest = isSynopsis && block.kind === "paragraph" && /\) ?;?$/.test(plainText(block.content));
    if (isRest && tag?.kind === "item" && UNFINISHED.test(plainText(tag.content)))
      result[result.length - 1] = codeOf(tag, block);
    else result.push(block);
  }
  return result;
}

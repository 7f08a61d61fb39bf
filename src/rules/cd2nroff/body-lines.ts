import type { ParsedPage } from "../../document/page.js";
import { allBlocks } from "../../document/runs.js";
import type { Block } from "../../document/tree.js";

/** The paragraph, heading or code block that each line belongs to. Lines of long comments belong to none. */
export function blocksByLine(page: ParsedPage): Map<number, Block> {
  const blocks = new Map<number, Block>();
  for (const block of allBlocks(page.blocks)) {
    if ((block.kind !== "verbatim" && !("content" in block)) || block.generated) continue;
    for (let line = block.line; line <= block.endLine; line++) blocks.set(line, block);
  }
  for (const comment of page.longComments) {
    for (let line = comment.line; line <= comment.endLine; line++) blocks.delete(line);
  }
  return blocks;
}

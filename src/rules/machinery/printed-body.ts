import { PrintedText } from "../../document/printed-text.js";
import { allBlocks } from "../../document/runs.js";
import type { Block, Document } from "../../document/tree.js";

/** All that a roff page prints, with an empty line after each block, for the rules that search text. */
export class PrintedBody extends PrintedText {
  private readonly blocks: { block: Block; end: number }[] = [];

  constructor({ blocks }: Document) {
    super();
    for (const block of allBlocks(blocks)) {
      const lines =
        "content" in block ? [block.content] : block.kind === "verbatim" ? block.styled : undefined;
      if (!lines) continue;
      for (const nodes of lines) this.addLine(nodes);
      this.blocks.push({ block, end: this.text.length });
      this.addLine([]);
    }
  }

  /** The block that holds all of a stretch. */
  blockAt(start: number, end: number): Block | undefined {
    let [low, high] = [0, this.blocks.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if ((this.blocks[middle]?.end ?? 0) <= start) low = middle + 1;
      else high = middle;
    }
    const holder = this.blocks[low];
    return holder && end <= holder.end ? holder.block : undefined;
  }
}

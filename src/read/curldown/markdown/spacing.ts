import type { Block } from "../../../document/tree.js";

/** Collects blocks, with a `space` wherever cd2nroff writes an empty line. */
export class SpacedBlocks {
  readonly blocks: Block[] = [];
  /** An empty line has been seen since the last prose. Code does not use it up. */
  private gap = false;
  /** Nothing has followed the last heading. */
  private fresh = false;

  noteEmptyLine(): void {
    this.gap = true;
  }

  /** A comment on one line counts as an empty line of prose. */
  noteComment(line: number, endLine: number): void {
    if (!this.fresh && line === endLine) this.addSpace(line);
    this.gap = true;
  }

  add(block: Block): void {
    if (block.kind === "paragraph" || block.kind === "verbatim") {
      this.addSpace(block.line);
      if (block.kind === "paragraph") this.gap = false;
    } else {
      // Lists, quotes, tables and rules bring their own space above.
      this.fresh = "content" in block || block.kind === "outdent";
      if (!this.fresh) this.gap = true;
    }
    this.blocks.push(block);
  }

  private addSpace(line: number): void {
    if (this.gap && !this.fresh) this.blocks.push({ kind: "space", line, endLine: line });
    this.fresh = false;
  }
}

import type { Marks } from "./emphasis.js";
import { MAX_DEPTH, tooDeep } from "./fault.js";
import type { Inline, Position } from "./tree.js";

export type Mark = "*" | "**" | "_" | "__" | "[";

export interface Opener extends Marks {
  mark: Mark;
  /** The text node that holds the mark until a closer is found. */
  index: number;
  position: Position;
}

/** The marks that wait for a closer, and how the nodes after one become its children. */
export class Openers {
  /** Innermost last. */
  readonly all: Opener[] = [];
  private readonly byMark: Partial<Record<Mark, Opener[]>> = {};
  private readonly depths = new Map<Inline, number>();

  constructor(private readonly nodes: Inline[]) {}

  push(opener: Opener): void {
    this.all.push(opener);
    this.byMark[opener.mark] ??= [];
    this.byMark[opener.mark]?.push(opener);
  }

  innermost(mark: Mark): Opener | undefined {
    return this.byMark[mark]?.at(-1);
  }

  /** Leaves the innermost such mark as text. */
  drop(mark: Mark): void {
    this.byMark[mark]?.pop();
  }

  /** Marks that were opened inside it stay text. */
  close(opener: Opener, wrap: (children: Inline[]) => Inline): void {
    for (let top = this.all.pop(); top; top = top === opener ? undefined : this.all.pop()) {
      if (this.innermost(top.mark) === top) this.drop(top.mark);
    }
    // A link holds no other link.
    if (opener.mark === "[") this.byMark["["] = [];
    const children = this.nodes.splice(opener.index + 1);
    const node = wrap(children);
    const depth = 1 + children.reduce((deepest, child) => Math.max(deepest, this.depths.get(child) ?? 0), 0);
    if (depth > MAX_DEPTH) throw tooDeep(node.line);
    this.depths.set(node, depth);
    this.nodes[opener.index] = node;
  }
}

import { count } from "./count.js";

/** Room for the folds' tags, the comment's marker and the note on what was left out. */
const RESERVE_BYTES = 1500;

/** Keeps a report under a size by leaving out whole items, so that what remains is valid markdown. */
export class Budget {
  private left: number;
  private readonly omitted = new Map<string, number>();

  constructor(maxBytes: number) {
    this.left = maxBytes - RESERVE_BYTES;
  }

  get room(): number {
    return this.left;
  }

  /** Renders items in order until one does not fit. `weightOf` says how many `noun`s an item stands for. */
  take<T>(
    noun: string,
    items: readonly T[],
    render: (item: T) => string,
    weightOf: (item: T) => number = () => 1,
  ): string[] {
    const taken: string[] = [];
    for (const item of items) {
      const text = render(item);
      const size = Buffer.byteLength(text) + 2;
      if (size > this.left) break;
      this.left -= size;
      taken.push(text);
    }
    const omitted = items.slice(taken.length).reduce((sum, item) => sum + weightOf(item), 0);
    if (omitted > 0) this.omitted.set(noun, (this.omitted.get(noun) ?? 0) + omitted);
    return taken;
  }

  /** Lets `work` use only a part of what is left. */
  share<T>(part: number, work: () => T): T {
    const withheld = Number.isFinite(this.left) ? this.left * (1 - part) : 0;
    this.left -= withheld;
    const result = work();
    this.left += withheld;
    return result;
  }

  /** A closing note, or "" when all is there. */
  omissions(elsewhere: string, hasCutBlocks: boolean): string {
    const parts = [...this.omitted].map(
      ([noun, number]) => (noun === "page" ? "the details of " : "") + count(number, noun),
    );
    if (hasCutBlocks) parts.push("the ends of long blocks");
    return parts.length > 0
      ? `_Left out for length: ${parts.join("; ")}.${elsewhere && ` See ${elsewhere}.`}_`
      : "";
  }
}

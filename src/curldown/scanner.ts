import { type Enclosed, isLetter } from "./emphasis.js";
import type { Position } from "./tree.js";

/** Look-ups in a paragraph's text. Each remembers what it saw, which keeps parsing linear on hostile input. */
export class Scanner {
  private row = 0;
  private rowStart = 0;
  private rowEnd: number;
  private readTo = 0;
  private lastLineBreak = -1;
  private lastSpace = -1;
  private lastLetter = -1;
  private backtickRuns: Map<number, number[]> | undefined;
  private hasCommentEnd = true;
  private readonly nextMatches = new Map<RegExp, number>();

  /** `columnOf` gives the source column at which a row of the text starts. */
  constructor(
    private readonly text: string,
    private readonly firstLine: number,
    private readonly columnOf: (row: number) => number,
  ) {
    this.rowEnd = text.indexOf("\n");
  }

  /** Offsets must be asked for in order. */
  locate(offset: number): Position {
    while (this.rowEnd >= 0 && this.rowEnd < offset) {
      this.row++;
      this.rowStart = this.rowEnd + 1;
      this.rowEnd = this.text.indexOf("\n", this.rowStart);
    }
    return { line: this.firstLine + this.row, column: this.columnOf(this.row) + offset - this.rowStart };
  }

  /** Where the next run of exactly `length` backticks starts, or -1. */
  closingBackticks(from: number, length: number): number {
    if (!this.backtickRuns) {
      this.backtickRuns = new Map();
      for (const run of [...this.text.matchAll(/`+/g)].reverse()) {
        const starts = this.backtickRuns.get(run[0].length);
        if (starts) starts.push(run.index);
        else this.backtickRuns.set(run[0].length, [run.index]);
      }
    }
    const starts = this.backtickRuns.get(length) ?? [];
    while ((starts.at(-1) ?? from) < from) starts.pop();
    return starts.at(-1) ?? -1;
  }

  /** The offset just past the next `-->`, or -1. */
  commentEnd(from: number): number {
    const index = this.hasCommentEnd ? this.text.indexOf("-->", from) : -1;
    this.hasCommentEnd = index >= 0;
    return index < 0 ? -1 : index + 3;
  }

  /** Whether a global `pattern` matches at or after an offset. Offsets must be asked for in order. */
  hasAhead(pattern: RegExp, from: number): boolean {
    let next = this.nextMatches.get(pattern) ?? -1;
    if (next < from) {
      pattern.lastIndex = from;
      next = pattern.exec(this.text)?.index ?? Number.POSITIVE_INFINITY;
      this.nextMatches.set(pattern, next);
    }
    return Number.isFinite(next);
  }

  /** What lies from `start` up to `end`. Ends must be asked for in order. */
  between(start: number, end: number): Enclosed {
    for (; this.readTo < end; this.readTo++) {
      const character = this.text.charAt(this.readTo);
      if (character === "\n") this.lastLineBreak = this.readTo;
      if (character <= " ") this.lastSpace = this.readTo;
      else if (isLetter(character)) this.lastLetter = this.readTo;
    }
    return {
      hasLineBreak: this.lastLineBreak >= start,
      hasSpace: this.lastSpace >= start,
      hasLetter: this.lastLetter >= start,
    };
  }
}

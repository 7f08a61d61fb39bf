import { type Run, toRuns } from "./runs.js";
import type { Inline, Position } from "./tree.js";

/**
 * Inline content as one string, which knows where each character was written. It is exact for roff, whose reader
 * starts a new node wherever the source stops running alongside the text.
 */
export class PrintedText {
  text = "";
  private readonly starts: number[] = [];
  private readonly runs: Run[] = [];

  /** A line feed follows each of `lines`: paragraphs' content, or the `styled` lines of code. */
  constructor(lines: Iterable<readonly Inline[]> = []) {
    for (const nodes of lines) this.addLine(nodes);
  }

  addLine(nodes: readonly Inline[]): void {
    for (const run of toRuns(nodes)) {
      this.starts.push(this.text.length);
      this.runs.push(run);
      this.text += run.text;
    }
    this.text += "\n";
  }

  positionAt(offset: number): Position {
    const index = this.runIndexAt(offset);
    const { line, column } = this.runs[index] ?? { line: 1, column: 1 };
    return { line, column: column + Math.max(0, offset - (this.starts[index] ?? 0)) };
  }

  /** Whether the character is in bold, italics or constant width. */
  isMarkedAt(offset: number): boolean {
    const run = this.runs[this.runIndexAt(offset)];
    return run !== undefined && (run.font !== "R" || run.isCode === true || run.reference !== undefined);
  }

  private runIndexAt(offset: number): number {
    let [low, high] = [0, this.starts.length];
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      if ((this.starts[middle] as number) <= offset) low = middle;
      else high = middle;
    }
    return low;
  }
}

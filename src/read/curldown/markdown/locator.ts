import type { Position } from "../../../document/tree.js";

/** Turns offsets in a paragraph's text into places in the source. They must be asked for in order. */
export class Locator {
  private row = 0;
  private rowStart = 0;
  private rowEnd: number;
  private rowColumn: number;

  /** `columnOf` gives the source column at which a row of the text starts. */
  constructor(
    private readonly text: string,
    private readonly firstLine: number,
    private readonly columnOf: (row: number) => number,
  ) {
    this.rowEnd = text.indexOf("\n");
    this.rowColumn = columnOf(0);
  }

  fromStart(): Locator {
    return new Locator(this.text, this.firstLine, this.columnOf);
  }

  locate(offset: number): Position {
    while (this.rowEnd >= 0 && this.rowEnd < offset) {
      this.rowStart = this.rowEnd + 1;
      this.rowEnd = this.text.indexOf("\n", this.rowStart);
      this.rowColumn = this.columnOf(++this.row);
    }
    return { line: this.firstLine + this.row, column: this.rowColumn + Math.max(0, offset - this.rowStart) };
  }
}

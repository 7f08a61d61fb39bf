import { MAX_PAGE_BYTES } from "../../document/fault.js";
import { Refusal } from "./log.js";

/** Twenty times what the longest manuals have. */
export const MAX_LINES = 100_000;
const MAX_PARTS = 250_000;

export function tooManyLines(line: number): Refusal {
  return new Refusal(
    line,
    "The page is over the limit of 100,000 lines, those of its macros included. Split it.",
  );
}

export const MAX_CELLS = 50_000;

export function tooManyCells(line: number): Refusal {
  return new Refusal(
    line,
    "The page's tables are over the limit of 50,000 cells, or of 1,000 in a row. Split them.",
  );
}

/** A few definitions can stand for any amount of text, and each part of the text costs memory. */
export class Budget {
  private characters = MAX_PAGE_BYTES;
  private lines = MAX_LINES;
  private parts = MAX_PARTS;

  spendText(length: number, line: number): void {
    this.characters -= length;
    if (this.characters < 0)
      throw new Refusal(
        line,
        "With its definitions filled in, the page is over the limit of 4 MiB. Split it.",
      );
  }

  spendLine(line: number): void {
    if (--this.lines < 0) throw tooManyLines(line);
  }

  /** Counts what may become a node of its own: an escape, a reference, a cell, or a macro's argument. */
  spendParts(text: string, line: number): void {
    const marks = /^[.']/.test(text) ? /[\\(\t"]| +/g : /[\\(\t]/g;
    while (marks.test(text)) {
      if (--this.parts < 0)
        throw new Refusal(line, "The page is over the limit of 250,000 escapes and arguments. Split it.");
    }
  }
}

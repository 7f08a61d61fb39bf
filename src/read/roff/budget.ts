import { growthLimit } from "../../document/budget.js";
import { MAX_PAGE_BYTES } from "../../document/fault.js";
import { Refusal } from "./log.js";

/** Far more than any manual has. */
export const MAX_LINES = 100_000;
const MAX_PARTS = 150_000;

export function tooManyLines(line: number): Refusal {
  return new Refusal(line, "The page is over the limit of 100,000 lines. Split it.");
}

export const MAX_CELLS = 50_000;

export function tooManyCells(line: number): Refusal {
  return new Refusal(
    line,
    "The page's tables are over the limit of 50,000 cells, or of 1,000 in a row. Split them.",
  );
}

const spelt = (count: number): string => count.toLocaleString("en-US");

/** A few definitions can stand for any amount of text, so what a page may cost goes by its own size. */
export class Budget {
  private readonly limits: Record<"characters" | "lines" | "escapes and arguments", number>;
  private readonly spent = { characters: 0, lines: 0, "escapes and arguments": 0 };

  constructor(size: number) {
    this.limits = {
      characters: Math.min(MAX_PAGE_BYTES, 4 * growthLimit(size)),
      lines: Math.min(MAX_LINES, 2000 + 2 * size),
      "escapes and arguments": Math.min(MAX_PARTS, 10_000 + 8 * size),
    };
  }

  spendText(length: number, line: number): void {
    this.spend("characters", length, line);
  }

  spendLine(line: number): void {
    this.spend("lines", 1, line);
  }

  /** Counts what may become a node of its own: an escape, a reference, a cell, or a macro's argument. */
  spendParts(text: string, line: number): void {
    const marks = /^[.']/.test(text) ? /[\\(\t"]| +/g : /[\\(\t]/g;
    while (marks.test(text)) this.spend("escapes and arguments", 1, line);
  }

  private spend(unit: keyof Budget["spent"], amount: number, line: number): void {
    this.spent[unit] += amount;
    if (this.spent[unit] <= this.limits[unit]) return;
    const limit = `the limit of ${spelt(this.limits[unit])} ${unit} for a file of this size`;
    throw new Refusal(
      line,
      `With its macros and strings filled in, the page is over ${limit}. Use fewer of them, or split it.`,
    );
  }
}

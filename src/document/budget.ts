import { MAX_PAGE_BYTES, PageError, tooLarge } from "./fault.js";
import { decode, type Source } from "./source.js";

/** curl's whole command-line manual, the longest real page that we know, uses under a tenth of each. */
const MAX_LINES = 400_000;
const MAX_WORDS = 1_000_000;
const MAX_MARKUP = 150_000;

/** Enough of an oversized file to tell whether it is a page. */
const SNIFF_BYTES = 64 * 1024;
const FREE_GROWTH = 64 * 1024;
const GROWTH_PER_CHARACTER = 8;

const spelt = (count: number): string => String(count).replace(/\B(?=(?:\d{3})+$)/g, ",");

/** How many characters a source of this size may gain from text that is written once and printed many times. */
export function growthLimit(size: number): number {
  return Math.min(MAX_PAGE_BYTES, FREE_GROWTH + GROWTH_PER_CHARACTER * size);
}

export function growthMessage(cause: string, limit: number): string {
  return `${cause} make the page grow past the limit of ${spelt(limit)} characters for a file of this size. Use fewer of them.`;
}

function countMatches(text: string, pattern: RegExp): number {
  let count = 0;
  while (pattern.test(text)) count++;
  return count;
}

/** For the text of one page, which may be in many files. */
export function tooLong(texts: readonly string[]): PageError | undefined {
  const size = texts.reduce((sum, text) => sum + text.length, 0);
  if (size <= MAX_LINES) return undefined;
  if (size > MAX_PAGE_BYTES) return tooLarge();
  const count = (pattern: RegExp): number =>
    texts.reduce((sum, text) => sum + countMatches(text, pattern), 0);
  const over = (limit: number, unit: string): PageError =>
    new PageError(
      "page-limit",
      1,
      `The page is over the limit of ${spelt(limit)} ${unit}. Split it into smaller pages.`,
    );
  if (count(/\r?\n|\r/g) > MAX_LINES) return over(MAX_LINES, "lines");
  return count(/[^\s,]+/g) > MAX_WORDS ? over(MAX_WORDS, "words") : undefined;
}

/** A file's text. Of one that is over a limit, only the start. */
export function readSource(bytes: Uint8Array): { source: Source; limitFault: PageError | undefined } {
  const whole = bytes.length > MAX_PAGE_BYTES ? undefined : decode(bytes);
  const limitFault = whole ? tooLong([whole.text]) : tooLarge();
  return { source: whole && !limitFault ? whole : decode(bytes.subarray(0, SNIFF_BYTES)), limitFault };
}

/** What reading one file may cost. A few bytes of markdown can stand for much work, or for much output. */
export class Budget {
  /** The line that is being read. */
  line = 1;
  private markupLeft: number;
  private growthLeft: number;

  /** `share` is the file's part of a page that is made of many. */
  constructor(
    private readonly size: number,
    private readonly share = 1,
  ) {
    this.markupLeft = Math.ceil(MAX_MARKUP * share);
    this.growthLeft = growthLimit(size);
  }

  /** Counts blocks, list items, table cells, marks and references. Throws a PageError past the limit. */
  spendMarkup(count = 1): void {
    this.markupLeft -= count;
    if (this.markupLeft >= 0) return;
    const limit = `the limit of ${spelt(MAX_MARKUP)} paragraphs, list items, table cells, marks and references`;
    const message =
      this.share < 1
        ? `This file is over its share of ${limit} in one manual. Shorten it.`
        : `The page is over ${limit}. Split it into smaller pages.`;
    throw new PageError("page-limit", this.line, message);
  }

  /** Counts output that the source does not spell out. `cause` is a plural, such as "Links". */
  spendGrowth(characters: number, cause: string): void {
    this.growthLeft -= characters;
    if (this.growthLeft >= 0) return;
    throw new PageError("page-limit", this.line, growthMessage(cause, growthLimit(this.size)));
  }
}

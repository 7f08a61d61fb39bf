import type { ParsedPage } from "../../document/page.js";

export const FORMAT_NAMES = ["roff", "text", "html"] as const;
export type FormatName = (typeof FORMAT_NAMES)[number];

/** A kind of generated file. */
export interface Format {
  /** What follows `<stem>.<section>` in a file's name. */
  suffix: string;
  render(page: ParsedPage, date: string): string;
  /** Only files that pass this are ever overwritten or deleted. */
  isGenerated(content: string): boolean;
  withoutDate(content: string): string;
  /** A file about all the pages. */
  index?: { path: string; render(): string };
}

import type { Dialect } from "./dialect.js";
import { PageError } from "./fault.js";
import type { Page, ParsedPage } from "./page.js";

/** What a source can give to a rule or a writer, besides the tree that every source has. */
export type Offer =
  /** The file is a page by itself, with a title, a NAME and sections. */
  | "whole-page"
  /** `lines` are markdown. */
  | "markdown"
  /** `lines` are roff. */
  | "roff"
  /** `header` holds curldown's fields. */
  | "curldown-header"
  /** curl's scripts can build it. */
  | "cd2nroff"
  /** It is one of the files of an option manual. */
  | "option-manual";

/** How one kind of source file is read. Code that follows the reader asks what it offers, and never which it is. */
export interface Reader {
  offers: readonly Offer[];
  /** False for a source that is a man page already. */
  generatesRoff: boolean;
  /** Throws a PageError for a file that cannot be read. */
  parse(page: Page, dialect: Dialect): ParsedPage;
  /** The same file with other content, as a fix or an editor leaves it. */
  reread(page: Page, bytes: Uint8Array, dialect: Dialect): Page;
  /** For a document of many files: those that `page` puts in it, and the whole that their trees make. */
  assembly?: {
    contentsOf(page: Page): readonly Page[];
    assemble(tree: ParsedPage, contents: readonly ParsedPage[]): ParsedPage;
  };
}

export function offers({ reader }: Pick<Page, "reader">, offer: Offer): boolean {
  return reader.offers.includes(offer);
}

/** The other files that a page stands for. Most stand only for themselves. */
export function contentsOf(page: Page): readonly Page[] {
  return page.reader.assembly?.contentsOf(page) ?? [];
}

export function tryParsePage(page: Page, dialect: Dialect): ParsedPage | PageError {
  if (page.fault) return page.fault;
  try {
    return page.reader.parse(page, dialect);
  } catch (error) {
    if (error instanceof PageError) return error;
    throw error;
  }
}

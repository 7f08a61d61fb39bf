import { exactView } from "../cd2nroff/exact-view.js";
import type { Config } from "../config/config.js";
import type { Page, ParsedPage } from "../document/page.js";
import { offers } from "../document/reader.js";
import type { Document } from "../document/tree.js";

/** Only a curldown page has an exact style. Nobody needs managen's bytes. */
export function isExact(page: Page, config: Config): boolean {
  return config.exact === true && offers(page, "curldown-header");
}

/** The page as the reader of this project's man pages gets it. */
export function readerView(page: ParsedPage, config: Config): Document {
  return isExact(page, config) ? exactView(page) : page;
}

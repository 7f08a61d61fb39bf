import { exactView } from "../cd2nroff/exact-view.js";
import type { Config } from "../config/config.js";
import type { ParsedPage } from "../document/page.js";
import type { Document } from "../document/tree.js";
import { isPart } from "../read/options/manual.js";

/** The page as the reader of this project's man pages gets it. */
export function readerView(page: ParsedPage, config: Config): Document {
  return config.exact && !isPart(page) ? exactView(page) : page;
}

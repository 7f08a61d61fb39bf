import type { ParsedPage } from "../document/page.js";
import { writePage } from "./body.js";

/** The script's bytes for a page, as if its file were cleanly saved and its header plainly written. */
export function renderExact(page: ParsedPage, date: string): string {
  const input = {
    fileName: page.fileName.replace(/[\r\n]/g, " "),
    meta: page.meta,
    body: [...page.lines.slice(page.header.endLine), ""].join("\n"),
    headerEnd: page.header.endLine,
    referencePrefixes: page.referencePrefixes,
    impliedProtocolsLine: page.impliedProtocolsLine,
  };
  return writePage(input, date, []);
}

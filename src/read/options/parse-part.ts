import { emptyLog } from "../../document/body-log.js";
import { silencesAtTop } from "../../document/comments.js";
import type { Page, ParsedPage } from "../../document/page.js";
import { contentsOf } from "../../document/reader.js";
import { linesOf } from "../../document/source.js";
import type { Block } from "../../document/tree.js";
import { parseBlocks } from "../curldown/markdown/block-tree.js";
import { DATE_PLACEHOLDER, expandText, withDate } from "./body-text.js";
import { INDEX_NAME, isPart, type OptionPart, type Part } from "./manual.js";
import { optionBlocks } from "./option-blocks.js";

export type ParsedPart = ParsedPage & Part;

/** A file's own part of the manual. The index has none. Throws a PageError for a file that cannot be read. */
export function parsePart(part: Part): ParsedPart {
  const lines = linesOf(part.source);
  const log = emptyLog();
  const prefixes = [part.manual.settings.command.toLowerCase()];
  const context = { referencePrefixes: prefixes, log, env: { isOptionManual: true } };
  log.silences = silencesAtTop(lines, part.header.endLine);
  const body = part.role === "index" ? [] : parseBlocks(lines, part.header.endLine, context);
  expandText(body, part.manual);
  return {
    ...part,
    ...log,
    fileName: INDEX_NAME,
    lines,
    blocks: part.option ? optionBlocks(part as OptionPart, body) : body,
    sections: [],
    referencePrefixes: prefixes,
    impliedProtocolsLine: undefined,
  };
}

/** The whole manual, from its index and the trees of what that lists. */
export function assemble(index: ParsedPage, contents: readonly ParsedPage[]): ParsedPage {
  const startsApart = ({ blocks: [first] }: ParsedPage): Block[] =>
    first?.kind === "paragraph" || first?.kind === "verbatim" ? [{ kind: "space", line: 1, endLine: 1 }] : [];
  return { ...index, blocks: contents.flatMap((part) => [...startsApart(part), ...part.blocks]) };
}

export function mentionsDate(page: Page): boolean {
  return (
    isPart(page) && [page, ...contentsOf(page)].some(({ source }) => source.text.includes(DATE_PLACEHOLDER))
  );
}

/** The date is known only when a page is rendered. */
export function dated(document: ParsedPage, date: string): ParsedPage {
  return mentionsDate(document) ? { ...document, blocks: withDate(document.blocks, date) } : document;
}

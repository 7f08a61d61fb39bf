import { silencesAtTop } from "./comments.js";
import { type Dialect, referencePrefixes } from "./dialect.js";
import { PageError } from "./fault.js";
import { type GeneratedName, generatedBlocks } from "./generated-sections.js";
import { parseBlocks } from "./markdown/block-tree.js";
import type { BodyLog } from "./markdown/body-log.js";
import { emptyLog } from "./markdown/body-log.js";
import { fileNameOf, type Page } from "./page.js";
import { plainText } from "./runs.js";
import { linesOf } from "./source.js";
import type { Block, Document } from "./tree.js";

/** A `#` heading as written, placeholders included. */
export interface Section {
  title: string;
  line: number;
}

/** A document, with what the rules need to know about how it was written. */
export interface ParsedPage extends Document, Page, BodyLog {
  lines: readonly string[];
  sections: Section[];
  referencePrefixes: readonly string[];
  /** In curl 8.7 and 8.8 PROTOCOLS had no placeholder: this is the EXAMPLE line that it stands before. */
  impliedProtocolsLine: number | undefined;
}

export function findSection(page: Pick<ParsedPage, "sections">, title: string): Section | undefined {
  return page.sections.find((section) => section.title === title);
}

/** The same for a section and its placeholder, in any letter case. */
export function sectionName(title: string): string {
  return title.replaceAll("%", "").toUpperCase();
}

function placeholderName(title: string): GeneratedName | undefined {
  return title === "%PROTOCOLS%" ? "PROTOCOLS" : title === "%AVAILABILITY%" ? "AVAILABILITY" : undefined;
}

function impliedProtocolsLine(page: Page, sections: Section[]): number | undefined {
  const { source, protocols, addedIn } = page.meta;
  if (source !== "libcurl" || protocols.length === 0 || addedIn !== "") return undefined;
  if (sections.some(({ title }) => title === "PROTOCOLS" || placeholderName(title))) return undefined;
  return findSection({ sections }, "EXAMPLE")?.line;
}

/** Throws a PageError for a page that cannot be read. */
function parsePage(page: Page, dialect: Dialect): ParsedPage {
  if (page.fault) throw page.fault;
  const lines = linesOf(page.source);
  const log = emptyLog();
  const context = { referencePrefixes: referencePrefixes(page.meta.project, dialect), log, env: {} };
  if (page.source.text.includes("<!--")) log.silences = silencesAtTop(lines, page.header.endLine);
  const blocks: Block[] = [];
  const sections: Section[] = [];
  for (const block of parseBlocks(lines, page.header.endLine, context)) {
    const title = block.kind === "section" ? plainText(block.content).trim() : undefined;
    if (title !== undefined) sections.push({ title, line: block.line });
    const name = title && placeholderName(title);
    if (name) blocks.push(...generatedBlocks(name, page.meta, block.line));
    else blocks.push(block);
  }
  const impliedLine = impliedProtocolsLine(page, sections);
  if (impliedLine) {
    const index = blocks.findIndex((block) => block.line === impliedLine);
    blocks.splice(index, 0, ...generatedBlocks("PROTOCOLS", page.meta, impliedLine));
  }
  return {
    path: page.path,
    source: page.source,
    header: page.header,
    meta: page.meta,
    fault: undefined,
    fileName: fileNameOf(page.path),
    lines,
    blocks,
    sections,
    constructs: log.constructs,
    looseMarks: log.looseMarks,
    silences: log.silences,
    longComments: log.longComments,
    referencePrefixes: context.referencePrefixes,
    impliedProtocolsLine: impliedLine,
  };
}

/** Gives the PageError that `parse` throws as a value. */
export function orFault(parse: () => ParsedPage): ParsedPage | PageError {
  try {
    return parse();
  } catch (error) {
    if (error instanceof PageError) return error;
    throw error;
  }
}

export function tryParsePage(page: Page, dialect: Dialect): ParsedPage | PageError {
  return orFault(() => parsePage(page, dialect));
}

import { fileNameOf } from "../snapshot/paths.js";
import type { BodyLog } from "./body-log.js";
import type { PageError } from "./fault.js";
import type { Header } from "./header.js";
import { splitManFileName } from "./man-file-name.js";
import type { Reader } from "./reader.js";
import { type NameLine, type Reference, readNameLine } from "./references.js";
import type { RoffLog } from "./roff-log.js";
import { linesOf, type Source } from "./source.js";
import type { Document, Metadata } from "./tree.js";

/** A file that is, or is meant to be, a page. Its body is parsed only when needed. */
export interface Page {
  /** With `/` between folders on every system. */
  path: string;
  reader: Reader;
  source: Source;
  header: Header;
  meta: Metadata;
  /** Set when the page cannot be read any further. */
  fault: PageError | undefined;
  /** For a document with many sources: its file's name less the section, and its NAME line. */
  outputStem?: string | undefined;
  nameLine?: NameLine | undefined;
  /** The page leaves its section to the build, so `meta.section` is only the likely one. */
  isSectionOpen?: boolean | undefined;
  /** The `.so` stubs and symbolic links that lead to it. */
  aliasFiles?: AliasFile[] | undefined;
}

export interface AliasFile extends Reference {
  path: string;
}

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
  /** For a page whose reader offers "roff". */
  roff?: RoffLog | undefined;
}

type Body = Pick<ParsedPage, "lines" | "blocks" | "sections" | "referencePrefixes"> &
  Partial<Pick<ParsedPage, "impliedProtocolsLine" | "roff">>;

/** Field by field: V8 gives each object made by a spread its own shape, which slows every rule that reads it. */
export function withBody(page: Page, log: BodyLog, body: Body): ParsedPage {
  return {
    path: page.path,
    reader: page.reader,
    source: page.source,
    header: page.header,
    meta: page.meta,
    fault: page.fault,
    outputStem: page.outputStem,
    nameLine: page.nameLine,
    isSectionOpen: page.isSectionOpen,
    aliasFiles: page.aliasFiles,
    constructs: log.constructs,
    looseMarks: log.looseMarks,
    silences: log.silences,
    longComments: log.longComments,
    fileName: fileNameOf(page.path),
    lines: body.lines,
    blocks: body.blocks,
    sections: body.sections,
    referencePrefixes: body.referencePrefixes,
    impliedProtocolsLine: body.impliedProtocolsLine,
    roff: body.roff,
  } satisfies Record<keyof ParsedPage, unknown>;
}

export function findSection(page: Pick<ParsedPage, "sections">, title: string): Section | undefined {
  return page.sections.find((section) => section.title === title);
}

/** The same for a section and its placeholder, in any letter case. */
export function sectionName(title: string): string {
  return title.replaceAll("%", "").toUpperCase();
}

export function isManualSection(text: string): boolean {
  return /^(?:\d[A-Za-z0-9]{0,15}|[nl])$/.test(text);
}

export function nameLineOf({ source, header, nameLine, reader }: Page): NameLine | undefined {
  if (nameLine || !reader.offers.includes("markdown")) return nameLine;
  // Splitting only the top of the page is several times as fast.
  const start = source.text.indexOf("\n---\n\n# NAME\n");
  const end = start < 0 ? -1 : source.text.indexOf("\n\n# ", start + "\n---\n".length);
  const top =
    end < 0
      ? undefined
      : readNameLine(linesOf({ ...source, text: source.text.slice(0, end + 1) }), header.endLine);
  return top ?? readNameLine(linesOf(source), header.endLine);
}

/** The file's name without `.md`, or without a roff page's ending. */
export function stemOf(path: string): string {
  const name = fileNameOf(path);
  return /\.md$/i.test(name) ? name.slice(0, -".md".length) : (splitManFileName(name)?.name ?? name);
}

/** What `man` finds the page by. */
export function outputStemOf(page: Page): string {
  return page.outputStem ?? stemOf(page.path);
}

/** Every name that a page answers to: its file's first, then its title, those in NAME, and its aliases. */
export function namesOf(page: Page): string[] {
  const { meta, aliasFiles = [] } = page;
  const names = [
    outputStemOf(page),
    meta.title,
    ...(nameLineOf(page)?.names ?? []),
    ...(meta.aliases ?? []),
    ...aliasFiles.map(({ name }) => name),
  ];
  return [...new Set(names)].filter(Boolean);
}

/** The package's public interface. All that is exported here must keep working in every later release. */

import { renderExact } from "./cd2nroff/exact.js";
import { checkOptions } from "./config/library-options.js";
import { PageError } from "./document/fault.js";
import type { ParsedPage } from "./document/page.js";
import { tryParsePage } from "./document/reader.js";
import type { Document } from "./document/tree.js";
import { importPage } from "./import/import-page.js";
import { Analysis } from "./project/analysis.js";
import { filesToCheck, Project } from "./project/project.js";
import { readPage } from "./read/curldown/read-page.js";
import { renderHtml as writeHtml } from "./render/html/page.js";
import { renderRoff as writeRoff } from "./render/roff.js";
import { renderText as writeText } from "./render/text.js";
import { buildFindings } from "./rules/machinery/build-findings.js";
import { memorySnapshot, toBytes } from "./snapshot/memory-snapshot.js";
import { buildDate } from "./system/date.js";

export type { Block, Document, Inline, Metadata } from "./document/tree.js";

/** The settings of `.curldown.yml` that concern a page's content, in camel case. */
export interface Options {
  project?: string;
  referencePrefixes?: readonly string[];
  protocols?: readonly string[];
  tlsBackends?: readonly string[];
  requiredFields?: readonly string[];
  externalPages?: readonly string[];
  sectionOrder?: readonly string[];
  /** Paths or globs among the files given to `check`; `false` reads none. */
  headers?: readonly string[] | false;
  versionList?: string | false;
  cd2nroff?: boolean;
  rules?: Readonly<Record<string, Finding["severity"] | "off">>;
}

export interface Finding {
  file: string;
  line: number;
  column: number;
  severity: "error" | "warning" | "notice";
  rule: string;
  message: string;
}

export interface RenderOptions {
  /** `YYYY-MM-DD`. Default: `SOURCE_DATE_EPOCH`, else today. */
  date?: string;
}

/** A page that cannot be rendered rightly. The message starts with the file and the line. */
export class CurldownError extends Error {
  override readonly name = "CurldownError";

  constructor(
    readonly file: string,
    readonly line: number,
    readonly rule: string,
    reason: string,
  ) {
    super(`${file}:${line}: ${reason}`);
  }
}

/** The exact style works from source lines, which the public tree does not carry. */
const sources = new WeakMap<Document, ParsedPage>();

function dateOf({ date = buildDate() }: RenderOptions): string {
  if (typeof date === "string" && /^\d{4}-\d\d-\d\d$/.test(date)) return date;
  throw new TypeError("The option date must be text in the form YYYY-MM-DD.");
}

/** Throws a CurldownError for a page that cannot be rendered rightly. */
export function parse(content: string | Uint8Array, options: Options & { fileName?: string } = {}): Document {
  const { fileName = "page.md", ...settings } = options;
  checkOptions(settings);
  const page = tryParsePage(readPage(fileName.replaceAll("\\", "/"), toBytes(content), options), options);
  if (page instanceof PageError) throw new CurldownError(fileName, page.line, page.rule, page.message);
  const fault = buildFindings(page, options).find((finding) => finding.blocksRendering);
  if (fault) throw new CurldownError(fileName, fault.line, fault.rule, fault.message);
  const document = { fileName: page.fileName, meta: page.meta, blocks: page.blocks };
  sources.set(document, page);
  return document;
}

/** With `exact`, the bytes that cd2nroff writes for the source that `document` was parsed from. */
export function renderRoff(document: Document, options: RenderOptions & { exact?: boolean } = {}): string {
  const date = dateOf(options);
  if (!options.exact) return writeRoff(document, date);
  const source = sources.get(document);
  if (!source) {
    throw new TypeError("The exact style needs the very document that parse() returned, not a copy.");
  }
  return renderExact(source, date);
}

/** `width` is in columns (default 78). `styled` adds terminal codes for bold and underline. */
export function renderText(
  document: Document,
  options: RenderOptions & { width?: number; styled?: boolean } = {},
): string {
  return writeText(document, { ...options, date: dateOf(options) });
}

/** One whole HTML file. `hrefOf` gives the address of a page that the document refers to, if there is one. */
export function renderHtml(
  document: Document,
  options: RenderOptions & {
    hrefOf?: (reference: { name: string; section: string }) => string | undefined;
  } = {},
): string {
  return writeHtml(document, { hrefOf: options.hrefOf, date: dateOf(options) });
}

/** Checks files, keyed by path, as one project. Files that are not pages are passed over. */
export function check(
  files: Readonly<Record<string, string | Uint8Array>>,
  options: Options = {},
): Finding[] {
  checkOptions(options);
  const names = new Map(Object.keys(files).map((name) => [name.replaceAll("\\", "/"), name]));
  const snapshot = memorySnapshot(new Map([...names].map(([path, name]) => [path, files[name] ?? ""])));
  const project = new Project(snapshot, options);
  const analysis = new Analysis(project);
  return filesToCheck(project)
    .flatMap((page) => analysis.findingsOf(page))
    .map(({ file, line, column, severity, rule, message }) => ({
      file: names.get(file) ?? file,
      line,
      column,
      severity,
      rule,
      message,
    }));
}

export interface ImportOptions {
  /** For the problems, and for a title or section that `.TH` leaves out. */
  fileName?: string;
  /** For a page whose opening comment has none. */
  copyright?: string;
  license?: string;
  /** In place of that in `.TH`. */
  source?: string;
}

export interface ImportResult {
  /** Undefined for an alias, and for a page that is refused. */
  markdown: string | undefined;
  /** The file that a `.so` stub names. */
  aliasOf: string | undefined;
  /** An error is a refusal, or something that was not carried over. Lines are the roff's. */
  problems: { file: string; line: number; severity: "error" | "notice"; message: string }[];
}

/** Converts a man(7) page to curldown, builds that again, and compares the words. */
export function importRoff(content: string | Uint8Array, options: ImportOptions = {}): ImportResult {
  for (const [name, value] of Object.entries(options)) {
    if (!["fileName", "copyright", "license", "source"].includes(name)) {
      throw new TypeError(`The option ${name} is not known; see docs/library.md.`);
    }
    if (value !== undefined && (typeof value !== "string" || value.trim() === "")) {
      throw new TypeError(`The option ${name} must be text.`);
    }
  }
  const file = options.fileName ?? "page";
  const result = importPage(file.replaceAll("\\", "/"), toBytes(content), options);
  if (result.kind === "alias") return { markdown: undefined, aliasOf: result.target, problems: [] };
  if (result.kind === "refused") {
    const { line, message } = result;
    return {
      markdown: undefined,
      aliasOf: undefined,
      problems: [{ file, line, severity: "error", message }],
    };
  }
  const problems = result.remarks.map((remark) => ({ file, ...remark }));
  return { markdown: result.markdown, aliasOf: undefined, problems };
}

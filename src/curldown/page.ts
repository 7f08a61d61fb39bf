import { CONFLICT_MESSAGE, conflictLines } from "./conflicts.js";
import { canonicalName, type Dialect, knownBackends, knownProtocols, projectName } from "./dialect.js";
import { MAX_PAGE_BYTES, PageError, tooLarge } from "./fault.js";
import { type FieldName, type Header, keyEntry, readHeader, valuesOf } from "./header.js";
import { type NameLine, readNameLine } from "./references.js";
import { decode, linesOf, type Source } from "./source.js";
import type { Metadata } from "./tree.js";

/** A file that is, or is meant to be, a page. Its body is parsed only when needed. */
export interface Page {
  /** With `/` between folders on every system. */
  path: string;
  source: Source;
  header: Header;
  meta: Metadata;
  /** Set when the page cannot be read any further. */
  fault: PageError | undefined;
  /** For a document with many sources: its file's name less the section, and its NAME line. */
  outputStem?: string;
  nameLine?: NameLine | undefined;
}

/** Enough of an oversized file to tell whether it is a page. */
const SNIFF_BYTES = 64 * 1024;

export function isManualSection(text: string): boolean {
  return /^(?:\d[A-Za-z0-9]{0,15}|[nl])$/.test(text);
}

function readMetadata(header: Header, dialect: Dialect): Metadata {
  const text = (field: FieldName): string => valuesOf(header, field).join(", ");
  const source = text("Source");
  const addedIn = text("Added-in");
  return {
    title: text("Title"),
    section: text("Section"),
    source,
    project: projectName(source, dialect),
    addedIn: addedIn.toLowerCase() === "n/a" ? "n/a" : addedIn,
    protocols: valuesOf(header, "Protocol").map((name) => canonicalName(name, knownProtocols(dialect))),
    backends: valuesOf(header, "TLS-backend").map((name) => canonicalName(name, knownBackends(dialect))),
    seeAlso: [...valuesOf(header, "See-also")],
  };
}

function headerFault(header: Header, meta: Metadata): PageError | undefined {
  const fault = (line: number, message: string): PageError => new PageError("broken-header", line, message);
  if (header.dashLine !== undefined) {
    return fault(
      header.dashLine,
      "An editor has turned this line's hyphens into a dash. Write three hyphens, `---`, above and below the header.",
    );
  }
  if (!header.opened) {
    return fault(
      header.line,
      "The header has no opening line. Start the page with `---`, the fields and `---`.",
    );
  }
  if (!header.closed) {
    return fault(header.line, "The header is never closed. Add a `---` line after its last field.");
  }
  const { strayLine } = header;
  if (strayLine !== undefined) {
    const remedy =
      "Write `Key: value`, or `  - value` under a list; close quotes and brackets; end the header with `---`.";
    return fault(strayLine, `This header line cannot be read. ${remedy}`);
  }
  if (!meta.title || !meta.section) {
    const [field, remedy] = meta.title
      ? ["Section", "one, such as `Section: 3`"]
      : ["Title", "`Title:` and the page's name"];
    const slip = header.entries.find((entry) => !entry.field && entry.key[0]?.toUpperCase() === field[0]);
    if (slip) {
      return fault(
        slip.line,
        `The header has no \`${field}\`. Write that, if \`${slip.key.slice(0, 40)}\` was meant for it.`,
      );
    }
    return fault(header.endLine, `The header has no \`${field}\`. Add ${remedy}.`);
  }
  if (isManualSection(meta.section)) return undefined;
  const line = keyEntry(header, "Section")?.line ?? header.line;
  return fault(
    line,
    "`Section` is not a manual section. Write a digit and any letters, such as `1`, `3` or `3ssl`.",
  );
}

/** At least the lines of the header: just those, where it plainly starts the file. */
function headerLines(source: Source): string[] {
  const end = source.text.startsWith("---\n") ? source.text.indexOf("\n---", 3) : -1;
  const top = source.text.slice(0, end + 4);
  return end < 0 || top.includes("\r") ? linesOf(source) : top.split("\n");
}

export function missingHeader(): Header {
  return {
    line: 1,
    endLine: 1,
    opened: false,
    closed: false,
    entries: [],
    byField: {},
    preambleLine: undefined,
  };
}

/** For a file known to be meant as a page: what is wrong with it is its `fault`. */
export function readPage(path: string, bytes: Uint8Array, dialect: Dialect): Page {
  const isTooLarge = bytes.length > MAX_PAGE_BYTES;
  const source = decode(isTooLarge ? bytes.subarray(0, SNIFF_BYTES) : bytes);
  const header = readHeader(headerLines(source)) ?? missingHeader();
  const meta = readMetadata(header, dialect);
  const fault = isTooLarge ? tooLarge() : headerFault(header, meta);
  const [conflict] = fault?.rule === "broken-header" ? conflictLines(source, linesOf(source)) : [];
  return {
    path,
    source,
    header,
    meta,
    fault: conflict ? new PageError("conflict-marker", conflict, CONFLICT_MESSAGE) : fault,
  };
}

export function nameLineOf({ source, header, nameLine }: Page): NameLine | undefined {
  if (nameLine) return nameLine;
  // Splitting only the top of the page is several times as fast.
  const start = source.text.indexOf("\n---\n\n# NAME\n");
  const end = start < 0 ? -1 : source.text.indexOf("\n\n# ", start + "\n---\n".length);
  const top =
    end < 0
      ? undefined
      : readNameLine(linesOf({ ...source, text: source.text.slice(0, end + 1) }), header.endLine);
  return top ?? readNameLine(linesOf(source), header.endLine);
}

export function fileNameOf(path: string): string {
  return path.slice(path.lastIndexOf("/") + 1);
}

export function stemOf(path: string): string {
  return fileNameOf(path).replace(/\.md$/i, "");
}

/** What `man` finds the page by. */
export function outputStemOf(page: Page): string {
  return page.outputStem ?? stemOf(page.path);
}

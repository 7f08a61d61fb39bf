import { readSource } from "../../document/budget.js";
import { CONFLICT_MESSAGE, conflictLines } from "../../document/conflicts.js";
import {
  buildsWithScript,
  canonicalName,
  type Dialect,
  knownBackends,
  knownProtocols,
  projectName,
  type Script,
} from "../../document/dialect.js";
import { PageError } from "../../document/fault.js";
import {
  EXTRA_FIELDS,
  type FieldName,
  type Header,
  keyEntry,
  missingHeader,
  valuesOf,
} from "../../document/header.js";
import { isManualSection, type Page, stemOf } from "../../document/page.js";
import type { Reader } from "../../document/reader.js";
import { linesOf, type Source } from "../../document/source.js";
import type { Metadata } from "../../document/tree.js";
import { splitStem } from "./file-name.js";
import { readHeader } from "./header.js";
import { parsePandocPage } from "./pandoc/parse.js";
import { readAsPandoc } from "./pandoc/read-page.js";
import { parsePage } from "./parse.js";

const CURLDOWN_READER: Reader = {
  offers: ["whole-page", "markdown", "curldown-header", "cd2nroff"],
  generatesRoff: true,
  parse: parsePage,
  reread: ({ path, header }, bytes, dialect) => readPage(path, bytes, dialect, header.script),
};
const READER_WITHOUT_SCRIPT: Reader = {
  ...CURLDOWN_READER,
  offers: ["whole-page", "markdown", "curldown-header"],
};

const PANDOC_READER: Reader = {
  ...CURLDOWN_READER,
  offers: ["whole-page", "markdown"],
  parse: parsePandocPage,
};

/** cd2nroff fails on our extra fields. So a page that has one is not meant for it, unless the project says otherwise. */
function readerFor(header: Header, dialect: Dialect): Reader {
  if (dialect.exact || buildsWithScript(dialect, header.script)) return CURLDOWN_READER;
  return EXTRA_FIELDS.some((field) => header.byField[field]) ? READER_WITHOUT_SCRIPT : CURLDOWN_READER;
}

function readMetadata(header: Header, dialect: Dialect): Metadata {
  const text = (field: FieldName): string => valuesOf(header, field).join(", ");
  const source = text("Source");
  const addedIn = text("Added-in");
  const names = (field: FieldName, known: readonly string[]): string[] =>
    valuesOf(header, field).map((name) => canonicalName(name, known));
  const meta: Metadata = {
    title: text("Title"),
    section: text("Section"),
    source,
    project: projectName(source, dialect),
    addedIn: addedIn.toLowerCase() === "n/a" ? "n/a" : addedIn,
    protocols: names("Protocol", knownProtocols(dialect, header.script)),
    backends: names("TLS-backend", knownBackends(dialect, header.script)),
    seeAlso: [...valuesOf(header, "See-also")],
  };
  if (header.byField.Date) meta.date = text("Date");
  if (header.byField.Manual) meta.volume = text("Manual");
  if (text("Aliases")) meta.aliases = [...valuesOf(header, "Aliases")];
  if (header.byField.Fonts) meta.fonts = [...valuesOf(header, "Fonts")];
  return meta;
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

/** For a file known to be meant as a page: what is wrong with it is its `fault`. */
export function readPage(path: string, bytes: Uint8Array, dialect: Dialect, script?: Script): Page {
  const { source, limitFault } = readSource(bytes);
  const header = readHeader(headerLines(source)) ?? missingHeader();
  header.script = script;
  const meta = readMetadata(header, dialect);
  const fault = limitFault ?? headerFault(header, meta);
  const [conflict] = fault?.rule === "broken-header" ? conflictLines(source, linesOf(source)) : [];
  const page: Page = {
    path,
    reader: readerFor(header, dialect),
    source,
    header,
    meta,
    fault: conflict ? new PageError("conflict-marker", conflict, CONFLICT_MESSAGE) : fault,
  };
  const asPandoc = conflict ? undefined : readAsPandoc(page, dialect);
  if (asPandoc) return { ...page, ...asPandoc, reader: PANDOC_READER, fault: limitFault ?? asPandoc.fault };
  const { name, section } = splitStem(path);
  // In `tide-2.1.md` with `Title: tide-2.1`, the last number is part of the name.
  const isSection = section?.toLowerCase() === meta.section.toLowerCase() && meta.title !== stemOf(path);
  if (isSection) page.outputStem = name;
  return page;
}

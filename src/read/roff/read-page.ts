import { type Dialect, projectName } from "../../document/dialect.js";
import { missingHeader } from "../../document/header.js";
import { splitManFileName } from "../../document/man-file-name.js";
import { isManualSection, type Page, stemOf } from "../../document/page.js";
import type { Reader } from "../../document/reader.js";
import {
  isNameHeading,
  joinNameEntries,
  type NameLine,
  splitNameLine,
  startsNameEntry,
} from "../../document/references.js";
import { decode, linesOf, type Source } from "../../document/source.js";
import { fileNameOf } from "../../snapshot/paths.js";
import { Log, Refusal } from "./log.js";
import { folded, type Outline, type TextLine, textOf } from "./outline.js";
import { parseRoff } from "./parse.js";
import { readOutline } from "./reader.js";
import { readStatements } from "./statements.js";
import { intendedFields } from "./title-line.js";

const ROFF_READER: Reader = {
  offers: ["whole-page", "roff"],
  generatesRoff: false,
  parse: parseRoff,
  reread: (page, bytes, dialect) => ({ ...page, ...readRoffPage(page.path, decode(bytes), dialect) }),
};

/** A preamble and NAME take far less. */
const MAX_TOP = 64 * 1024;

/** The page down to its second section, which holds all that the index needs. */
function topOf(source: Source): Outline {
  const text = source.text.slice(0, MAX_TOP);
  const headings = text.matchAll(/^\.[ \t]*SH\b/gm);
  // A preamble may have `.SH` in a macro of its own.
  const start = Math.max(0, text.search(/^\.[ \t]*TH\b/m));
  for (let heading = headings.next().value; heading && heading.index < start; )
    heading = headings.next().value;
  const lines = linesOf({
    ...source,
    text: text.slice(0, headings.next().value?.index),
    endsWithNewline: false,
  });
  const log = new Log(false);
  try {
    return readOutline(readStatements(lines, log), lines, log);
  } catch (error) {
    if (error instanceof Refusal) return { titleLine: undefined, sections: [] };
    throw error;
  }
}

function nameLineIn({ sections }: Outline): NameLine | undefined {
  const section = sections.find(({ title }) => title && isNameHeading(folded(textOf(title))));
  const heading = section?.title && folded(textOf(section.title));
  const entries: TextLine[][] = [];
  for (const block of section?.blocks ?? []) {
    for (const [index, line] of (block.kind === "paragraph" ? block.lines : []).entries()) {
      const before = entries.at(-1)?.slice(-3).map(textOf).join(" ") ?? "";
      if (index === 0 || line.isAfterBreak || startsNameEntry(textOf(line), false, before)) entries.push([]);
      entries.at(-1)?.push(line);
    }
  }
  return joinNameEntries(
    entries.map((lines) => splitNameLine(folded(lines.map(textOf).join(" ")), lines[0]?.line ?? 1, heading)),
  );
}

/** Where a build fills the section in, as in `@MAN_FILE_FORMATS@`, the usual one for that kind of page. */
function likelySection(hint: string): string {
  const kinds = Object.entries({
    7: /misc/i,
    5: /file|format/i,
    8: /admin/i,
    4: /dev|driver/i,
    3: /lib|func/i,
  });
  return kinds.find(([, words]) => words.test(hint))?.[0] ?? /[1-9]/.exec(hint)?.[0] ?? "1";
}

export function readRoffPage(path: string, source: Source, dialect: Dialect): Page {
  const top = topOf(source);
  const [title, written = "", date, origin = "", volume] = intendedFields(
    top.titleLine?.fields.map(folded) ?? [],
  );
  const outputStem = stemOf(path);
  const fileName = fileNameOf(path);
  const stated = isManualSection(written) ? written : splitManFileName(fileName)?.section;
  const section = stated ?? likelySection(written + fileName.slice(outputStem.length));
  const line = top.titleLine?.line ?? 1;
  return {
    path,
    reader: ROFF_READER,
    source,
    header: { ...missingHeader(), line, endLine: line },
    meta: {
      title: title || outputStem,
      section,
      source: origin,
      ...(date ? { date } : {}),
      ...(volume ? { volume } : {}),
      project: projectName(origin.replace(/[-_ ]v?\d[\w.-]*$/, ""), dialect),
      addedIn: "",
      protocols: [],
      backends: [],
      seeAlso: [],
    },
    fault: undefined,
    outputStem,
    isSectionOpen: stated === undefined,
    nameLine: nameLineIn(top),
  };
}

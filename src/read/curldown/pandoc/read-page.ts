import { type Dialect, projectName } from "../../../document/dialect.js";
import { PageError } from "../../../document/fault.js";
import { type FieldName, type Header, SCRIPT_FIELDS, valuesOf } from "../../../document/header.js";
import { isManualSection, type Page } from "../../../document/page.js";
import { type NameLine, readNameLine, splitNameLine } from "../../../document/references.js";
import { linesOf } from "../../../document/source.js";
import { splitStem } from "../file-name.js";
import { pandocHeader } from "./header.js";
import { type Outline, outlineOf } from "./headings.js";
import { splitTitle, type TitleFields } from "./title.js";

/** Fields that any front matter may have, and so do not make a page curldown's. */
const SHARED_FIELDS: readonly FieldName[] = ["Title", "Section", "SPDX-License-Identifier"];

/** Whether a header is in curldown's own form, sound or not. */
function isCurldown({ entries }: Header): boolean {
  const hasKey = (key: string): boolean => entries.some((entry) => entry.key === key);
  if (hasKey("Title") || hasKey("Section") || hasKey("Long")) return true;
  const ownFields: readonly unknown[] = SCRIPT_FIELDS.filter((field) => !SHARED_FIELDS.includes(field));
  return entries.some(({ field }) => ownFields.includes(field)) && !hasKey("header") && !hasKey("footer");
}

/** ronn's `tide(1) -- what it does`, which is the title and the NAME line in one. */
export function summaryIn({ title, name }: Outline): string | undefined {
  const [, names, summary] = /^(\S+) ?\(\w+\) +[-\u2013\u2014]{1,3} +(.+)/.exec(title?.title ?? "") ?? [];
  return !name && summary ? `${names} - ${summary}` : undefined;
}

function nameLineIn(lines: readonly string[], outline: Outline): NameLine | undefined {
  const { name, title } = outline;
  const summary = summaryIn(outline);
  if (summary && title) return splitNameLine(summary, title.index + 1);
  if (!name) return undefined;
  const next = lines.findIndex((text, index) => index > name.endIndex && /^(?:=+|-+)\s*$/.test(text));
  const plain = lines.slice(0, next < 0 ? undefined : next - 1);
  plain[name.endIndex] = `# ${name.title.toUpperCase()}`;
  return readNameLine(plain, name.endIndex);
}

function fieldsOf(header: Header, outline: Outline): TitleFields {
  const text = (field: FieldName): string | undefined =>
    valuesOf(header, field).join(", ").trim() || undefined;
  const inHeading = summaryIn(outline) ? outline.title?.title.replace(/\).*/, ")") : outline.title?.title;
  const inTitle = splitTitle(text("Title") ?? inHeading ?? "");
  const section = text("Section") ?? "";
  return {
    title: inTitle.title,
    section: isManualSection(section) ? section : inTitle.section,
    date: text("Date") ?? inTitle.date,
    footer: text("Source") ?? inTitle.footer,
    header: text("Manual") ?? inTitle.header,
  };
}

/** What changes when a file that our own reader has read is a page for pandoc. Undefined for any other file. */
export function readAsPandoc(
  { path, source, header: asCurldown }: Page,
  dialect: Dialect,
): Omit<Page, "path" | "reader" | "source"> | undefined {
  if (isCurldown(asCurldown)) return undefined;
  const file = splitStem(path);
  if (!file.section && asCurldown.entries.length === 0 && !source.text.startsWith("%")) return undefined;
  const lines = linesOf(source);
  const header = pandocHeader(lines, asCurldown);
  const outline = outlineOf(lines, header.closed ? header.endLine : header.line);
  const fields = fieldsOf(header, outline);
  const section = fields.section ?? file.section;
  const nameLine = nameLineIn(lines, outline);
  // A blog post may be `release-2.1.md`, or be in `section: 2` of a guide.
  const statesBoth = header.opened && fields.title !== undefined && fields.section !== undefined;
  if (section === undefined || !(outline.name || nameLine || statesBoth)) return undefined;
  // `title` and `section` alone are a curldown header too, and have been read as one.
  const hasOnlyOurs = header.entries.every(({ field }) => field === "Title" || field === "Section");
  if (!file.section && hasOnlyOurs && header.byField.Title && header.byField.Section) return undefined;

  const footer = fields.footer ?? "";
  return {
    header,
    meta: {
      title: fields.title ?? file.name,
      section,
      source: footer,
      ...(fields.header && { volume: fields.header }),
      ...(fields.date && { date: fields.date }),
      project: projectName(footer, dialect),
      addedIn: "",
      protocols: [],
      backends: [],
      seeAlso: [],
    },
    fault: header.closed
      ? undefined
      : new PageError(
          "broken-header",
          header.line,
          "The header is never closed. Add a `---` line after its last field.",
        ),
    outputStem: file.name,
    nameLine,
  };
}

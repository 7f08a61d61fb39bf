import { isManualSection } from "../document/page.js";
import { type Log, quoted } from "../read/roff/log.js";
import { folded, type Outline } from "../read/roff/outline.js";
import { fileNameOf } from "../snapshot/paths.js";

export interface Identity {
  title: string;
  section: string;
  source: string;
}

export interface HeaderFields extends Identity {
  copyright: string | undefined;
  license: string | undefined;
  seeAlso: readonly string[];
}

/** `tide.3`, `tide.3ssl.gz`, `tide.1.in` and `tide.man`. */
const MAN_SUFFIX = /\.(?:(\d[A-Za-z]{0,15}|[nl])|man|roff)(?:\.in)?(?:\.gz)?$/;

export function hasManSuffix(path: string): boolean {
  return MAN_SUFFIX.test(path);
}

/** The file's name without its folder, section and `.gz`. */
export function pageNameOf(path: string): string {
  const name = fileNameOf(path);
  return name.replace(hasManSuffix(name) ? MAN_SUFFIX : /\.gz$/, "") || "page";
}

const DATE_PART =
  /^(?:\d{1,4}(?:st|nd|rd|th)?|(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)(?:uary|ruary|ch|il|[ey]|ust|t|t?ember|ober)?)[.,]?$/i;
/** The date, the source and the manual. */
const FIELDS_AFTER_SECTION = 3;

/** The five fields that the author meant, where the section stands in brackets or quotes were forgotten. */
function intendedFields(written: readonly string[]): string[] {
  const [first = "", ...others] = written;
  const [, title = first, bracketed] = /^(.+)\((\d\w*)\)$/.exec(first) ?? [];
  const [section = "", ...rest] =
    bracketed && !isManualSection(others[0] ?? "") ? [bracketed, ...others] : others;
  if (rest.length <= FIELDS_AFTER_SECTION) return [title, section, ...rest];
  let dateLength = 0;
  while (dateLength < 3 && DATE_PART.test(rest[dateLength] ?? "")) dateLength++;
  dateLength = Math.max(1, dateLength);
  const words = rest.slice(dateLength).map((word) => word.replace(/^([^"]*)"$/, "$1"));
  const sourceLength = /^v?\d+\.\d\S*$/.test(words[1] ?? "") && /^\S+$/.test(words[0] ?? "") ? 2 : 1;
  const groups = [rest.slice(0, dateLength), words.slice(0, sourceLength), words.slice(sourceLength)];
  return [title, section, ...groups.map((group) => group.join(" "))];
}

/** What `.TH` says. A field that it lacks is filled in, with a notice, because every page needs all three. */
export function identityOf(
  { titleLine }: Outline,
  path: string,
  givenSource: string | undefined,
  log: Log,
): Identity {
  const fields = titleLine?.fields.map(folded) ?? [];
  const [written, section = "", , source, manual] = intendedFields(fields);
  if (source && !givenSource && source !== fields[3]) {
    log.notice(
      titleLine?.line ?? 1,
      `The fields of \`.TH\` are out of place or lack quotes, so Source is read as ${quoted(source)}. Give another with --source.`,
    );
  }
  const standIn = (field: string, value: string, remedy = "Change it if that is wrong."): string => {
    log.notice(
      titleLine?.line ?? 1,
      `No \`.TH\` field gives a usable ${field}, so it is ${quoted(value)}. ${remedy}`,
    );
    return value;
  };
  const title = written || standIn("Title", pageNameOf(path));
  return {
    title,
    section: isManualSection(section)
      ? section
      : standIn("Section", MAN_SUFFIX.exec(path)?.[1] ?? /\d/.exec(section)?.[0] ?? "1"),
    source: givenSource || source || standIn("Source", manual || title, "Give another with --source."),
  };
}

/** Quotes only where YAML needs them, since cd2nroff would print them. */
function yamlValue(value: string): string {
  const text = value.replace(/[\s\p{Cc}]+/gu, " ").trim();
  return /^[-?:,[\]{}#&*!|>'"%@`]|: | #|:$|^(?:~|null)$/.test(text) ? JSON.stringify(text) : text;
}

export function headerLines({ copyright, license, title, section, source, seeAlso }: HeaderFields): string[] {
  const fields = {
    c: copyright,
    "SPDX-License-Identifier": license,
    Title: title,
    Section: section,
    Source: source,
  };
  return [
    "---",
    ...Object.entries(fields).flatMap(([key, value]) => (value ? `${key}: ${yamlValue(value)}` : [])),
    ...(seeAlso.length > 0 ? ["See-also:"] : []),
    ...seeAlso.map((entry) => `  - ${yamlValue(entry)}`),
    "---",
  ];
}

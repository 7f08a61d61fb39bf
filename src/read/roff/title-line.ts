import { isManualSection } from "../../document/page.js";

const DATE_PART =
  /^(?:\d{1,4}(?:st|nd|rd|th)?|(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)(?:uary|ruary|ch|il|[ey]|ust|t|t?ember|ober)?)[.,]?$/i;
/** The date, the source and the manual. */
const FIELDS_AFTER_SECTION = 3;

/** The five fields that the author meant, where the section stands in brackets or quotes were forgotten. */
export function intendedFields(written: readonly string[]): string[] {
  const [first = "", ...others] = written;
  const [, title = first, bracketed] = /^(.+)\((\d\w*)\)$/.exec(first) ?? [];
  const [section = "", ...rest] =
    bracketed && !isManualSection(others[0] ?? "") ? [bracketed, ...others] : others;
  if (rest.length <= FIELDS_AFTER_SECTION) return [title, section, ...rest];
  // A manual's name with a space in it was quoted, so the fields are in place and any further one is spare.
  if (rest[2]?.includes(" ") && !/^\d+,?$/.test(rest[1] ?? ""))
    return [title, section, ...rest.slice(0, FIELDS_AFTER_SECTION)];
  let dateLength = 0;
  while (dateLength < 3 && DATE_PART.test(rest[dateLength] ?? "")) dateLength++;
  dateLength = Math.max(1, dateLength);
  const words = rest.slice(dateLength).map((word) => word.replace(/^([^"]*)"$/, "$1"));
  const sourceLength = /^v?\d+\.\d\S*$/.test(words[1] ?? "") && /^\S+$/.test(words[0] ?? "") ? 2 : 1;
  const groups = [rest.slice(0, dateLength), words.slice(0, sourceLength), words.slice(sourceLength)];
  return [title, section, ...groups.map((group) => group.join(" "))];
}

import { isManualSection, type ParsedPage } from "../document/page.js";
import type { Reference } from "../document/references.js";
import { type Log, quoted } from "../read/roff/log.js";
import { folded } from "../read/roff/outline.js";
import { intendedFields } from "../read/roff/title-line.js";
import { pageNameOf, sectionInName } from "./file-names.js";

/** The page's top and bottom lines. */
export interface Identity {
  title: string;
  section: string;
  date: string;
  source: string;
  /** Undefined where `.TH` leaves it to the formatter, which then names the section's usual manual. */
  manual: string | undefined;
}

/** A field that is undefined, or an empty list, is left out. */
export type HeaderFields = Record<string, string | readonly string[] | undefined>;

/** What `.TH` says. A title or a section that it lacks is filled in, with a notice, because every page needs both. */
export function identityOf({ roff, path }: ParsedPage, givenSource: string | undefined, log: Log): Identity {
  const line = roff?.titleLine?.line ?? 1;
  const fields = roff?.titleLine?.fields.map(folded) ?? [];
  const [title, section = "", date = "", source = "", manual] = intendedFields(fields);
  if (source && !givenSource && source !== fields[3]) {
    log.notice(
      line,
      `The fields of \`.TH\` are out of place or lack quotes, so Source is read as ${quoted(source)}. Give another with --source.`,
    );
  }
  const standIn = (field: string, value: string): string => {
    log.notice(
      line,
      `No \`.TH\` field gives a usable ${field}, so it is ${quoted(value)}. Change it if that is wrong.`,
    );
    return value;
  };
  return {
    title: title || standIn("Title", pageNameOf(path)),
    section: isManualSection(section)
      ? section
      : standIn("Section", sectionInName(path) ?? /\d/.exec(section)?.[0] ?? "1"),
    date,
    source: givenSource || source,
    manual,
  };
}

/** The file's own name is among them where `.TH` puts the page in another section. */
export function aliasEntries(path: string, pageSection: string, aliases: readonly Reference[]): string[] {
  const isElsewhere = ({ section }: Reference): boolean =>
    !["", pageSection.toLowerCase()].includes(section.toLowerCase());
  const own = { name: pageNameOf(path), section: sectionInName(path) ?? "" };
  const all = isElsewhere(own) ? [own, ...aliases] : aliases;
  return [
    ...new Set(all.map((alias) => (isElsewhere(alias) ? `${alias.name}(${alias.section})` : alias.name))),
  ];
}

/** Quotes only where YAML needs them, since cd2nroff would print them. */
function yamlValue(value: string): string {
  const text = value.replace(/[\s\p{Cc}]+/gu, " ").trim();
  return /^[-?:,[\]{}#&*!|>'"%@`]|: | #|:$|^(?:~|null|)$/.test(text) ? JSON.stringify(text) : text;
}

export function headerText(fields: HeaderFields): string {
  const lines = Object.entries(fields).flatMap(([key, value]) => {
    if (typeof value === "string") return `${key}: ${yamlValue(value)}`;
    return value?.length ? [`${key}:`, ...value.map((entry) => `  - ${yamlValue(entry)}`)] : [];
  });
  return ["---", ...lines, "---"].join("\n");
}

/** What a report says about one changed page, apart from the diff of its text. */
import { outputSectionOf } from "../config/output-paths.js";
import { FIELD_NAMES, isListField, valuesOf } from "../document/header.js";
import { outputStemOf, type Page, stemOf } from "../document/page.js";
import { offers } from "../document/reader.js";
import { plainText, textOf } from "../document/runs.js";
import { linesOf } from "../document/source.js";
import { isOptionPart, isPart } from "../read/options/manual.js";
import { isOptionList, OPTION_FIELDS } from "../read/options/option.js";
import { layOut } from "../render/layout.js";
import { otherNamesOf, type PageChange, type Version } from "../review/changed-pages.js";
import { isConversion } from "../review/conversions.js";
import { fileNameOf } from "../snapshot/paths.js";
import type { Links } from "./links.js";
import { sentenceChanges } from "./option-changes.js";

export interface HeaderChange {
  key: string;
  /** Of a list, only the entries that went and came. */
  removed: readonly string[];
  added: readonly string[];
}

export function pageName({ before, after }: PageChange): string {
  const { page } = (after ?? before) as Version;
  if (isOptionPart(page)) return `${page.meta.title} --${page.option.long || stemOf(page.path)}`;
  if (isPart(page))
    return `${page.meta.title}(1)${page.role === "section" ? ` ${fileNameOf(page.path)}` : ""}`;
  if (page.fault) return stemOf(page.path);
  const { language } = page.meta;
  return `${outputStemOf(page)}(${outputSectionOf(page)})${language ? ` [${language}]` : ""}`;
}

/** What to count changes as. The files of an option manual are not a page each. */
export function nounFor(changes: readonly PageChange[]): string {
  const isWhole = ({ before, after }: PageChange): boolean =>
    offers(((after ?? before) as Version).page, "whole-page");
  return changes.every(isWhole) ? "page" : "file";
}

/** The first line that the change touched, or the top of a page whose source it did not edit. */
export function pageAddress({ path, before, after }: PageChange, links: Links): string | undefined {
  if (!after) return links.base(path, 1);
  const [oldLines, newLines] = [before ? linesOf(before.page.source) : [], linesOf(after.page.source)];
  const index = newLines.findIndex((line, at) => line !== oldLines[at]);
  const lostItsEnd = oldLines.length > newLines.length;
  return links.head(path, Math.max(1, index < 0 && lostItsEnd ? newLines.length : index + 1));
}

interface Field {
  key: string;
  isList: boolean;
  values: readonly string[];
}

function fieldsOf(page: Page): Field[] {
  if (!isOptionPart(page)) {
    return FIELD_NAMES.map((key) => ({ key, isList: isListField(key), values: valuesOf(page.header, key) }));
  }
  return OPTION_FIELDS.map((key) => ({
    key,
    isList: isOptionList(key),
    values: page.option.values(key).map(({ text }) => text),
  }));
}

export function headerChanges({ before, after }: PageChange): HeaderChange[] {
  if (!before || !after?.rendered || isConversion(before.page, after.page)) return [];
  const former = new Map(fieldsOf(before.page).map(({ key, values }) => [key, values]));
  return fieldsOf(after.page).flatMap(({ key, isList, values: now }) => {
    const was = former.get(key) ?? [];
    const current = new Set(isList ? now : []);
    const kept = new Set(was.filter((value) => current.has(value)));
    const [removed = [], added = []] = [was, now].map((values) => values.filter((value) => !kept.has(value)));
    return removed.join() === added.join() ? [] : { key, removed, added };
  });
}

/** The names that a page in roff gains or loses, as its stubs and links come and go. */
export function nameChanges({ before, after }: PageChange): HeaderChange[] {
  if (!before || !after || isConversion(before.page, after.page)) return [];
  const [was, now] = [new Set(otherNamesOf(before.page)), new Set(otherNamesOf(after.page))];
  const [removed, added] = [
    [...was].filter((name) => !now.has(name)),
    [...now].filter((name) => !was.has(name)),
  ];
  return removed.length + added.length > 0 ? [{ key: "Its list of other names", removed, added }] : [];
}

/** What a reader finds under a heading, or "" when the page has no such section. */
export function sectionText(version: Version | undefined, name: string): string {
  const passages = version?.rendered ? layOut(version.rendered.view) : [];
  const start = passages.findIndex(({ kind, runs }) => kind === "heading" && textOf(runs) === name);
  const end = passages.findIndex(
    ({ kind, indent }, index) => kind === "heading" && indent === 0 && index > start,
  );
  const own = start < 0 ? [] : passages.slice(start + 1, end < 0 ? undefined : end);
  return own.map(({ runs }) => textOf(runs).replace(/\s+/g, " ").trim()).join("\n");
}

/** Whether text that is made from the header reads differently, which the source's diff does not show. */
export function hasChangedGeneratedSection(change: PageChange): boolean {
  const { before, after } = change;
  if (sentenceChanges(change).length > 0) return true;
  if (!before?.rendered || !after?.rendered) return false;
  const names = [before.rendered, after.rendered]
    .flatMap(({ parsed }) => parsed.blocks)
    .flatMap((block) => (block.kind === "section" && block.generated ? plainText(block.content) : []));
  return [...new Set(names)].some((name) => sectionText(before, name) !== sectionText(after, name));
}

export function statusOf({ status, before, after }: PageChange): PageChange["status"] | "converted" {
  return before && after && isConversion(before.page, after.page) ? "converted" : status;
}

/** One for each man page. The files of an option manual are one page, which comes and goes with its index. */
export function pageStatuses(changes: readonly PageChange[]): string[] {
  const statuses = new Map<string, string>();
  for (const change of changes) {
    const { path, before, after } = change;
    const { page } = (after ?? before) as Version;
    const pagePath = isPart(page) ? page.manual.index.path : path;
    if (pagePath === path) statuses.set(path, statusOf(change));
    else if (!statuses.has(pagePath)) statuses.set(pagePath, "changed");
  }
  return [...statuses.values()];
}

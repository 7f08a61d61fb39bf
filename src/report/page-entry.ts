import { FIELD_NAMES, valuesOf } from "../curldown/header.js";
import { stemOf } from "../curldown/page.js";
import { textOf } from "../curldown/runs.js";
import { ANY_DATE, type PageChange, type Version } from "../project/change-set.js";
import { layOut } from "../render/layout.js";
import { renderText } from "../render/text.js";
import { count } from "./count.js";
import { code, details, fence, htmlCode, tableRow } from "./markdown.js";
import { readerDiff, type SectionChange } from "./reader-diff.js";
import { unifiedDiff } from "./unified-diff.js";

/** One page in the summary, or several that changed alike. The first speaks for them all. */
export interface Entry {
  changes: [PageChange, ...PageChange[]];
  sections: SectionChange[];
}

const MAX_LISTED_NAMES = 40;

function latest(change: PageChange): Version {
  return (change.after ?? change.before) as Version;
}

export function pageName(change: PageChange): string {
  const { page } = latest(change);
  return page.fault ? stemOf(page.path) : `${stemOf(page.path)}(${page.meta.section})`;
}

/** What a reader finds under PROTOCOLS or AVAILABILITY, or "" when the page has no such section. */
export function sectionText(version: Version | undefined, name: string): string {
  const passages = version?.rendered ? layOut(version.rendered.view) : [];
  const start = passages.findIndex(({ kind, runs }) => kind === "heading" && textOf(runs) === name);
  const end = passages.findIndex(({ kind }, index) => kind === "heading" && index > start);
  const own = start < 0 ? [] : passages.slice(start + 1, end < 0 ? undefined : end);
  return own.map(({ runs }) => textOf(runs).replace(/\s+/g, " ").trim()).join("\n");
}

function headerChanges({ before, after }: PageChange): string[] {
  return FIELD_NAMES.flatMap((field) => {
    const [was, now] = [before, after].map((version) =>
      version ? valuesOf(version.page.header, field).join(", ") : "",
    );
    const isBoilerplate = !(before && after) && (field === "c" || field === "SPDX-License-Identifier");
    return was === now || isBoilerplate ? [] : tableRow([field, was ? code(was) : "", now ? code(now) : ""]);
  });
}

export function groupChanges(changes: readonly PageChange[]): Entry[] {
  const entries = new Map<string, Entry>();
  for (const change of changes) {
    const [before, after] = [change.before?.rendered, change.after?.rendered];
    const sections = before && after ? readerDiff(before.view, after.view) : [];
    const isComparable = before && after && change.status === "changed" && before.output === after.output;
    const key = isComparable
      ? JSON.stringify([sections.map(({ signature }) => signature), headerChanges(change)])
      : `/${change.path}`;
    const entry = entries.get(key);
    if (entry) entry.changes.push(change);
    else entries.set(key, { changes: [change], sections });
  }
  return [...entries.values()];
}

/** What it means for a reader, in a few words of markdown. */
export function effectOf({ changes: [change], sections }: Entry): string {
  if (!change.after) return "the page is gone";
  if (!change.after.rendered) return "cannot be rendered";
  if (!change.before?.rendered) return change.before ? "can be rendered again" : "a new page";
  const names = sections.slice(0, 4).map(({ section }) => code(section));
  return (
    names.join(", ") + (sections.length > 4 ? ` and ${sections.length - 4} more` : "") || "no visible change"
  );
}

function readerPart(entry: Entry, maxLength: number): string[] {
  const [{ before, after }] = entry.changes;
  if (!after) return ["Readers no longer have this page."];
  if (!after.rendered) return ["This page cannot be rendered until its errors are mended."];
  if (!before?.rendered)
    return [
      details("Preview", fence("text", renderText(after.rendered.view, { date: ANY_DATE }), 2 * maxLength)),
    ];
  if (entry.sections.length === 0) return ["There is no visible change for readers."];
  const text = entry.sections.map(
    ({ section, lines }) => `@@ ${section.replaceAll("\n", " ")} @@\n${lines.join("\n")}`,
  );
  return [fence("diff", text.join("\n\n"), maxLength)];
}

function factsPart(change: PageChange, maxLength: number): string[] {
  const { before, after, path, status } = change;
  const [oldOutput, newOutput] = [before?.rendered?.output, after?.rendered?.output];
  const rows = headerChanges(change);
  if (status === "renamed" && before)
    rows.unshift(tableRow(["Source file", code(before.page.path), code(path)]));
  if (oldOutput && newOutput && oldOutput !== newOutput)
    rows.push(tableRow(["Man page", code(oldOutput), code(newOutput)]));
  const generated = ["PROTOCOLS", "AVAILABILITY"]
    .map((name) => [name, sectionText(latest(change), name)])
    .flatMap(([name, text]) => (text ? `${name}\n${text.replace(/^/gm, "    ")}` : []));
  const parts = [
    rows.length > 0
      ? ["| Field | Before | After |", "| --- | --- | --- |", ...rows].join("\n")
      : `The header of ${code(path)} is unchanged.`,
    generated.length > 0 ? fence("text", generated.join("\n"), maxLength) : "",
  ];
  return [details("Header and generated sections", parts.filter(Boolean).join("\n\n"))];
}

function roffDiff({ before, after }: PageChange): string {
  return after && !after.rendered
    ? ""
    : unifiedDiff(before?.rendered?.roff ?? "", after?.rendered?.roff ?? "");
}

function roffPart(changes: readonly PageChange[], maxLength: number): string[] {
  let text = "";
  for (const change of changes) {
    const diff = text.length > maxLength ? "" : roffDiff(change);
    if (diff)
      text += `${changes.length > 1 ? `=== ${pageName(change).replaceAll("\n", " ")}\n` : ""}${diff}\n`;
  }
  return text ? [details("roff diff", fence("diff", text, maxLength))] : [];
}

export interface EntryOptions {
  isOpen: boolean;
  /** For each of its code blocks. */
  maxLength: number;
}

export function entryMarkdown(entry: Entry, { isOpen, maxLength }: EntryOptions): string {
  const { changes } = entry;
  const [first] = changes;
  const listed = changes.slice(0, Math.max(MAX_LISTED_NAMES, maxLength / 50));
  const others = changes.length > listed.length ? ` and ${changes.length - listed.length} more` : "";
  const isGroup = changes.length > 1;
  const names = `${listed.map((change) => code(pageName(change))).join(", ")}${others}`;
  const parts = [
    ...readerPart(entry, maxLength),
    ...(isGroup ? [details(`The ${changes.length} pages`, names)] : []),
    ...factsPart(first, maxLength),
    ...roffPart(changes, maxLength),
  ];
  const title = isGroup
    ? `${htmlCode(pageName(first))} and ${count(changes.length - 1, "other page")}`
    : htmlCode(pageName(first));
  return details(
    `<b>${title}</b> ${first.status}${isGroup ? " alike" : ""}`,
    `<blockquote>\n\n${parts.join("\n\n")}\n\n</blockquote>`,
    isOpen,
  );
}

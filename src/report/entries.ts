import { FIELD_NAMES, valuesOf } from "../curldown/header.js";
import { stemOf } from "../curldown/page.js";
import { textOf } from "../curldown/runs.js";
import { layOut } from "../render/layout.js";
import type { PageChange, Version } from "../review/changed-pages.js";
import { code, tableRow } from "./markdown.js";
import { readerDiff, type SectionChange } from "./reader-diff.js";

/** One page in the summary, or several that changed alike. The first speaks for them all. */
export interface Entry {
  changes: [PageChange, ...PageChange[]];
  sections: SectionChange[];
}

export function latest(change: PageChange): Version {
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

/** Table rows. */
export function headerChanges({ before, after }: PageChange): string[] {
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

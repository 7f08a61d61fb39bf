import { renderText } from "../render/text.js";
import { ANY_DATE, type PageChange } from "../review/changed-pages.js";
import { count } from "./count.js";
import { type Entry, headerChanges, latest, pageName, sectionText } from "./entries.js";
import { code, details, fence, htmlCode, tableRow } from "./markdown.js";
import { unifiedDiff } from "./unified-diff.js";

const MAX_LISTED_NAMES = 40;

function readerPart(entry: Entry, maxLength: number): string[] {
  const [{ before, after }] = entry.changes;
  if (!after) return ["Readers no longer have this page."];
  if (!after.rendered) return ["This page cannot be rendered until its errors are mended."];
  if (!before?.rendered) {
    return [
      details("Preview", fence("text", renderText(after.rendered.view, { date: ANY_DATE }), 2 * maxLength)),
    ];
  }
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
  if (status === "renamed" && before) {
    rows.unshift(tableRow(["Source file", code(before.page.path), code(path)]));
  }
  if (oldOutput && newOutput && oldOutput !== newOutput) {
    rows.push(tableRow(["Man page", code(oldOutput), code(newOutput)]));
  }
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
    if (diff) {
      text += `${changes.length > 1 ? `=== ${pageName(change).replaceAll("\n", " ")}\n` : ""}${diff}\n`;
    }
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

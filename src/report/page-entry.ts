import type { Document } from "../document/tree.js";
import { renderText } from "../render/text.js";
import { ANY_DATE, type PageChange, type Version } from "../review/changed-pages.js";
import { count } from "./count.js";
import { diffBlocks } from "./diff-blocks.js";
import type { Entry } from "./entries.js";
import { htmlLink, type Links, link } from "./links.js";
import { CUT_NOTE, code, details, fence, htmlCode } from "./markdown.js";
import {
  type HeaderChange,
  headerChanges,
  nameChanges,
  nounFor,
  pageAddress,
  pageName,
  statusOf,
} from "./page-facts.js";
import { TOP_AND_BOTTOM } from "./reader-lines.js";
import { unifiedDiff } from "./unified-diff.js";

export interface EntryOptions {
  /** The most lines of diff to show without a fold. */
  maxHeight: number;
  /** For each of its parts. */
  maxLength: number;
  links: Links;
  /** Also gives the roff of new and removed pages. */
  isWhole: boolean;
}

const MAX_NAMES_IN_TITLE = 3;
const MAX_SECTIONS_IN_TITLE = 3;
const MAX_HEADER_VALUES = 10;
/** Header fields that the page prints as they are, so that the reader's diff already shows their change. */
const PRINTED_UNDER: Record<string, string> = {
  Title: TOP_AND_BOTTOM,
  Section: TOP_AND_BOTTOM,
  Source: TOP_AND_BOTTOM,
  Date: TOP_AND_BOTTOM,
  Manual: TOP_AND_BOTTOM,
  "See-also": "SEE ALSO",
};

/** Marks a name or a value as the user's own. */
type Mark = (text: string) => string;

/** What the change means for a reader, in a few words. */
export function effectOf({ changes, sections, isCut }: Entry, isOpen: boolean, mark: Mark): string {
  const [{ before, after }] = changes;
  const isGroup = changes.length > 1;
  if (!after) return "removed";
  if (!after.rendered) return "cannot be rendered until its errors are mended";
  if (!before) return "added";
  if (!before.rendered) return "can be rendered again";
  const status = statusOf(changes[0]);
  if (sections.length === 0 && isCut) return status;
  if (sections.length === 0) return `${status}, but ${isGroup ? "read" : "reads"} the same`;
  const verb = isGroup ? "changed alike" : status;
  if (isOpen) return verb;
  const names = sections.slice(0, MAX_SECTIONS_IN_TITLE).map(({ section }) => mark(section));
  const others = sections.length - names.length;
  return `${verb}: ${names.join(", ")}${others > 0 ? ` and ${others} more` : ""}`;
}

function titleOf(entry: Entry, isOpen: boolean, links: Links): string {
  const { changes } = entry;
  const named = changes.length > MAX_NAMES_IN_TITLE ? changes.slice(0, 1) : changes;
  const names = named.map((change) => htmlLink(htmlCode(pageName(change)), pageAddress(change, links)));
  const others =
    changes.length > named.length
      ? ` and ${count(changes.length - named.length, `other ${nounFor(changes)}`)}`
      : "";
  return `<b>${names.join(", ")}${others}</b> ${effectOf(entry, isOpen, htmlCode)}`;
}

function headerItem({ key, removed, added }: HeaderChange, mark: Mark): string {
  const list = (values: readonly string[]): string =>
    values.slice(0, MAX_HEADER_VALUES).map(mark).join(", ") +
    (values.length > MAX_HEADER_VALUES ? ", …" : "");
  if (removed.length > 0 && added.length > 0) return `${key} ${list(removed)} → ${list(added)}`;
  return added.length > 0 ? `${key} gains ${list(added)}` : `${key} loses ${list(removed)}`;
}

/** Whether the man page lies beside its source, under the same name. */
function isBesideSource(version: Version | undefined): boolean {
  const bare = (path = ""): string => path.replace(/\.[^./]*$/, "");
  return [bare(version?.rendered?.output), version?.rendered?.output].includes(bare(version?.page.path));
}

/** A line each for the header and the two paths, where those changed and nothing else in the entry says so. */
export function factLines({ changes, sections }: Entry, mark: Mark): string[] {
  const [change] = changes;
  const others = changes.length > 1 ? ", and likewise for the others" : "";
  const { before, after, path, status } = change;
  const [oldOutput, newOutput] = [before?.rendered?.output, after?.rendered?.output];
  const followsSource = status === "renamed" && isBesideSource(before) && isBesideSource(after);
  const header = headerChanges(change)
    .filter(({ key }) => !sections.some(({ section }) => section === PRINTED_UNDER[key]))
    .map((field) => headerItem(field, mark));
  return [
    status === "renamed" && before ? `Source file: ${mark(before.page.path)} → ${mark(path)}${others}` : "",
    oldOutput && newOutput && oldOutput !== newOutput && !followsSource
      ? `Man page: ${mark(oldOutput)} → ${mark(newOutput)}${others}`
      : "",
    header.length > 0 ? `Header: ${header.join("; ")}` : "",
    ...nameChanges(change).map((names) => headerItem(names, mark)),
  ].filter(Boolean);
}

/** The page to show whole, where there is no older one to compare it with. */
export function newPageOf({ changes: [{ before, after }] }: Entry): Document | undefined {
  return before?.rendered ? undefined : after?.rendered?.view;
}

/** Of many pages that changed alike, the first stands for all, except in the whole report. */
function roffFold(changes: readonly PageChange[], { maxLength, isWhole }: EntryOptions): string {
  const isSample = !isWhole && changes.length > MAX_NAMES_IN_TITLE;
  let text = "";
  for (const change of changes) {
    const { before, after } = change;
    const [was, now] = [before?.rendered?.roff, after?.rendered?.roff];
    // A page that is written in roff has none: the pull request shows its diff already.
    const isShown = isWhole ? !after || now : was && now;
    if (!isShown || text.length > maxLength) continue;
    const diff = unifiedDiff(was ?? "", now ?? "");
    if (!diff) continue;
    if (isSample)
      return details(`roff diff of ${htmlCode(pageName(change))}`, fence("diff", diff, maxLength));
    text += `${changes.length > 1 ? `=== ${pageName(change).replaceAll("\n", " ")}\n` : ""}${diff}\n`;
  }
  return text && details("roff diff", fence("diff", text, maxLength));
}

/** Links take most of the room, so they are given up before any name is. */
function pageList(changes: readonly PageChange[], { maxLength, links }: EntryOptions): string {
  const room = 2 * maxLength;
  const linked = changes.map((change) => link(code(pageName(change)), pageAddress(change, links))).join(", ");
  if (linked.length <= room) return linked;
  const names: string[] = [];
  let left = room;
  for (const change of changes) {
    const name = code(pageName(change));
    left -= name.length + 2;
    if (left < 0) return names.join(", ") + CUT_NOTE;
    names.push(name);
  }
  return names.join(", ");
}

/** A short change is shown at once. A longer one, or the preview of a new page, is folded under its title. */
export function entryMarkdown(entry: Entry, options: EntryOptions): string {
  const { changes, sections } = entry;
  const { maxHeight, maxLength, links } = options;
  const newView = newPageOf(entry);
  const preview = newView ? fence("text", renderText(newView, { date: ANY_DATE }), 2 * maxLength) : "";
  const diff = diffBlocks(sections, maxLength, entry.isCut);
  const facts = factLines(entry, code)
    .map((line) => `- ${line}`)
    .join("\n");
  const list =
    changes.length > MAX_NAMES_IN_TITLE
      ? details(`The ${count(changes.length, nounFor(changes))}`, pageList(changes, options))
      : "";
  const body = [facts, preview, diff.markdown, list, roffFold(changes, options)].filter(Boolean).join("\n\n");

  const isOpen = !preview && diff.height < maxHeight;
  const title = titleOf(entry, isOpen, links);
  if (body === "") return `<p>${title}</p>`;
  return isOpen ? `<p>${title}</p>\n\n${body}` : details(title, `<blockquote>\n\n${body}\n\n</blockquote>`);
}

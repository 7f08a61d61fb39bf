import { renderText } from "../render/text.js";
import { ANY_DATE, type PageChange } from "../review/changed-pages.js";
import { count } from "./count.js";
import { diffBlocks } from "./diff-blocks.js";
import type { Entry } from "./entries.js";
import { htmlLink, type Links, link } from "./links.js";
import { CUT_NOTE, code, details, fence, htmlCode } from "./markdown.js";
import { type HeaderChange, headerChanges, pageAddress, pageName } from "./page-facts.js";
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

/** What the change means for a reader, in a few words of HTML. */
function effectOf({ changes, sections }: Entry, isOpen: boolean): string {
  const [{ status, before, after }] = changes;
  const isGroup = changes.length > 1;
  if (!after) return "removed";
  if (!after.rendered) return "cannot be rendered until its errors are mended";
  if (!before) return "added";
  if (!before.rendered) return "can be rendered again";
  if (sections.length === 0) return `${status}, but ${isGroup ? "read" : "reads"} the same`;
  const verb = isGroup ? "changed alike" : status;
  if (isOpen) return verb;
  const names = sections.slice(0, MAX_SECTIONS_IN_TITLE).map(({ section }) => htmlCode(section));
  const others = sections.length - names.length;
  return `${verb}: ${names.join(", ")}${others > 0 ? ` and ${others} more` : ""}`;
}

function titleOf(entry: Entry, isOpen: boolean, links: Links): string {
  const { changes } = entry;
  const named = changes.length > MAX_NAMES_IN_TITLE ? changes.slice(0, 1) : changes;
  const names = named.map((change) => htmlLink(htmlCode(pageName(change)), pageAddress(change, links)));
  const others =
    changes.length > named.length ? ` and ${count(changes.length - named.length, "other page")}` : "";
  return `<b>${names.join(", ")}${others}</b> ${effectOf(entry, isOpen)}`;
}

function headerItem({ key, removed, added }: HeaderChange): string {
  const list = (values: readonly string[]): string =>
    values.slice(0, MAX_HEADER_VALUES).map(code).join(", ") +
    (values.length > MAX_HEADER_VALUES ? ", …" : "");
  if (removed.length > 0 && added.length > 0) return `${key} ${list(removed)} → ${list(added)}`;
  return added.length > 0 ? `${key} gains ${list(added)}` : `${key} loses ${list(removed)}`;
}

/** A line each for the header, the source's path and the man page's path, where those changed. */
function factLines(change: PageChange): string[] {
  const { before, after, path, status } = change;
  const [oldOutput, newOutput] = [before?.rendered?.output, after?.rendered?.output];
  const header = headerChanges(change).map(headerItem);
  return [
    status === "renamed" && before ? `Source file: ${code(before.page.path)} → ${code(path)}` : "",
    oldOutput && newOutput && oldOutput !== newOutput
      ? `Man page: ${code(oldOutput)} → ${code(newOutput)}`
      : "",
    header.length > 0 ? `Header: ${header.join("; ")}` : "",
  ].filter(Boolean);
}

function roffFold(changes: readonly PageChange[], { maxLength, isWhole }: EntryOptions): string {
  let text = "";
  for (const change of changes) {
    const { before, after } = change;
    const isShown = isWhole ? !after || after.rendered : before?.rendered && after?.rendered;
    if (!isShown || text.length > maxLength) continue;
    const diff = unifiedDiff(before?.rendered?.roff ?? "", after?.rendered?.roff ?? "");
    if (diff)
      text += `${changes.length > 1 ? `=== ${pageName(change).replaceAll("\n", " ")}\n` : ""}${diff}\n`;
  }
  return text && details("roff diff", fence("diff", text, maxLength));
}

function pageList(changes: readonly PageChange[], { maxLength, links }: EntryOptions): string {
  const names: string[] = [];
  let left = 2 * maxLength;
  for (const change of changes) {
    const name = link(code(pageName(change)), pageAddress(change, links));
    left -= name.length;
    if (left < 0) return names.join(", ") + CUT_NOTE;
    names.push(name);
  }
  return names.join(", ");
}

/** A short change is shown at once. A longer one, or the preview of a new page, is folded under its title. */
export function entryMarkdown(entry: Entry, options: EntryOptions): string {
  const { changes, sections } = entry;
  const { maxHeight, maxLength, links } = options;
  const [first] = changes;
  const newView = first.before?.rendered ? undefined : first.after?.rendered?.view;
  const preview = newView ? fence("text", renderText(newView, { date: ANY_DATE }), 2 * maxLength) : "";
  const diff = diffBlocks(sections, maxLength);
  const facts = factLines(first)
    .map((line) => `- ${line}`)
    .join("\n");
  const list =
    changes.length > MAX_NAMES_IN_TITLE
      ? details(`The ${changes.length} pages`, pageList(changes, options))
      : "";
  const body = [facts, preview, diff.markdown, list, roffFold(changes, options)].filter(Boolean).join("\n\n");

  const isOpen = !preview && diff.height < maxHeight;
  const title = titleOf(entry, isOpen, links);
  if (body === "") return `<p>${title}</p>`;
  return isOpen ? `<p>${title}</p>\n\n${body}` : details(title, `<blockquote>\n\n${body}\n\n</blockquote>`);
}

import { MAX_PAGE_BYTES } from "../document/fault.js";
import { isManualSection, stemOf } from "../document/page.js";
import { asBuffer } from "../document/source.js";
import { mayHaveOtherBuilder } from "../project/obstacles.js";
import { INDEX_NAME } from "../read/options/manual.js";
import { mentionsDate } from "../read/options/parse-part.js";
import { bannerSource } from "../render/banner.js";
import { escapeArgument } from "../render/roff-escape.js";
import { fileNameOf } from "../snapshot/paths.js";
import type { Snapshot } from "../snapshot/snapshot.js";
import type { Format } from "./formats/format.js";
import { isRoff } from "./outputs.js";
import type { GeneratedFile } from "./render-files.js";
import { stubTarget } from "./stubs.js";

/** Escaping can make a man page many times the size of its source. */
const MAX_OUTPUT_BYTES = 32 * MAX_PAGE_BYTES;

/** "foreign" is anything in the way that we did not generate. "theirs" is such a file that has every right to be there. */
export type Freshness = "fresh" | "stale" | "missing" | "foreign" | "theirs";

/** Line ends that git or an editor converted do not count as a change. */
function readText(snapshot: Snapshot, path: string): string {
  return asBuffer(snapshot.read(path, MAX_OUTPUT_BYTES)).toString().replaceAll("\r\n", "\n");
}

/** A file's content if we generated it. */
export function readGenerated(snapshot: Snapshot, path: string, format: Format): string | undefined {
  if (snapshot.kindOf(path) !== "file") return undefined;
  const content = readText(snapshot, path);
  return format.isGenerated(content) ? content : undefined;
}

export function freshnessOf(snapshot: Snapshot, file: GeneratedFile, format: Format): Freshness {
  const kind = snapshot.kindOf(file.path);
  if (kind === "absent") return "missing";
  // A page or a link that the project keeps under one of a page's other names is what `man` should find.
  if (kind === "other")
    return file.isStub && snapshot.readLink(file.path) !== undefined ? "theirs" : "foreign";
  const existing = readText(snapshot, file.path);
  // An interrupted `cd2nroff > file` leaves an empty file, and replacing that loses nothing.
  if (existing === "") return "stale";
  const { source } = file;
  if (!format.isGenerated(existing)) {
    return file.isStub || (source && isRoff(format) && mayHaveOtherBuilder(source)) ? "theirs" : "foreign";
  }
  // Only the date of the build is no change. A page's own date is part of it.
  if (source?.meta.date && file.content.includes(source.meta.date))
    return existing === file.content ? "fresh" : "stale";
  // A manual can give its date in its text too.
  const hasDate = source !== undefined && mentionsDate(source);
  const comparable = (content: string): string =>
    hasDate ? content.replace(/\d{4}\\?-\d\d\\?-\d\d/g, "") : format.withoutDate(content);
  return existing === file.content || comparable(existing) === comparable(file.content) ? "fresh" : "stale";
}

/** `<stem>.<section><suffix>` taken apart. */
export function splitOutputName(
  path: string,
  format: Pick<Format, "suffix">,
): { stem: string; section: string } | undefined {
  const name = path.endsWith(format.suffix)
    ? fileNameOf(path.slice(0, path.length - format.suffix.length))
    : "";
  const dot = name.lastIndexOf(".");
  const section = name.slice(dot + 1);
  return dot > 0 && isManualSection(section) ? { stem: name.slice(0, dot), section } : undefined;
}

/** The stem of the page that a generated file holds or, if it is a stub, leads to. */
export function pageStemOf(path: string, content: string, format: Format): string {
  return splitOutputName((isRoff(format) && stubTarget(content)) || path, format)?.stem ?? "";
}

/** `tide.1.md` builds `tide.1`, and once built `tide.1.1`. */
export function possibleStemsOf(source: string): string[] {
  const stem = stemOf(source);
  return [stem, splitOutputName(stem, { suffix: "" })?.stem ?? stem];
}

/** Whether we generated a file under that name. A copy of a page has the banner too, but names another source. */
export function isOwnOutput(snapshot: Snapshot, path: string, format: Format): boolean {
  const content = readGenerated(snapshot, path, format);
  const named = bannerSource(content ?? "");
  if (named === undefined) return content !== undefined;
  if (named === INDEX_NAME || stubTarget(content ?? "") !== undefined) return true;
  const stem = splitOutputName(path, format)?.stem ?? "";
  return possibleStemsOf(named).some((source) => source === stem || source === escapeArgument(stem));
}

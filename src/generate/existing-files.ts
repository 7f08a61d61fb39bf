import { MAX_PAGE_BYTES } from "../document/fault.js";
import { isManualSection, stemOf } from "../document/page.js";
import { asBuffer } from "../document/source.js";
import { INDEX_NAME } from "../read/options/manual.js";
import { mentionsDate } from "../read/options/parse-part.js";
import { bannerSource } from "../render/banner.js";
import { escapeArgument } from "../render/roff-escape.js";
import { fileNameOf } from "../snapshot/paths.js";
import type { Snapshot } from "../snapshot/snapshot.js";
import type { Format } from "./formats/format.js";
import type { GeneratedFile } from "./render-files.js";

/** Escaping can make a man page many times the size of its source. */
const MAX_OUTPUT_BYTES = 32 * MAX_PAGE_BYTES;

/** "foreign" is anything in the way that we did not generate. */
export type Freshness = "fresh" | "stale" | "missing" | "foreign";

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
  if (kind !== "file") return kind === "absent" ? "missing" : "foreign";
  const existing = readText(snapshot, file.path);
  // An interrupted `cd2nroff > file` leaves an empty file, and replacing that loses nothing.
  if (existing === "") return "stale";
  if (!format.isGenerated(existing)) return "foreign";
  // A manual can give its date in its text too.
  const hasDate = file.source !== undefined && mentionsDate(file.source);
  const comparable = (content: string): string =>
    hasDate ? content.replace(/\d{4}\\?-\d\d\\?-\d\d/g, "") : format.withoutDate(content);
  return existing === file.content || comparable(existing) === comparable(file.content) ? "fresh" : "stale";
}

/** `<stem>.<section><suffix>` taken apart. */
export function splitOutputName(path: string, format: Format): { stem: string; section: string } | undefined {
  const name = path.endsWith(format.suffix)
    ? fileNameOf(path.slice(0, path.length - format.suffix.length))
    : "";
  const dot = name.lastIndexOf(".");
  const section = name.slice(dot + 1);
  return dot > 0 && isManualSection(section) ? { stem: name.slice(0, dot), section } : undefined;
}

/** Whether we generated a file under that name. A copy or an alias has the banner too, but names another source. */
export function isOwnOutput(snapshot: Snapshot, path: string, format: Format): boolean {
  const content = readGenerated(snapshot, path, format);
  const named = bannerSource(content ?? "");
  if (named === undefined) return content !== undefined;
  const source = stemOf(named);
  const stem = splitOutputName(path, format)?.stem ?? "";
  return source === INDEX_NAME || source === stem || source === escapeArgument(stem);
}

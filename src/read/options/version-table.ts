import { decode, linesOf } from "../../document/source.js";
import { folderOf, joinPath } from "../../snapshot/paths.js";
import type { Snapshot } from "../../snapshot/snapshot.js";

export const VERSION_TABLE_NAME = "options-in-versions";
const MAX_BYTES = 1024 * 1024;

/** A line such as `--append (-a)   4.8`. */
export interface VersionRow {
  short: string;
  version: string;
  line: number;
}

export interface VersionTable {
  path: string;
  /** By long name. */
  rows: Map<string, VersionRow>;
}

/** The list of options and their first versions that stands beside a manual's folder, if there is one. */
export function readVersionTable(snapshot: Snapshot, folder: string): VersionTable | undefined {
  const path = joinPath(folderOf(folder), VERSION_TABLE_NAME);
  const bytes = snapshot.kindOf(path) === "file" ? snapshot.read(path, MAX_BYTES) : undefined;
  if (!bytes || bytes.length > MAX_BYTES) return undefined;
  const rows = new Map<string, VersionRow>();
  for (const [index, text] of linesOf(decode(bytes)).entries()) {
    const [, long, short = "", version] = /^--(\S+)(?:\s+\(-(.)\))?\s+(\S+)\s*$/.exec(text) ?? [];
    if (long && version) rows.set(long, { short, version, line: index + 1 });
  }
  return { path, rows };
}

import { lstatSync, readdirSync, readlinkSync, realpathSync, statSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { gunzipSync } from "node:zlib";
import { UserError } from "../base/user-error.js";
import { MAX_PAGE_BYTES } from "../document/fault.js";
import { hasManSuffix } from "../import/header.js";
import { isInSkippedFolder } from "../snapshot/paths.js";
import { describeError, errorCode, withFile } from "../system/errors.js";
import { readUpTo } from "../system/files.js";

export interface Input {
  path: string;
  /** Named by the user, and not just found in a folder. */
  isNamed: boolean;
  /** Set for a symbolic link that is not followed. */
  linkTarget?: string;
}

function walk(folder: string, found: Input[]): void {
  const entries = withFile("read", folder, () => readdirSync(folder, { withFileTypes: true }));
  for (const entry of entries.sort((a, b) => (a.name < b.name ? -1 : 1))) {
    const path = join(folder, entry.name);
    if (entry.isDirectory() && !isInSkippedFolder(entry.name)) walk(path, found);
    else if (hasManSuffix(path) && entry.isFile()) found.push({ path, isNamed: false });
    else if (hasManSuffix(path) && entry.isSymbolicLink()) {
      found.push({ path, isNamed: false, linkTarget: readlinkSync(path) });
    }
  }
}

/** Each file once. A symbolic link is followed only if it was named, and its target was not. */
export function findInputs(paths: readonly string[]): Input[] {
  const found: Input[] = [];
  for (const path of paths) {
    if (withFile("read", path, () => statSync(path)).isDirectory()) walk(path, found);
    else found.push({ path, isNamed: true });
  }
  const places = new Map(
    found.map((input) => [join(realpathSync(dirname(input.path)), basename(input.path)), input]),
  );
  return Array.from(places.values(), (input) => {
    if (!input.isNamed || !lstatSync(input.path).isSymbolicLink()) return input;
    const isRepeat = statSync(input.path).isFile() && places.has(realpathSync(input.path));
    return isRepeat ? { ...input, linkTarget: readlinkSync(input.path) } : input;
  });
}

/** The page's bytes, or for one over the limit, enough of them to show that it is. */
export function readInput(path: string): Uint8Array {
  const bytes = withFile("read", path, () => readUpTo(path, MAX_PAGE_BYTES));
  if (bytes[0] !== 0x1f || bytes[1] !== 0x8b || bytes.length > MAX_PAGE_BYTES) return bytes;
  try {
    return gunzipSync(bytes, { maxOutputLength: MAX_PAGE_BYTES });
  } catch (error) {
    if (errorCode(error) === "ERR_BUFFER_TOO_LARGE") return new Uint8Array(MAX_PAGE_BYTES + 1);
    throw new UserError(`Cannot decompress ${path}: ${describeError(error)}. Get a sound copy of it.`);
  }
}

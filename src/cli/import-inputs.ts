import { type Dirent, lstatSync, readdirSync, readlinkSync, realpathSync, statSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { constants, gunzipSync } from "node:zlib";
import { UserError } from "../base/user-error.js";
import { MAX_PAGE_BYTES } from "../document/fault.js";
import { hasManSuffix } from "../import/file-names.js";
import { localeNamed } from "../project/translations.js";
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

export interface Inputs {
  inputs: Input[];
  /** Files in the folders that start like a man page, but are not named like one. They may be backups or templates. */
  oddlyNamed: string[];
}

/** Enough for a licence and a generator's preamble. */
const SNIFF_BYTES = 32 * 1024;

function isGzip(bytes: Uint8Array): boolean {
  return bytes[0] === 0x1f && bytes[1] === 0x8b;
}

function startsLikeManPage(path: string): boolean {
  let start: Uint8Array;
  try {
    start = readUpTo(path, SNIFF_BYTES);
    if (isGzip(start)) start = gunzipSync(start, { finishFlush: constants.Z_SYNC_FLUSH });
  } catch {
    // Neither its name nor its content says that it is a page.
    return false;
  }
  const text = new TextDecoder().decode(start.subarray(0, SNIFF_BYTES));
  return /^\s*[.']/.test(text) && /^\.[ \t]*(?:TH|Dt)[ \t]/m.test(text);
}

function walk(folder: string, found: Inputs): void {
  const entries: Dirent[] = withFile("read", folder, () => readdirSync(folder, { withFileTypes: true }));
  for (const entry of entries.sort((a, b) => (a.name < b.name ? -1 : 1))) {
    const path = join(folder, entry.name);
    if (entry.isDirectory()) {
      if (!isInSkippedFolder(entry.name)) walk(path, found);
    } else if (!hasManSuffix(entry.name)) {
      if (entry.isFile() && startsLikeManPage(path)) found.oddlyNamed.push(path);
    } else if (entry.isFile()) found.inputs.push({ path, isNamed: false });
    else if (entry.isSymbolicLink())
      found.inputs.push({ path, isNamed: false, linkTarget: readlinkSync(path) });
  }
}

/** Where a file is, with the links among its folders resolved. */
export function placeOf(path: string): string {
  return join(realpathSync(dirname(path)), basename(path));
}

/** Each file once. A symbolic link is followed only if it was named, and its target was not. */
export function findInputs(paths: readonly string[]): Inputs {
  const found: Inputs = { inputs: [], oddlyNamed: [] };
  for (const path of paths) {
    if (withFile("read", path, () => statSync(path)).isDirectory()) walk(path, found);
    else found.inputs.push({ path, isNamed: true });
  }
  const places = new Map(found.inputs.map((input) => [placeOf(input.path), input]));
  const inputs = Array.from(places.values(), (input) => {
    if (!input.isNamed || !lstatSync(input.path).isSymbolicLink()) return input;
    const isRepeat = statSync(input.path).isFile() && places.has(realpathSync(input.path));
    return isRepeat ? { ...input, linkTarget: readlinkSync(input.path) } : input;
  });
  return { inputs, oddlyNamed: [...new Set(found.oddlyNamed)].filter((path) => !places.has(placeOf(path))) };
}

/** The page's bytes, or for one over the limit, enough of them to show that it is. */
export function readInput(path: string): Uint8Array {
  const bytes = withFile("read", path, () => readUpTo(path, MAX_PAGE_BYTES));
  if (!isGzip(bytes) || bytes.length > MAX_PAGE_BYTES) return bytes;
  try {
    return gunzipSync(bytes, { maxOutputLength: MAX_PAGE_BYTES });
  } catch (error) {
    if (errorCode(error) === "ERR_BUFFER_TOO_LARGE") return new Uint8Array(MAX_PAGE_BYTES + 1);
    throw new UserError(`Cannot decompress ${path}: ${describeError(error)}. Get a sound copy of it.`);
  }
}

/** The language folder of each page that has a namesake outside any, as `de/man3/tide.3` has `man3/tide.3`. */
export function findTranslations(inputs: readonly Input[]): Map<Input, string> {
  const languageOf = ({ path }: Input): string | undefined =>
    dirname(path)
      .split(/[/\\]/)
      .slice(-2)
      .find((name) => localeNamed(name) && name !== "en");
  const originals = new Set(inputs.filter((input) => !languageOf(input)).map(({ path }) => basename(path)));
  const languages = new Map<Input, string>();
  for (const input of inputs) {
    const language = languageOf(input);
    if (language && originals.has(basename(input.path))) languages.set(input, language);
  }
  return languages;
}

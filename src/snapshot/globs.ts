import { createRequire } from "node:module";
import type picomatch from "picomatch";
import { folderOf, normalisePath } from "./paths.js";

export type Matcher = (path: string) => boolean;

/** Loaded on demand, like `yaml`: most projects name only folders. */
const load = (): typeof picomatch => createRequire(import.meta.url)("#picomatch") as typeof picomatch;

export function isGlob(pattern: string): boolean {
  return /[*?[{]/.test(pattern);
}

/** Matches one name in a folder, as a shell does. */
export function nameMatcher(glob: string, ignoresCase: boolean): Matcher {
  const matches = load()(glob, { nocase: ignoresCase });
  return (name) => matches(name);
}

/** Matches the files and folders that the patterns name, and all that those folders hold. */
export function matcher(patterns: readonly string[]): Matcher {
  const paths = patterns.map(normalisePath);
  const globs = paths.filter(isGlob);
  const matchesGlob =
    globs.length > 0 && load()([...globs, ...globs.map((glob) => `${glob}/**`)], { dot: true });
  // A hook may name thousands of files.
  const named = new Set(paths);
  const isNamed = (path: string): boolean => named.has(path) || (path !== "" && isNamed(folderOf(path)));
  return (path) =>
    (named.size > 0 && (named.has("") || isNamed(path))) || (matchesGlob !== false && matchesGlob(path));
}

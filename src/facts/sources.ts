import { type Matcher, matcher } from "../snapshot/globs.js";
import { fileNameOf, isInSkippedFolder, normalisePath } from "../snapshot/paths.js";

/** The settings that say where the facts are. */
export interface FactOptions {
  /** Files, folders or globs. */
  headers?: readonly string[] | false | undefined;
  versionList?: string | false | undefined;
}

const DEFAULT_HEADERS = ["include"];
const DEFAULT_VERSION_LIST = "symbols-in-versions";

export function headerMatcher({ headers = DEFAULT_HEADERS }: FactOptions): Matcher {
  const patterns = headers || [];
  const isSelected = matcher(patterns);
  // A file that is named outright is read whatever it ends in, as `demo.h.in` is.
  const named = new Set(patterns.map(normalisePath));
  return (path) => (path.endsWith(".h") ? isSelected(path) && !isInSkippedFolder(path) : named.has(path));
}

export function isVersionList(path: string, { versionList }: FactOptions): boolean {
  if (versionList !== undefined) return versionList !== false && path === normalisePath(versionList);
  return (
    path.endsWith(DEFAULT_VERSION_LIST) &&
    fileNameOf(path) === DEFAULT_VERSION_LIST &&
    !isInSkippedFolder(path)
  );
}

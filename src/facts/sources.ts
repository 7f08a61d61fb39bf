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
/** What a build makes a header from. Where there are several, the first is taken. */
const TEMPLATE_ENDINGS =
  ".h.in .h.cmake.in .h.cmakein .h.cmake .h.meson .in.h .hin .h-in -h.in _h.in .h.tmpl .h.template .h.generic .h.prebuilt .h.dist".split(
    " ",
  );
const TEMPLATE = new RegExp(`(?:${TEMPLATE_ENDINGS.join("|").replaceAll(".", "\\.")})$`, "i");

/** `demo.h` for the template `demo.h.in`. */
export function builtName(path: string): string {
  return path.replace(TEMPLATE, ".h");
}

/** 0 for a finished header, and more for a template. */
export function templateRank(path: string): number {
  return TEMPLATE_ENDINGS.indexOf(TEMPLATE.exec(path)?.[0].toLowerCase() ?? "") + 1;
}

/** A header or its template, by the path alone. */
export function looksLikeHeader(path: string): boolean {
  return (/\.h$/i.test(path) || TEMPLATE.test(path)) && !isInSkippedFolder(path);
}

/** A header, or a list that a header includes to make an enum or prototypes from. */
export function mayBeIncluded(path: string): boolean {
  return looksLikeHeader(path) || (/(?<!makefile)\.(?:def|inc|inl)$/i.test(path) && !isInSkippedFolder(path));
}

export function headerPatterns({ headers = DEFAULT_HEADERS }: FactOptions): readonly string[] {
  return headers || [];
}

/** The headers that are read whether or not a page includes them. */
export function headerMatcher(options: FactOptions): Matcher {
  const patterns = headerPatterns(options);
  const isSelected = matcher(patterns);
  // A file that is named outright is read whatever it ends in.
  const named = new Set(patterns.map(normalisePath));
  return (path) => named.has(path) || (looksLikeHeader(path) && isSelected(path));
}

export function isVersionList(path: string, { versionList }: FactOptions): boolean {
  if (versionList !== undefined) return versionList !== false && path === normalisePath(versionList);
  return (
    path.endsWith(DEFAULT_VERSION_LIST) &&
    fileNameOf(path) === DEFAULT_VERSION_LIST &&
    !isInSkippedFolder(path)
  );
}

/** Whether a file could be read as a header or a version list, by its path alone. */
export function mayHoldFacts(path: string, options: FactOptions): boolean {
  const patterns = headerPatterns(options);
  // Any header may be included by a page, or be what a symbolic link leads to.
  const isHeader = patterns.length > 0 && (mayBeIncluded(path) || patterns.map(normalisePath).includes(path));
  return isHeader || isVersionList(path, options);
}

import { commonest } from "../../base/commonest.js";
import { addTo } from "../../base/multimap.js";
import { matcher } from "../../snapshot/globs.js";
import {
  fileNameOf,
  folderOf,
  isInSkippedFolder,
  isWithin,
  joinPath,
  normalisePath,
} from "../../snapshot/paths.js";
import type { Snapshot } from "../../snapshot/snapshot.js";
import type { HeaderFile } from "../include-graph.js";
import type { SourceFile } from "../place.js";
import {
  builtName,
  type FactOptions,
  headerMatcher,
  headerPatterns,
  isVersionList,
  mayBeIncluded,
  templateRank,
} from "../sources.js";
import { FileReader, type UnreadFact } from "./file-reader.js";
import { HeaderIndex, pathFrom } from "./header-index.js";
import { isSystemHeader, remoteness } from "./header-kinds.js";
import { readLevels } from "./read-levels.js";

export interface Sources {
  headers: HeaderFile[];
  versionList: SourceFile | undefined;
  /** By page: the header that each `#include` of its SYNOPSIS leads to, if any. */
  included: Map<string, Map<string, HeaderFile | undefined>>;
  /** The path of each symbolic link that was followed, and of the file that it led to. */
  links: Map<string, string>;
  unread: UnreadFact[];
  /** The entries of the settings that name no file. */
  unmatched: { setting: "headers" | "version-list"; entry: string }[];
}

/** By page, the paths that its SYNOPSIS includes. */
export type PageIncludes = ReadonlyMap<string, readonly string[]>;

const MAX_FOLDER_LINKS = 20;
/** Fewer pages than this make no habit. */
const MIN_USUAL = 3;

/** The paths under which headers can be reached: as files, as links, and through links to folders. */
function headerPathsIn(snapshot: Snapshot, options: FactOptions, pages: PageIncludes): string[] {
  const patterns = headerPatterns(options);
  const named = new Set(patterns.map(normalisePath));
  const links = snapshot.listLinks("").filter((path) => !isInSkippedFolder(path));
  const paths = [...snapshot.list(""), ...links].filter((path) => mayBeIncluded(path) || named.has(path));
  const isSelected = matcher(patterns);
  const includedFolders = new Set([...pages.values()].flat().map(folderOf));
  const mayBeFolder = (link: string): boolean =>
    !fileNameOf(link).includes(".") &&
    (isSelected(link) ||
      includedFolders.has(fileNameOf(link)) ||
      [...named].some((path) => isWithin(path, link)));
  const folderLinks = links.filter(mayBeFolder).slice(0, MAX_FOLDER_LINKS);
  if (folderLinks.length > 0) snapshot.preload?.(folderLinks);
  const all = new Set(paths);
  for (const link of folderLinks) {
    const target = pathFrom(folderOf(link), snapshot.readLink(link) ?? "/");
    const inside =
      target === undefined ? [] : paths.filter((path) => path !== target && isWithin(path, target));
    for (const path of inside) all.add(joinPath(link, target ? path.slice(target.length + 1) : path));
    if (inside.length > 0) all.delete(link);
    // Reading it will say that it leads nowhere.
    else if (target === undefined || snapshot.kindOf(target) === "absent") all.add(link);
  }
  // What a build has made from a template may be stale, and is not in the repository.
  const made = new Set(paths.filter((path) => templateRank(path) > 0).map(builtName));
  return [...all].filter((path) => !(made.has(path) && snapshot.isIgnored?.(path))).sort();
}

/** Where a header has both a finished form and templates, one of them is enough. */
function oneFormOfEach(paths: readonly string[], named: readonly string[]): string[] {
  const forms = new Map<string, string>();
  for (const path of paths) {
    const key = named.includes(path) ? `/${path}` : builtName(path);
    const other = forms.get(key);
    if (other === undefined || templateRank(path) < templateRank(other)) forms.set(key, path);
  }
  return [...forms.values()];
}

/** By page and `#include`, the header's path. */
function findForPages(index: HeaderIndex, pages: PageIncludes): Map<string, Map<string, string | undefined>> {
  const known = new Map<string, string | undefined>();
  const find = (include: string, page: string): string | undefined => {
    const key = `${folderOf(page)}\0${include}`;
    if (!known.has(key)) known.set(key, index.find(include, page));
    return known.get(key);
  };
  // A page that has found its header may well include another library's too, which a namesake is not.
  const seekers = new Map<string, string[]>();
  for (const [page, includes] of pages) {
    const hasOwn = includes.some((include) => remoteness(find(include, page) ?? "test/", page) === 0);
    for (const include of hasOwn ? [] : includes) addTo(seekers, include, page);
  }
  for (const [include, users] of [...seekers].sort(([, one], [, other]) => other.length - one.length)) {
    index.findByName(include, users);
  }
  known.clear();
  return new Map(
    [...pages].map(([page, includes]) => [page, new Map(includes.map((one) => [one, find(one, page)]))]),
  );
}

/** Reads the version list, the headers that the settings select, and with no setting those that pages include. */
export function findSources(snapshot: Snapshot, options: FactOptions, pages: PageIncludes): Sources {
  // A list further down the tree is more likely a vendored library's.
  const [listPath] = [...snapshot.list(""), ...snapshot.listLinks("")]
    .filter((path) => isVersionList(path, options))
    .sort()
    .sort((first, second) => first.split("/").length - second.split("/").length);
  const patterns = headerPatterns(options);
  const paths = patterns.length > 0 ? headerPathsIn(snapshot, options, pages) : [];
  const [isHeader, isUnderPattern] = [headerMatcher(options), matcher(patterns)];
  const matching = paths.filter((path) => isHeader(path) || (!mayBeIncluded(path) && isUnderPattern(path)));
  const listed = new Set(oneFormOfEach(matching, patterns.map(normalisePath)));
  const index = new HeaderIndex(options.headers ? [...listed] : paths, (path) => listed.has(path));
  const ofPages = findForPages(index, pages);

  // Those that pages include come first, in case the budget runs out.
  const wanted = new Map<string, boolean>();
  for (const [page, found] of ofPages) {
    for (const path of found.values())
      if (path) wanted.set(path, wanted.get(path) || remoteness(path, page) === 0);
  }
  for (const path of listed) {
    const isStandIn = remoteness(path, "") > 0 || isSystemHeader(path.replace(/^(?:.*\/)?include\//, ""));
    wanted.set(path, wanted.get(path) || options.headers !== undefined || !isStandIn);
  }

  const reader = new FileReader(snapshot);
  reader.prepare([...(listPath ? [listPath] : []), ...wanted.keys()]);
  const versionList = listPath ? reader.read(listPath, "version list") : undefined;
  const { headers, byPath } = readLevels(reader, index, wanted);

  const headerAt = (path: string | undefined): HeaderFile | undefined =>
    path ? byPath.get(path) : undefined;
  const included: Sources["included"] = new Map();
  for (const [page, found] of ofPages) {
    included.set(page, new Map([...found].map(([include, path]) => [include, headerAt(path)])));
  }
  noteIncludeNames(included);
  const links = new Map(
    [...byPath].flatMap(([path, file]) => (file.path === path ? [] : [[path, file.path] as const])),
  );
  if (listPath && versionList && versionList.path !== listPath) links.set(listPath, versionList.path);
  const unmatched: Sources["unmatched"] = (options.headers || [])
    .filter((entry) => !matching.some(matcher([entry])))
    .map((entry) => ({ setting: "headers", entry }));
  if (options.versionList && !listPath)
    unmatched.push({ setting: "version-list", entry: options.versionList });
  return { headers, versionList, included, links, unread: reader.unread, unmatched };
}

function noteIncludeNames(included: Sources["included"]): void {
  const uses = new Map<HeaderFile, string[]>();
  for (const found of included.values()) {
    for (const [include, header] of found) if (header) addTo(uses, header, include);
  }
  for (const [header, includes] of uses) {
    header.includedAs = new Set(includes);
    const { value, count = 0 } = commonest(includes) ?? {};
    if (count >= MIN_USUAL && count >= 0.75 * includes.length) header.usualInclude = value;
  }
}

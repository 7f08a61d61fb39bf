import { fileNameOf, folderOf } from "../../snapshot/paths.js";
import { includesIn } from "../c/includes.js";
import type { HeaderFile } from "../include-graph.js";
import type { SourceFile } from "../place.js";
import type { FileReader } from "./file-reader.js";
import type { HeaderIndex } from "./header-index.js";
import { isMarkedPrivate, isSystemHeader, remoteness } from "./header-kinds.js";

/** Each level of includes is a download. */
const MAX_LEVELS = 40;

/** Whether `<demo/types.h>` is in a folder of the library that the header at `from` belongs to. */
function isInOwnFolder(index: HeaderIndex, include: string, from: string): boolean {
  const folder = folderOf(include);
  const isNamedAlike =
    fileNameOf(from).startsWith(`${folder}.`) || `/${folderOf(from)}`.endsWith(`/${folder}`);
  return folder !== "" && (isNamedAlike || index.isInstallFolder(folder));
}

function findForHeader(
  index: HeaderIndex,
  include: string,
  from: string,
  isQuoted: boolean,
): string | undefined {
  const found = index.find(include, from, isQuoted);
  return found ?? (isInOwnFolder(index, include, from) ? index.findByName(include, [from]) : undefined);
}

/** Reads `first`, then all that those include, and so on. The map's values say which are the library's own. */
export function readLevels(
  reader: FileReader,
  index: HeaderIndex,
  first: ReadonlyMap<string, boolean>,
): { headers: HeaderFile[]; byPath: Map<string, HeaderFile> } {
  const headers = new Map<SourceFile, HeaderFile>();
  const byPath = new Map<string, HeaderFile>();
  const seen = new Set(first.keys());
  const edges: { from: HeaderFile; include: string; path: string | undefined }[] = [];
  for (let [level, depth] = [first, 0]; level.size > 0; depth++) {
    const next = new Map<string, boolean>();
    if (depth < MAX_LEVELS) reader.prepare([...level.keys()]);
    for (const [path, isOwn] of level) {
      const source =
        depth < MAX_LEVELS ? reader.read(path, "header") : reader.refuseAsTooDeep(path, MAX_LEVELS);
      if (!source) continue;
      const isPublic = isOwn && !isMarkedPrivate(path);
      const known = headers.get(source);
      const header: HeaderFile = known ?? {
        ...source,
        isForeign: !isOwn,
        isPublic,
        paths: [],
        includedAs: new Set(),
        includes: new Map(),
        lacks: [],
      };
      header.paths.push(path);
      headers.set(source, header);
      byPath.set(path, header);
      for (const { path: include, isQuoted } of known ? [] : includesIn(source.text)) {
        const found = findForHeader(index, include, source.path, isQuoted);
        edges.push({ from: header, include, path: found });
        const isProjects = isQuoted || isInOwnFolder(index, include, source.path);
        if (!found && isOwn && isProjects && !isSystemHeader(include)) header.lacks.push(include);
        if (!found || seen.has(found)) continue;
        seen.add(found);
        next.set(found, isOwn && remoteness(found, path) === 0);
      }
    }
    level = next;
  }
  for (const { from, include, path } of edges) {
    const target = path === undefined ? undefined : byPath.get(path);
    if (target) from.includes.set(include, target);
  }
  return { headers: [...headers.values()].sort((one, other) => (one.path < other.path ? -1 : 1)), byPath };
}

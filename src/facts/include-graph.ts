import { addTo } from "../base/multimap.js";
import { fileNameOf, folderOf } from "../snapshot/paths.js";
import type { SourceFile } from "./place.js";
import { builtName } from "./sources.js";

export interface HeaderFile extends SourceFile {
  /** A vendored copy, or a stand-in for a system's header. */
  isForeign: boolean;
  /** False for a foreign header, and for one whose path calls it private. */
  isPublic: boolean;
  /** The paths that it was reached by, which differ from `path` for symbolic links. */
  paths: string[];
  /** How pages include it. */
  includedAs: Set<string>;
  /** How nearly all of them do, if there are several. */
  usualInclude?: string | undefined;
  /** The headers that it includes, by the path as it is written. */
  includes: Map<string, HeaderFile>;
  /** What it includes of the project's and was not found, such as a header that the build makes. */
  lacks: string[];
}

const SETTINGS =
  /conf|cfg|export|vers|ver\.h|features|build|options|settings|compat|platform|visibility|stdint|int\.h|dll/i;
const INCLUDE_FOLDER = /^(?:.*\/)?include\//;

export function isHeaderFile(file: SourceFile): file is HeaderFile {
  return "includedAs" in file;
}

/** Which header includes which. */
export class IncludeGraph {
  /** False if a header includes one of the project's own that is not there, such as one that the build makes. */
  readonly isClosed: boolean;
  /** True also if all that is not there is named like a build's settings, which declare no function. */
  readonly hasAllFunctions: boolean;
  private readonly byFileName = new Map<string, HeaderFile[]>();
  private readonly reached = new Map<SourceFile, Set<SourceFile>>();

  constructor(private readonly files: readonly HeaderFile[]) {
    for (const file of files) {
      for (const name of new Set(file.paths.map(keyOf))) addTo(this.byFileName, name, file);
    }
    this.isClosed = files.every(({ lacks }) => lacks.length === 0);
    this.hasAllFunctions = files.every(({ lacks }) => lacks.every((path) => SETTINGS.test(fileNameOf(path))));
  }

  /** The headers with this file name, in whatever folder. */
  namesakesOf(path: string): readonly HeaderFile[] {
    return this.byFileName.get(keyOf(path)) ?? [];
  }

  /** The headers that a user's `#include` may find. */
  candidatesFor(path: string): HeaderFile[] {
    return this.namesakesOf(path).filter((file) => mayBeIncludedAs(file, path));
  }

  resolve(path: string): HeaderFile | undefined {
    const candidates = this.candidatesFor(path);
    return candidates.find(({ includedAs }) => includedAs.has(path)) ?? candidates[0];
  }

  /** The header that users include for `target`: itself, unless it is a part that another takes in. */
  entryTo(target: SourceFile): SourceFile {
    const folder = fileNameOf(folderOf(includeName(target)));
    const main = this.resolve(`${folder}/${folder}.h`);
    if (main && this.reaches(main, target)) return main;
    if (!isHeaderFile(target) || target.includedAs.size > 0) return target;
    const entries = [...this.byFileName.values()].flat().filter(({ includedAs }) => includedAs.size > 0);
    const distance = (entry: SourceFile): number => [...this.reachedFrom(entry)].indexOf(target);
    const [nearest] = entries
      .filter((one) => distance(one) > 0)
      .sort((one, other) => distance(one) - distance(other));
    return nearest ?? target;
  }

  /** Those that pages include first, and the larger first, so that a header's macros are known to its parts. */
  inReadingOrder(): HeaderFile[] {
    const weight = (file: HeaderFile): number =>
      (file.includedAs.size > 0 ? this.files.length : 0) + this.reachedFrom(file).size;
    return this.files.toSorted((one, other) => weight(other) - weight(one));
  }

  reaches(start: SourceFile, target: SourceFile): boolean {
    return this.reachedFrom(start).has(target);
  }

  /** A header, and all that it includes, the nearest first. */
  reachedFrom(start: SourceFile): ReadonlySet<SourceFile> {
    let reached = this.reached.get(start);
    if (!reached) {
      reached = new Set([start]);
      for (const file of reached) {
        if (!isHeaderFile(file)) continue;
        for (const next of file.includes.values()) reached.add(next);
      }
      this.reached.set(start, reached);
    }
    return reached;
  }
}

function keyOf(path: string): string {
  return fileNameOf(builtName(path)).toLowerCase();
}

/** Of the paths that lie in a folder named `include`, the part after it. */
function rootedNamesOf({ paths }: HeaderFile): string[] {
  return paths
    .filter((path) => INCLUDE_FOLDER.test(path))
    .map((path) => builtName(path).replace(INCLUDE_FOLDER, ""));
}

function mayBeIncludedAs(file: HeaderFile, path: string): boolean {
  const { paths, usualInclude } = file;
  const names = rootedNamesOf(file);
  const lower = path.toLowerCase();
  if (names.some((name) => name.toLowerCase() === lower)) return true;
  // A build may install `include/demo.h` in a folder, but it does not take `include/demo/demo.h` out of one.
  if (names.length === paths.length)
    return path === usualInclude && names.some((name) => path.endsWith(`/${name}`));
  // Elsewhere only the pages tell where it is installed.
  const isTail = paths.some((own) => `/${builtName(own).toLowerCase()}`.endsWith(`/${lower}`));
  return isTail || !usualInclude || path === usualInclude;
}

/** `demo/demo.h` for `include/demo/demo.h`, or for its template `demo.h.in`. Elsewhere, what pages call it. */
export function includeName(file: SourceFile): string {
  if (!isHeaderFile(file)) return builtName(file.path).replace(INCLUDE_FOLDER, "");
  const { usualInclude = "", includedAs, path } = file;
  const used = [usualInclude, ...includedAs].find((name) => name && mayBeIncludedAs(file, name));
  return used ?? rootedNamesOf(file)[0] ?? fileNameOf(builtName(path));
}

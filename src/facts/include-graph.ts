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
  /** The headers that it includes, by the path as it is written. */
  includes: Map<string, HeaderFile>;
  /** What it includes in quotes and was not found, such as a header that the build makes. */
  lacks: string[];
}

const INCLUDE_FOLDER = /^(?:.*\/)?include\//;

export function isHeaderFile(file: SourceFile): file is HeaderFile {
  return "includedAs" in file;
}

/** Which header includes which. */
export class IncludeGraph {
  /** False if a header includes one of the project's own that is not there, such as one that the build makes. */
  readonly isClosed: boolean;
  private readonly byFileName = new Map<string, HeaderFile[]>();
  private readonly reached = new Map<SourceFile, Set<SourceFile>>();

  constructor(private readonly files: readonly HeaderFile[]) {
    for (const file of files) {
      for (const name of new Set(file.paths.map(keyOf))) addTo(this.byFileName, name, file);
    }
    this.isClosed = files.every(({ lacks }) => lacks.length === 0);
  }

  /** The headers with this file name, in whatever folder. */
  namesakesOf(path: string): readonly HeaderFile[] {
    return this.byFileName.get(keyOf(path)) ?? [];
  }

  /** The headers that a user's `#include` may find. Outside a folder named `include`, the file's name will do. */
  candidatesFor(path: string): HeaderFile[] {
    return this.namesakesOf(path).filter((file) =>
      namesOf(file).some((name) => name === undefined || name.toLowerCase() === path.toLowerCase()),
    );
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

/** How users must include a header, for each of its paths. Undefined where its place does not tell. */
function namesOf({ paths, includedAs }: HeaderFile): (string | undefined)[] {
  const names = paths.map((path) =>
    INCLUDE_FOLDER.test(path) ? builtName(path).replace(INCLUDE_FOLDER, "") : undefined,
  );
  // A build may install `include/demo.h` in a folder, but it does not take `include/demo/demo.h` out of one.
  const installed = [...includedAs].filter((path) => names.some((name) => name && path.endsWith(`/${name}`)));
  return [...names, ...installed];
}

/** `demo/demo.h` for `include/demo/demo.h`, or for its template `demo.h.in`. Elsewhere, what pages call it. */
export function includeName(file: SourceFile): string {
  if (!isHeaderFile(file)) return builtName(file.path).replace(INCLUDE_FOLDER, "");
  const [usual] = file.includedAs;
  const names = namesOf(file).filter((name) => name !== undefined);
  return (
    names.find((name) => file.includedAs.has(name)) ?? names[0] ?? usual ?? fileNameOf(builtName(file.path))
  );
}

import { addTo } from "../base/multimap.js";
import { fileNameOf, folderOf, joinPath } from "../snapshot/paths.js";
import type { Include } from "./c/macros.js";
import type { SourceFile } from "./place.js";

/** Which header includes which. */
export class IncludeGraph {
  /** False if a header includes one of the project's own that is not there, such as one that the build makes. */
  readonly isClosed: boolean;
  private readonly byFileName = new Map<string, SourceFile[]>();
  private readonly reached = new Map<SourceFile, Set<SourceFile>>();

  constructor(private readonly includes: ReadonlyMap<SourceFile, readonly Include[]>) {
    for (const file of includes.keys()) addTo(this.byFileName, fileNameOf(includeName(file)), file);
    this.isClosed = [...includes.values()].every((list) =>
      list.every(({ path, isQuoted }) => !isQuoted || this.byFileName.has(fileNameOf(path))),
    );
  }

  /** The headers with this file name, in whatever folder. */
  namesakesOf(path: string): readonly SourceFile[] {
    return this.byFileName.get(fileNameOf(path)) ?? [];
  }

  /** The header that a user's `#include` finds. Outside a folder named `include`, any tail of its path will do. */
  resolve(path: string): SourceFile | undefined {
    return this.namesakesOf(path).find((file) => {
      const name = includeName(file);
      const hasRoot = /(?:^|\/)include\//.test(file.path);
      return name === path || (!hasRoot && (name.endsWith(`/${path}`) || path.endsWith(fileNameOf(name))));
    });
  }

  /** The header that users include for `target`: itself, unless it is a part that `demo/demo.h` takes in. */
  entryTo(target: SourceFile): SourceFile {
    const folder = fileNameOf(folderOf(includeName(target)));
    const main = this.resolve(`${folder}/${folder}.h`);
    return main && this.reaches(main, target) ? main : target;
  }

  reaches(start: SourceFile, target: SourceFile): boolean {
    let reached = this.reached.get(start);
    if (!reached) {
      reached = new Set([start]);
      for (const file of reached) {
        for (const { path } of this.includes.get(file) ?? []) {
          const namesakes = this.namesakesOf(path);
          const beside = namesakes.find((other) => other.path === joinPath(folderOf(file.path), path));
          const found = beside ?? this.resolve(path);
          for (const next of found ? [found] : namesakes) reached.add(next);
        }
      }
      this.reached.set(start, reached);
    }
    return reached.has(target);
  }
}

/** `demo/demo.h` for `include/demo/demo.h`, or for its template `demo.h.in`. */
export function includeName({ path }: SourceFile): string {
  return path.replace(/^(?:.*\/)?include\//, "").replace(/\.in$/, "");
}

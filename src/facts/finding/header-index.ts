import { addTo } from "../../base/multimap.js";
import { commonFolder, fileNameOf, folderOf, isWithin } from "../../snapshot/paths.js";
import { builtName, templateRank } from "../sources.js";
import { isSystemHeader, remoteness } from "./header-kinds.js";

/** Of one name. It bounds the work in a repository that has thousands. */
const MAX_NAMESAKES = 100;

/** `path` as seen from `folder`, without `.` and `..`. Undefined if it leads out of the project. */
export function pathFrom(folder: string, path: string): string | undefined {
  const parts: string[] = [];
  for (const part of `${folder}/${path}`.split("/")) {
    if (part === "..") {
      if (parts.pop() === undefined) return undefined;
    } else if (part !== "" && part !== ".") parts.push(part);
  }
  return path.startsWith("/") ? undefined : parts.join("/");
}

const keyOf = (path: string): string => builtName(path).toLowerCase();

/** The folder of the library that a header belongs to: `liba` for `liba/include/a/a.h`. */
function libraryOf(path: string): string {
  return folderOf(path).replace(/(?:^|\/)(?:src|source|lib|inc|include|headers|api|public)(?:\/.*)?$/, "");
}

function isInLibraryOf(header: string, path: string): boolean {
  const library = libraryOf(header);
  return library !== "" && isWithin(path, library);
}

/** The item with the lowest scores, the first score deciding. */
function best(paths: readonly string[], scoresOf: (path: string) => number[]): string | undefined {
  if (paths.length < 2) return paths[0];
  const scored = paths.map((path) => ({ path, scores: scoresOf(path) }));
  scored.sort(
    (one, other) => one.scores.map((score, at) => score - (other.scores[at] ?? 0)).find(Boolean) ?? 0,
  );
  return scored[0]?.path;
}

/** Which of a repository's files an `#include` means. It goes by paths, so that nothing else need be fetched. */
export class HeaderIndex {
  private readonly byFileName = new Map<string, string[]>();
  /** Headers that the build installs in another folder than they lie in, by the path that users include. */
  private readonly installed = new Map<string, string>();

  /** `isListed` tells the headers that are read in any case, which win over their copies. */
  constructor(
    paths: readonly string[],
    private readonly isListed: (path: string) => boolean,
  ) {
    for (const path of paths) addTo(this.byFileName, fileNameOf(keyOf(path)), path);
  }

  /** The file that a page or a header at `from` includes. */
  find(include: string, from: string, isQuoted = false): string | undefined {
    const key = include.toLowerCase();
    const beside = pathFrom(folderOf(from), include)?.toLowerCase();
    const namesakes = this.namesakesOf(include).filter((path) => isQuoted || path !== from);
    const neighbours = isQuoted ? namesakes.filter((path) => keyOf(path) === beside) : [];
    if (neighbours.length > 0) return best(neighbours, (path) => [templateRank(path)]);
    const isSystem = isSystemHeader(include);
    const fitting = namesakes.filter(
      (path) =>
        `/${keyOf(path)}`.endsWith(`/${key}`) &&
        // Only a library that implements a system's header has it straight under `include/`.
        (isSystem ? keyOf(path) === `include/${key}` : this.isListed(path) || remoteness(path, from) < 2),
    );
    const found = best(fitting, (path) => [
      remoteness(path, from),
      Number(!builtName(path).endsWith(include)),
      Number(!isInLibraryOf(path, from)),
      Number(!this.isListed(path)),
      Number(!/(?:^|\/)(?:include|inc|public|api)\//.test(path)),
      -commonFolder([folderOf(path), folderOf(from)]).length,
      Number(!/^(?:(?:src|source|lib[^/]*)\/|[^/]*$)/.test(path)),
      path.split("/").length,
      templateRank(path),
    ]);
    const installed = this.installed.get(include);
    return installed && (!found || remoteness(found, from) > 0) ? installed : found;
  }

  /** Settles by its file name alone which header is installed as `include`, which all of `users` include. */
  findByName(include: string, users: readonly string[]): string | undefined {
    const [from = ""] = users;
    if (isSystemHeader(include) || folderOf(include) === "") return undefined;
    const namesakes = this.namesakesOf(include).filter(
      (path) => !users.includes(path) && remoteness(path, from) === 0,
    );
    const fellows = namesakes.length > 1 ? this.foldersInstalledAs(folderOf(include)) : new Set();
    const found =
      this.installed.get(include) ??
      best(namesakes, (path) => [
        -users.filter((user) => isInLibraryOf(path, user)).length,
        Number(!this.isListed(path)),
        Number(!fellows.has(folderOf(path))),
        Number(!/(?:^|\/)(?:include|inc|public|api)\//.test(path)),
        path.split("/").length,
        templateRank(path),
      ]);
    if (found) this.installed.set(include, found);
    return found;
  }

  /** Whether some header is known to be installed in this folder. */
  isInstallFolder(folder: string): boolean {
    return this.foldersInstalledAs(folder).size > 0;
  }

  private foldersInstalledAs(folder: string): Set<string> {
    return new Set(
      [...this.installed].flatMap(([name, path]) => (folderOf(name) === folder ? folderOf(path) : [])),
    );
  }

  private namesakesOf(include: string): string[] {
    return this.byFileName.get(fileNameOf(include).toLowerCase())?.slice(0, MAX_NAMESAKES) ?? [];
  }
}

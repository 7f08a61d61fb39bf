import { existsSync, statSync } from "node:fs";
import { dirname, isAbsolute, join, relative, resolve, sep } from "node:path";
import { CONFIG_NAMES } from "../config/config.js";
import { INDEX_NAME } from "../read/options/manual.js";
import { withFile } from "../system/errors.js";
import { pathFrom } from "../system/typed-paths.js";

function contains(folder: string, path: string): boolean {
  const way = relative(folder, path);
  return way.split(sep)[0] !== ".." && !isAbsolute(way);
}

function findUpwards(start: string, names: readonly string[]): string | undefined {
  for (let folder = start; ; folder = dirname(folder)) {
    if (names.some((name) => existsSync(join(folder, name)))) return folder;
    if (dirname(folder) === folder) return undefined;
  }
}

/** The root of the git repository that holds `folder`. */
export function findRepository(folder: string): string | undefined {
  return findUpwards(folder, [".git"]);
}

/** An option manual's version is in `include/`, which in an unpacked release is two folders up. */
function releaseAround(folder: string): string {
  const top = dirname(dirname(folder));
  return existsSync(join(folder, INDEX_NAME)) && existsSync(join(top, "include")) ? top : folder;
}

function folderAt(path: string): string {
  return withFile("read", path, () => statSync(path)).isDirectory() ? resolve(path) : dirname(resolve(path));
}

/** The nearest folder at or above `path` with a configuration or a repository. */
export function findMarkedRoot(path: string): string | undefined {
  return findUpwards(folderAt(path), [...CONFIG_NAMES, ".git"]);
}

/**
 * The folder that holds the project of `paths`: the nearest with a configuration or a repository. With
 * neither, it is the current folder for paths given relative to it, else the paths' own.
 */
export function findRoot(paths: readonly string[]): string {
  const folders = paths.map(folderAt);
  let common = folders[0] ?? process.cwd();
  for (const folder of folders) {
    while (!contains(common, folder) && dirname(common) !== common) common = dirname(common);
  }
  const isNearby = !paths.some(isAbsolute) && contains(process.cwd(), common);
  return findMarkedRoot(common) ?? (isNearby ? process.cwd() : releaseAround(common));
}

export function toProjectPath(root: string, path: string): string {
  return pathFrom(root, resolve(path));
}

/** Paths inside a project have `/` between folders on every system, and "" is its root. */

/** Never searched for pages. Man pages beside a source in `.github` could not be committed safely. */
export const SKIPPED_FOLDERS: ReadonlySet<string> = new Set([".git", ".github", "node_modules"]);

export function folderOf(path: string): string {
  return path.slice(0, Math.max(0, path.lastIndexOf("/")));
}

export function joinPath(folder: string, name: string): string {
  return folder === "" ? name : `${folder}/${name}`;
}

export function isWithin(path: string, folder: string): boolean {
  return folder === "" || path === folder || (path.startsWith(folder) && path[folder.length] === "/");
}

/** A path as a user typed it, in the form used here. */
export function normalisePath(path: string): string {
  const parts = path.split(/[/\\]/).filter((part) => part !== "" && part !== ".");
  return parts.join("/");
}

/** Whether files may be written there on a repository's say-so. */
export function isSafeOutputFolder(path: string): boolean {
  return !/^(?:[/\\]|[a-z]:)|(?:^|[/\\])(?:\.\.|\.git(?:hub)?)[. ]*(?:[/\\]|$)/i.test(path);
}

export function commonFolder(folders: readonly string[]): string {
  let common = folders[0] ?? "";
  for (const folder of folders) while (!isWithin(folder, common)) common = folderOf(common);
  return common;
}

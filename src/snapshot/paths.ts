/** Paths inside a project have `/` between folders on every system, and "" is its root. */

/** These are never searched for pages. Man pages beside a source in `.github` could not be committed safely. */
export function isInSkippedFolder(path: string): boolean {
  return /(?:^|\/)(?:\.git|\.github|node_modules)(?:\/|$)/i.test(path);
}

export function isMarkdown(path: string): boolean {
  return /[^/]\.md$/i.test(path);
}

export function folderOf(path: string): string {
  return path.slice(0, Math.max(0, path.lastIndexOf("/")));
}

export function fileNameOf(path: string): string {
  return path.slice(path.lastIndexOf("/") + 1);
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

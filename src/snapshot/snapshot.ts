/** "other" is a folder, a symbolic link, a submodule, or any path that leads through one of the last two. */
export type EntryKind = "file" | "other" | "absent";

/** A project's files at one moment: a commit, or a folder on disk. */
export interface Snapshot {
  /** The regular files at or under a path. */
  list(folder: string): string[];
  /** The symbolic links at or under a path. */
  listLinks(folder: string): string[];
  /** What a symbolic link holds, as it is written. Undefined for anything else. */
  readLink(path: string): string | undefined;
  kindOf(path: string): EntryKind;
  /** May stop once it has more than `limit` bytes. */
  read(path: string, limit: number): Uint8Array;
  /** Whether git ignores a listed file, as it does what a build leaves behind. */
  isIgnored?(path: string): boolean;
  /** Says that these files or links are about to be read. */
  preload?(paths: readonly string[]): void;
}

import { UserError } from "../base/user-error.js";
import { MAX_PAGE_BYTES } from "../document/fault.js";
import { folderOf, isWithin } from "../snapshot/paths.js";
import type { EntryKind, Snapshot } from "../snapshot/snapshot.js";
import type { Git } from "./git.js";

export interface TreeEntry {
  mode: string;
  id: string;
}

/** git never writes these, but a crafted tree can hold them. */
const UNSAFE_PATH = /(?:^|[/\\])(?:\.{1,2}|\.git)(?:[/\\]|$)/i;
const isFile = (entry: TreeEntry | undefined): entry is TreeEntry => entry?.mode.startsWith("100") ?? false;
const isLink = (entry: TreeEntry | undefined): entry is TreeEntry => entry?.mode === "120000";
/** The longest path that Linux takes. */
const MAX_LINK_BYTES = 4096;

/** Reads commits from git's object store. Nothing is checked out, and links and submodules are not followed. */
export class ObjectStore {
  private readonly blobs = new Map<string, Buffer>();
  private readonly sizes = new Map<string, number>();

  /** `download` brings in blobs that the repository does not hold yet. */
  constructor(
    readonly git: Git,
    private readonly download?: (ids: readonly string[]) => void,
  ) {}

  /** `commit` may also be a tree. */
  snapshot(commit: string): GitSnapshot {
    const entries = new Map<string, TreeEntry>();
    for (const record of this.git
      .run(["ls-tree", "-r", "-z", "--full-tree", commit])
      .toString()
      .split("\0")) {
      const [, mode, id, path] = /^(\d+) \w+ (\w+)\t(.*)$/s.exec(record) ?? [];
      if (mode && id && path && !UNSAFE_PATH.test(path)) entries.set(path, { mode, id });
    }
    return new GitSnapshot(this, entries);
  }

  /** `time` is the committer's, in seconds since 1970. */
  describe(commit: string): { tree: string; parents: string[]; time: number; message: string } {
    const text = this.git.run(["cat-file", "commit", commit]).toString();
    const fields = text.split("\n\n", 1)[0] ?? "";
    return {
      tree: /^tree (\w+)/.exec(fields)?.[1] ?? "",
      parents: fields.match(/(?<=^parent )\w+/gm) ?? [],
      time: Number(/^committer .*> (\d{1,11}) /m.exec(fields)?.[1] ?? 0),
      message: text.slice(fields.length + 2),
    };
  }

  /** Makes sure that git holds these blobs, with one download for all that it lacks. */
  ensure(entries: readonly TreeEntry[]): void {
    let missing = this.measure(entries.map(({ id }) => id));
    if (missing.length > 0 && this.download) {
      this.download(missing);
      missing = this.measure(missing);
    }
    if (missing.length > 0)
      throw new UserError(`git has no object ${missing[0]}. Fetch the repository again.`);
  }

  /** Reads any number of files at once. Very large ones are left for `blob` to read in part. */
  load(entries: readonly TreeEntry[]): void {
    this.ensure(entries);
    const sizeOf = (id: string): number => this.sizes.get(id) ?? 0;
    const ids = [...new Set(entries.map(({ id }) => id))].filter(
      (id) => !this.blobs.has(id) && sizeOf(id) <= MAX_PAGE_BYTES,
    );
    if (ids.length === 0) return;
    const output = this.git.run(["cat-file", "--batch"], { input: `${ids.join("\n")}\n` });
    let offset = 0;
    for (const id of ids) {
      const start = output.indexOf("\n", offset) + 1;
      this.blobs.set(id, output.subarray(start, start + sizeOf(id)));
      offset = start + sizeOf(id) + 1;
    }
  }

  blob(entry: TreeEntry, limit: number): Buffer {
    if (!this.blobs.has(entry.id)) this.load([entry]);
    return this.blobs.get(entry.id) ?? this.git.run(["cat-file", "blob", entry.id], { maxBytes: limit + 1 });
  }

  /** Notes the size of each blob, and returns the ids of those that git lacks. */
  private measure(ids: readonly string[]): string[] {
    const unknown = [...new Set(ids)].filter((id) => !this.sizes.has(id));
    if (unknown.length === 0) return [];
    const listing = this.git.run(["cat-file", "--batch-check"], { input: `${unknown.join("\n")}\n` });
    for (const [, id = "", size] of listing.toString().matchAll(/^(\w+) blob (\d+)$/gm)) {
      this.sizes.set(id, Number(size));
    }
    return unknown.filter((id) => !this.sizes.has(id));
  }
}

export class GitSnapshot implements Snapshot {
  private folders: Set<string> | undefined;

  constructor(
    readonly store: ObjectStore,
    readonly entries: ReadonlyMap<string, TreeEntry>,
  ) {}

  list(folder: string): string[] {
    return [...this.entries]
      .filter(([path, entry]) => isFile(entry) && isWithin(path, folder))
      .map(([path]) => path);
  }

  listLinks(folder: string): string[] {
    return [...this.entries]
      .filter(([path, entry]) => isLink(entry) && isWithin(path, folder))
      .map(([path]) => path);
  }

  readLink(path: string): string | undefined {
    const entry = this.entries.get(path);
    return isLink(entry)
      ? this.store.blob(entry, MAX_LINK_BYTES).toString("utf8", 0, MAX_LINK_BYTES)
      : undefined;
  }

  kindOf(path: string): EntryKind {
    const entry = this.entries.get(path);
    if (entry) return isFile(entry) ? "file" : "other";
    for (let folder = folderOf(path); folder; folder = folderOf(folder)) {
      if (this.entries.has(folder)) return "other";
    }
    return this.hasFolder(path) ? "other" : "absent";
  }

  hasFolder(path: string): boolean {
    if (!this.folders) {
      this.folders = new Set([""]);
      for (const file of this.entries.keys()) {
        for (let folder = folderOf(file); !this.folders.has(folder); folder = folderOf(folder)) {
          this.folders.add(folder);
        }
      }
    }
    return this.folders.has(path);
  }

  /** The paths at which two commits differ. */
  changedSince(other: GitSnapshot): Set<string> {
    const paths = new Set([...this.entries.keys(), ...other.entries.keys()]);
    return new Set([...paths].filter((path) => !this.hasSame(path, other)));
  }

  hasSame(path: string, other: GitSnapshot): boolean {
    const [own, others] = [this.entries.get(path), other.entries.get(path)];
    return own?.id === others?.id && own?.mode === others?.mode;
  }

  /** The entries of those paths that are regular files. */
  filesAt(paths: readonly string[]): TreeEntry[] {
    return paths.map((path) => this.entries.get(path)).filter(isFile);
  }

  preload(paths: readonly string[]): void {
    const links = paths.map((path) => this.entries.get(path)).filter(isLink);
    this.store.load([...this.filesAt(paths), ...links]);
  }

  read(path: string, limit: number): Uint8Array {
    const entry = this.entries.get(path);
    if (!isFile(entry)) throw new UserError(`${path} is not a file in this commit.`);
    return this.store.blob(entry, limit);
  }
}

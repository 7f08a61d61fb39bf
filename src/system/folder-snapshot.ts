import {
  accessSync,
  constants,
  type Dirent,
  existsSync,
  lstatSync,
  readdirSync,
  readlinkSync,
  type Stats,
  statSync,
} from "node:fs";
import { join, resolve, sep } from "node:path";
import {
  fileNameOf,
  folderOf,
  isInSkippedFolder,
  isMarkdown,
  isWithin,
  joinPath,
} from "../snapshot/paths.js";
import type { EntryKind, Snapshot } from "../snapshot/snapshot.js";
import { describeError, fileError, withFile } from "./errors.js";
import { readUpTo } from "./files.js";

interface Listing {
  files: string[];
  links: string[];
}

/** Files on disk. Symbolic links are followed only along the paths that the user named. */
export class FolderSnapshot implements Snapshot {
  private readonly folderKinds = new Map<string, "folder" | "absent" | "other">();
  private readonly absoluteFolders = new Map<string, string>();
  private readonly listings = new Map<string, Listing>();
  /** The folders and files that were left out of a listing, each with the reason. */
  readonly unreadable = new Map<string, string>();

  /**
   * `ignored` holds the files and folders that git ignores; it is undefined outside a repository. With `mayLeaveOut`,
   * an unreadable folder, or such a file that it accepts, goes into `unreadable` and is no error.
   */
  constructor(
    readonly root: string,
    private readonly named: readonly string[],
    private readonly ignored: ReadonlySet<string> | undefined,
    private readonly mayLeaveOut?: (path: string) => boolean,
  ) {}

  absolute(path: string): string {
    // `resolve` is slow enough to show in a build, and within one folder it always gives the same.
    const folder = folderOf(path);
    const base = this.absoluteFolders.get(folder) ?? join(resolve(this.root, folder), sep);
    this.absoluteFolders.set(folder, base);
    return base + fileNameOf(path);
  }

  private stat(path: string): Stats | undefined {
    const stat = path === "" || this.named.some((named) => isWithin(named, path)) ? statSync : lstatSync;
    return withFile("read", this.absolute(path), () => stat(this.absolute(path), { throwIfNoEntry: false }));
  }

  private folderKind(folder: string): "folder" | "absent" | "other" {
    let kind = this.folderKinds.get(folder);
    if (!kind) {
      const parent = folder === "" ? "folder" : this.folderKind(folderOf(folder));
      const stats = parent === "folder" ? this.stat(folder) : undefined;
      kind = parent === "other" ? "other" : !stats ? "absent" : stats.isDirectory() ? "folder" : "other";
      this.folderKinds.set(folder, kind);
    }
    return kind;
  }

  kindOf(path: string): EntryKind {
    const parent = this.folderKind(folderOf(path));
    if (parent !== "folder") return parent;
    const stats = this.stat(path);
    return !stats ? "absent" : stats.isFile() ? "file" : "other";
  }

  list(folder: string): string[] {
    return this.listingOf(folder).files;
  }

  listLinks(folder: string): string[] {
    return this.listingOf(folder).links;
  }

  readLink(path: string): string | undefined {
    if (this.folderKind(folderOf(path)) !== "folder" || !this.stat(path)?.isSymbolicLink()) return undefined;
    const absolute = this.absolute(path);
    return withFile("read", absolute, () => readlinkSync(absolute).split(sep).join("/"));
  }

  isIgnored(path: string): boolean {
    return this.ignored?.has(path) ?? false;
  }

  private isListed(path: string): boolean {
    try {
      if (this.mayLeaveOut?.(path)) accessSync(this.absolute(path), constants.R_OK);
      return true;
    } catch (error) {
      this.unreadable.set(path, describeError(error));
      return false;
    }
  }

  private entriesOf(folder: string): Dirent[] {
    try {
      if (this.mayLeaveOut) accessSync(this.absolute(folder), constants.X_OK);
      return readdirSync(this.absolute(folder), { withFileTypes: true });
    } catch (error) {
      if (!this.mayLeaveOut) throw fileError("read", this.absolute(folder), error);
      this.unreadable.set(folder, describeError(error));
      return [];
    }
  }

  private listingOf(folder: string): Listing {
    let listing = this.listings.get(folder);
    if (!listing) {
      const isFile = this.kindOf(folder) === "file";
      listing = { files: isFile && this.isListed(folder) ? [folder] : [], links: [] };
      if (!isFile && this.folderKind(folder) === "folder") this.walk(folder, listing);
      this.listings.set(folder, listing);
    }
    return listing;
  }

  private walk(folder: string, listing: Listing): void {
    const absolute = this.absolute(folder);
    for (const entry of this.entriesOf(folder)) {
      const path = joinPath(folder, entry.name);
      // Ignored man pages can still be stale or orphaned; ignored sources are not the project's.
      if (entry.isFile() && !(this.ignored?.has(path) && isMarkdown(path)) && this.isListed(path))
        listing.files.push(path);
      if (entry.isSymbolicLink() && !this.ignored?.has(path)) listing.links.push(path);
      if (!entry.isDirectory() || isInSkippedFolder(entry.name) || this.ignored?.has(path)) continue;
      const isSubmodule = this.ignored && existsSync(join(absolute, entry.name, ".git"));
      if (!isSubmodule) this.walk(path, listing);
    }
  }

  read(path: string, limit: number): Uint8Array {
    const absolute = this.absolute(path);
    return withFile("read", absolute, () => readUpTo(absolute, limit));
  }
}

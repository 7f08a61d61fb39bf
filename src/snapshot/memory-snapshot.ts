import { isWithin } from "./paths.js";
import type { Snapshot } from "./snapshot.js";

export function toBytes(content: string | Uint8Array): Uint8Array {
  return typeof content === "string" ? Buffer.from(content) : content;
}

export function memorySnapshot(files: ReadonlyMap<string, string | Uint8Array>): Snapshot {
  return {
    list: (folder) => [...files.keys()].filter((path) => isWithin(path, folder)),
    listLinks: () => [],
    readLink: () => undefined,
    kindOf: (path) => (files.has(path) ? "file" : "absent"),
    read: (path) => toBytes(files.get(path) ?? ""),
  };
}

/** A snapshot in which some of its files have other content. */
export function withContents(snapshot: Snapshot, contents: ReadonlyMap<string, Uint8Array>): Snapshot {
  return {
    list: (folder) => snapshot.list(folder),
    listLinks: (folder) => snapshot.listLinks(folder),
    readLink: (path) => snapshot.readLink(path),
    kindOf: (path) => snapshot.kindOf(path),
    read: (path, limit) => contents.get(path) ?? snapshot.read(path, limit),
  };
}

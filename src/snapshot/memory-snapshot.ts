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

/** A snapshot in which some files have other content, or are new. */
export function withContents(snapshot: Snapshot, contents: ReadonlyMap<string, Uint8Array>): Snapshot {
  return {
    list: (folder) => [
      ...new Set([
        ...snapshot.list(folder),
        ...[...contents.keys()].filter((path) => isWithin(path, folder)),
      ]),
    ],
    isIgnored: (path) => snapshot.isIgnored?.(path) ?? false,
    listLinks: (folder) => snapshot.listLinks(folder),
    readLink: (path) => snapshot.readLink(path),
    kindOf: (path) => (contents.has(path) ? "file" : snapshot.kindOf(path)),
    read: (path, limit) => contents.get(path) ?? snapshot.read(path, limit),
  };
}

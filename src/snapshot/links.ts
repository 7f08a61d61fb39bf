import { folderOf, isInSkippedFolder, joinPath } from "./paths.js";
import type { Snapshot } from "./snapshot.js";

/** Linux gives up after 40. */
const MAX_LINKS = 40;

/** The regular file that a path leads to through any links. Undefined if there is none inside the project. */
export function resolveLinks(snapshot: Snapshot, path: string): string | undefined {
  const left = path.split("/");
  let [reached, links] = ["", 0];
  for (let name = left.shift(); name !== undefined; name = left.shift()) {
    if (name === "" || name === ".") continue;
    if (name === ".." && reached === "") return undefined;
    const next = name === ".." ? folderOf(reached) : joinPath(reached, name);
    const target = name === ".." ? undefined : snapshot.readLink(next);
    if (target === undefined) reached = next;
    else if (++links > MAX_LINKS || /^\/|[\\:\0]/.test(target)) return undefined;
    else left.unshift(...target.split("/"));
  }
  return snapshot.kindOf(reached) === "file" && !isInSkippedFolder(reached) ? reached : undefined;
}

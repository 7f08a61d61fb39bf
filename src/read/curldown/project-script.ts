import { UserError } from "../../base/user-error.js";
import type { Script } from "../../document/dialect.js";
import { decode } from "../../document/source.js";
import { resolveLinks } from "../../snapshot/links.js";
import { fileNameOf, folderOf, joinPath } from "../../snapshot/paths.js";
import type { Snapshot } from "../../snapshot/snapshot.js";

const NAMES = ["cd2nroff", "cd2nroff.pl"];
const FOLDERS = ["scripts", "script", "tools", "util", "utils", "bin", "docs", "doc", ""];
const MAX_BYTES = 1024 * 1024;

/** Whether a file could be a project's cd2nroff, by its path alone. */
export function mayBeScript(path: string): boolean {
  return NAMES.includes(fileNameOf(path));
}

/** The keys of the Perl hash `name`. Undefined if the text has no such hash, or one that takes Perl to work out. */
function keysOfHash(text: string, name: string): string[] | undefined {
  const opening = new RegExp(`^[ \\t]*(?:my|our)[ \\t]+%${name}[ \\t]*=\\s{0,20}\\(`, "m").exec(text);
  if (!opening) return undefined;
  const next = /[\s,]+|#.*|(?:'([^'\n]+)'|"([^"$@\\\n]+)"|(\w+))\s*=>\s*(\d+)|(\))/y;
  next.lastIndex = opening.index + opening[0].length;
  const keys: string[] = [];
  for (let match = next.exec(text); match; match = next.exec(text)) {
    if (match[5]) return keys;
    if (Number(match[4]) > 0) keys.push(match[1] ?? match[2] ?? match[3] ?? "");
  }
  return undefined;
}

function readScript(snapshot: Snapshot, path: string): Script {
  try {
    const file = snapshot.kindOf(path) === "file" ? path : resolveLinks(snapshot, path);
    if (file === undefined) return { path, fault: "a link that leads to no file of the project" };
    const bytes = snapshot.read(file, MAX_BYTES);
    if (bytes.length > MAX_BYTES) return { path, fault: "over the limit of 1 MiB" };
    const { text } = decode(bytes);
    return { path, protocols: keysOfHash(text, "knownprotos"), tlsBackends: keysOfHash(text, "knowntls") };
  } catch (error) {
    if (error instanceof UserError) return { path, fault: "not readable" };
    throw error;
  }
}

/** Gives the cd2nroff that is nearest above a page, so that a vendored copy of curl is held to its own. */
export function scriptFinder(snapshot: Snapshot): (pagePath: string) => Script | undefined {
  const byFolder = new Map<string, Script | undefined>();
  const exists = (path: string): boolean => {
    try {
      const kind = snapshot.kindOf(path);
      return kind === "file" || (kind === "other" && snapshot.readLink(path) !== undefined);
    } catch (error) {
      // A folder that may not be entered holds no script that the project could run.
      if (error instanceof UserError) return false;
      throw error;
    }
  };
  const nearest = (folder: string): Script | undefined => {
    if (byFolder.has(folder)) return byFolder.get(folder);
    const places = FOLDERS.flatMap((place) => NAMES.map((name) => joinPath(folder, joinPath(place, name))));
    const path = places.find(exists);
    const script = path ? readScript(snapshot, path) : folder === "" ? undefined : nearest(folderOf(folder));
    byFolder.set(folder, script);
    return script;
  };
  return (pagePath) => nearest(folderOf(pagePath));
}

/** Why a list of the script's could not be used, to follow "not read: ". */
export function unreadReason(script: Script, hash: "knownprotos" | "knowntls"): string {
  const cause = script.fault ?? `a cd2nroff with no plain \`%${hash}\` list`;
  return `${cause}, so curl's protocols and TLS backends stand in for the script's`;
}

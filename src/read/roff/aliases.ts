/** Gives each page the names of the stubs and symbolic links that lead to it. */
import { addTo } from "../../base/multimap.js";
import { splitManFileName } from "../../document/man-file-name.js";
import { stemOf } from "../../document/page.js";
import { resolveLinks } from "../../snapshot/links.js";
import { fileNameOf, folderOf } from "../../snapshot/paths.js";
import type { Snapshot } from "../../snapshot/snapshot.js";
import type { RoffFiles } from "./roff-files.js";

/** man-db follows about as many. */
const MAX_STUBS = 10;

/** As the file is called once it is installed, less a section that is left to the build. */
function installedName(path: string): string {
  const fileName = fileNameOf(path);
  const { name = fileName.replace(/\.[^.]*$/, ""), section } = splitManFileName(fileName) ?? {};
  return section ? `${name}.${section}` : name;
}

/** Returns the stubs and links that lead to no file. */
export function attachAliases(
  snapshot: Snapshot,
  files: RoffFiles,
  paths: readonly string[],
  links: readonly string[],
): string[] {
  const byName = new Map<string, string[]>();
  const byStem = new Map<string, string[]>();
  const byFolder = new Map<string, string>();
  for (const path of [...paths, ...links]) {
    addTo(byName, installedName(path), path);
    if (installedName(path) !== stemOf(path)) addTo(byStem, stemOf(path), path);
    byFolder.set(`${folderOf(path)}/${installedName(path)}`, path);
  }
  const [isLink, isRead] = [new Set(links), new Set(paths)];
  // `.so man3/tide.3` names the installed file, wherever the repository keeps it.
  const targetOf = (stub: string, target: string): string | undefined => {
    const name = installedName(target);
    // Either may leave the section to the build: `tide.man`, `.so tide.@SUFFIX@`.
    const others = byName.get(name) ?? byName.get(stemOf(target)) ?? byStem.get(name) ?? [];
    return [byFolder.get(`${folderOf(stub)}/${name}`), ...others.slice(0, 2)].find(
      (path) => path !== undefined && path !== stub,
    );
  };
  const endOf = (start: string): string | undefined => {
    let path: string | undefined = start;
    for (let step = 0; path !== undefined && step < MAX_STUBS; step++) {
      if (isLink.has(path)) path = resolveLinks(snapshot, path);
      if (path === undefined || !isRead.has(path)) return path;
      const file = files.at(path);
      if (file.kind !== "stub") return path;
      path = targetOf(path, file.target);
    }
    return undefined;
  };
  const dangling: string[] = [];
  for (const path of [...paths.filter((other) => files.at(other).kind === "stub"), ...links]) {
    const end = endOf(path);
    if (end === undefined) dangling.push(path);
    const file = end !== undefined && isRead.has(end) ? files.at(end) : undefined;
    const own = splitManFileName(fileNameOf(path));
    if (file?.kind !== "page" || !own) continue;
    file.page.aliasFiles ??= [];
    file.page.aliasFiles.push({ path, name: own.name, section: own.section ?? file.page.meta.section });
  }
  return dangling;
}

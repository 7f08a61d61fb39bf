import type { Reader } from "../../document/reader.js";
import { fileNameOf, folderOf, isMarkdown, joinPath, normalisePath } from "../../snapshot/paths.js";
import type { Finder, Search, SourceDocument, SourceFormat } from "../source-format.js";
import { INDEX_NAME, Manual, type Part } from "./manual.js";
import { assemble, parsePart } from "./parse-part.js";
import { optionsFor } from "./settings.js";

const PART_READER: Reader = {
  offers: ["option-manual", "markdown", "cd2nroff"],
  generatesRoff: true,
  parse: parsePart,
  reread: (part: Part, bytes) => part.manual.reread(part, bytes),
  assembly: { contentsOf: (part: Part) => (part.role === "index" ? part.manual.contents : []), assemble },
};

/** A manual is built only where its folder, or one of its files, is named. */
function isAskedFor(folder: string, { config, selects, excludes }: Search): boolean {
  const { paths = [], savedPaths = [], manuals = {} } = config;
  const index = joinPath(folder, INDEX_NAME);
  if (optionsFor(folder, config)?.generate === false || excludes(index)) return false;
  const isNamed = [...paths, ...savedPaths, ...Object.keys(manuals)].map(normalisePath).includes(folder);
  // Asking for one of a manual's files is asking for its page.
  const hasNamedFile = paths.some((path) => isMarkdown(path) && folderOf(normalisePath(path)) === folder);
  return isNamed && (selects(index) || hasNamedFile);
}

function finderFor(search: Search): Finder {
  const { snapshot, config } = search;
  const read = new Map<string, SourceDocument | undefined>();
  const manualIn = (folder: string): SourceDocument | undefined => {
    if (snapshot.kindOf(joinPath(folder, INDEX_NAME)) !== "file") return undefined;
    const manual = new Manual(snapshot, folder, config, PART_READER);
    const isBuilt = isAskedFor(folder, search);
    return { page: manual.index, files: manual.parts, isBuilt, signature: () => manual.signature };
  };
  return (paths) => {
    const folders = [...new Set(paths.map(folderOf))].sort();
    for (const folder of folders) if (!read.has(folder)) read.set(folder, manualIn(folder));
    return { documents: folders.flatMap((folder) => read.get(folder) ?? []), unread: [] };
  };
}

export const optionManualFormat: SourceFormat = {
  mayHold: (path) => isMarkdown(path) || fileNameOf(path) === INDEX_NAME,
  finderFor,
};

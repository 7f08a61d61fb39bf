import { fileNameOf, stemOf } from "../curldown/page.js";
import { BANNER } from "../render/banner.js";
import { escapeArgument } from "../render/roff-escape.js";
import type { Format } from "./format.js";
import { readGenerated } from "./freshness.js";
import { fixedPartOf, outputPath } from "./outputs.js";
import { folderOf, joinPath } from "./paths.js";
import type { Project } from "./project.js";

/** The stem of a path that is named as this project names its output. */
function outputStem(path: string, project: Project, format: Format): string | undefined {
  if (!path.endsWith(format.suffix)) return undefined;
  const name = fileNameOf(path.slice(0, path.length - format.suffix.length));
  const [, stem, section = ""] = /^(.+)\.(\d[A-Za-z0-9]*|[nl])$/s.exec(name) ?? [];
  const folder = project.config.outputDir?.replaceAll("{section}", section) ?? folderOf(path);
  return folder === folderOf(path) ? stem : undefined;
}

/** A copy or an alias of a man page has the banner too, but not its source's name. */
function namesSource(content: string, stem: string): boolean {
  if (!content.startsWith(BANNER)) return true;
  const source = stemOf(content.slice(BANNER.length, content.indexOf("\n")));
  return source === stem || source === escapeArgument(stem);
}

/** Generated files that no page makes any more. */
export function findOrphans(project: Project, format: Format): string[] {
  const { snapshot, config } = project;
  const outputDir = config.outputDir;
  const files = outputDir === undefined ? project.selectedFiles() : snapshot.list(fixedPartOf(outputDir));
  const outputsOf = (pages: Project["pages"]): Set<string> =>
    new Set(pages.map((page) => outputPath(page, config, format.suffix)));
  const made = outputsOf(project.pages);
  const candidates = files.filter(
    (path) => !made.has(path) && outputStem(path, project, format) !== undefined,
  );
  if (candidates.length === 0) return [];

  const pages = project.allPages;
  const claimed = outputsOf(pages);
  const placeOf = (folder: string, stem: string): string => joinPath(outputDir ?? folder, stem);
  const broken = new Set(
    pages.filter((page) => page.fault).map((page) => placeOf(folderOf(page.path), stemOf(page.path))),
  );
  const stems = new Set(pages.map((page) => stemOf(page.path)));
  const sourceFolders = new Set(pages.map((page) => folderOf(page.path)));
  snapshot.preload?.(candidates);
  return candidates.sort().filter((path) => {
    const stem = outputStem(path, project, format) ?? "";
    // Away from any source, a living page's file was put there by a run with an output folder.
    const isFromOtherRun = outputDir === undefined && stems.has(stem) && !sourceFolders.has(folderOf(path));
    if (claimed.has(path) || broken.has(placeOf(folderOf(path), stem)) || isFromOtherRun) return false;
    const content = readGenerated(snapshot, path, format);
    return content !== undefined && namesSource(content, stem);
  });
}

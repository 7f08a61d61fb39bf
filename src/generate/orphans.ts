import { fixedPartOf, outputPath } from "../config/output-paths.js";
import { fileNameOf, isManualSection, stemOf } from "../curldown/page.js";
import type { Project } from "../project/project.js";
import { BANNER } from "../render/banner.js";
import { escapeArgument } from "../render/roff-escape.js";
import { folderOf, joinPath } from "../snapshot/paths.js";
import type { Snapshot } from "../snapshot/snapshot.js";
import { readGenerated } from "./existing-files.js";
import type { Format } from "./formats/format.js";

/** `<stem>.<section><suffix>` taken apart. */
export function splitOutputName(path: string, format: Format): { stem: string; section: string } | undefined {
  const name = path.endsWith(format.suffix)
    ? fileNameOf(path.slice(0, path.length - format.suffix.length))
    : "";
  const dot = name.lastIndexOf(".");
  const section = name.slice(dot + 1);
  return dot > 0 && isManualSection(section) ? { stem: name.slice(0, dot), section } : undefined;
}

/** The stem of a path that is named and placed as this project's output is. */
function outputStem(path: string, project: Project, format: Format): string | undefined {
  const name = splitOutputName(path, format);
  const folder = name && (project.config.outputDir?.replaceAll("{section}", name.section) ?? folderOf(path));
  return folder === folderOf(path) ? name?.stem : undefined;
}

/** Whether we generated a file under that name. A copy or an alias has the banner too, but names another source. */
export function isOwnOutput(snapshot: Snapshot, path: string, format: Format): boolean {
  const content = readGenerated(snapshot, path, format);
  if (!content?.startsWith(BANNER)) return content !== undefined;
  const source = stemOf(content.slice(BANNER.length, content.indexOf("\n")));
  const stem = splitOutputName(path, format)?.stem ?? "";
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
    return isOwnOutput(snapshot, path, format);
  });
}

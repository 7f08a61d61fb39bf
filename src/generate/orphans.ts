import { fixedPartOf, outputPath } from "../config/output-paths.js";
import { outputStemOf, type Page, stemOf } from "../document/page.js";
import type { Project } from "../project/project.js";
import { pagesOf, pagesToBuild } from "../project/project.js";
import { isPart } from "../read/options/manual.js";
import { folderOf, joinPath } from "../snapshot/paths.js";
import { isOwnOutput, splitOutputName } from "./existing-files.js";
import type { Format } from "./formats/format.js";

/** The stem of a path that is named and placed as this project's output is. */
function outputStem(path: string, project: Project, format: Format): string | undefined {
  const name = splitOutputName(path, format);
  const folder = name && (project.config.outputDir?.replaceAll("{section}", name.section) ?? folderOf(path));
  return folder === folderOf(path) ? name?.stem : undefined;
}

/** Generated files that no page makes any more. */
export function findOrphans(project: Project, format: Format): string[] {
  const { snapshot, config } = project;
  const outputDir = config.outputDir;
  const files = outputDir === undefined ? project.selectedPaths() : snapshot.list(fixedPartOf(outputDir));
  const outputsOf = (pages: readonly Page[]): Set<string> =>
    new Set(pages.map((page) => outputPath(page, config, format.suffix)));
  const made = outputsOf(pagesToBuild(project));
  const candidates = files.filter(
    (path) => !made.has(path) && outputStem(path, project, format) !== undefined,
  );
  if (candidates.length === 0) return [];

  const pages = pagesOf(project.documents);
  const hasUnnamedManual = pages.some((page) => isPart(page) && !page.manual.isNamed);
  const claimed = outputsOf(pages);
  const placeOf = (folder: string, stem: string): string => joinPath(outputDir ?? folder, stem);
  const broken = new Set(
    pages.filter((page) => page.fault).map((page) => placeOf(folderOf(page.path), stemOf(page.path))),
  );
  const stems = new Set(pages.map(outputStemOf));
  const sourceFolders = new Set(pages.map((page) => folderOf(page.path)));
  snapshot.preload?.(candidates);
  return candidates.sort().filter((path) => {
    const stem = outputStem(path, project, format) ?? "";
    // Away from any source, a living page's file was put there by a run with an output folder.
    const isFromOtherRun = outputDir === undefined && stems.has(stem) && !sourceFolders.has(folderOf(path));
    if (claimed.has(path) || broken.has(placeOf(folderOf(path), stem)) || isFromOtherRun) return false;
    if (hasUnnamedManual && splitOutputName(path, format)?.section === "1") return false;
    return isOwnOutput(snapshot, path, format);
  });
}

import { fixedPartOf, languageInFolder } from "../config/output-paths.js";
import { outputStemOf, type Page } from "../document/page.js";
import type { Project } from "../project/project.js";
import { pagesOf, pagesToBuild } from "../project/project.js";
import { localeNamed } from "../project/translations.js";
import { isPart } from "../read/options/manual.js";
import { folderOf, joinPath } from "../snapshot/paths.js";
import {
  isOwnOutput,
  pageStemOf,
  possibleStemsOf,
  readGenerated,
  splitOutputName,
} from "./existing-files.js";
import type { Format } from "./formats/format.js";
import { outputsOf } from "./outputs.js";

/** Whether a path is named and placed as this project's output is. */
function looksLikeOutput(path: string, { config: { outputDir } }: Project, format: Format): boolean {
  const name = splitOutputName(path, format);
  if (!name || outputDir === undefined) return name !== undefined;
  const language = languageInFolder(folderOf(path), outputDir, name.section);
  return language === "" || (language !== undefined && localeNamed(language) === language);
}

/** Generated files that no page makes any more. */
export function findOrphans(project: Project, format: Format): string[] {
  const { snapshot, config } = project;
  const outputDir = config.outputDir;
  const files = outputDir === undefined ? project.selectedPaths() : snapshot.list(fixedPartOf(outputDir));
  const pathsOf = (pages: readonly Page[]): Set<string> =>
    new Set(pages.flatMap((page) => outputsOf(page, project, format)));
  const made = pathsOf(pagesToBuild(project));
  const candidates = files.filter((path) => !made.has(path) && looksLikeOutput(path, project, format));
  if (candidates.length === 0) return [];

  const pages = pagesOf(project.documents);
  const hasUnnamedManual = pages.some((page) => isPart(page) && !page.manual.isNamed);
  const claimed = new Set([...pathsOf(pages), ...pages.map(({ path }) => path)]);
  const placeOf = (folder: string, stem: string): string => joinPath(outputDir ?? folder, stem);
  const broken = new Set(
    pages
      .filter((page) => page.fault)
      .flatMap(({ path }) => possibleStemsOf(path).map((stem) => placeOf(folderOf(path), stem))),
  );
  const stems = new Set(pages.flatMap((page) => [outputStemOf(page), ...possibleStemsOf(page.path)]));
  const sourceFolders = new Set(pages.map((page) => folderOf(page.path)));
  const unclaimed = candidates.filter((path) => !claimed.has(path)).sort();
  snapshot.preload?.(unclaimed);
  return unclaimed.filter((path) => {
    const content = readGenerated(snapshot, path, format);
    if (content === undefined) return false;
    const stem = pageStemOf(path, content, format);
    // Away from any source, a living page's file was put there by a run with an output folder.
    const isFromOtherRun = outputDir === undefined && stems.has(stem) && !sourceFolders.has(folderOf(path));
    if (broken.has(placeOf(folderOf(path), stem)) || isFromOtherRun) return false;
    if (hasUnnamedManual && splitOutputName(path, format)?.section === "1") return false;
    // A page's copy under its name in another letter case goes too, where that is a file of its own.
    const isCopied = (other: string): boolean =>
      other.toLowerCase() === path.toLowerCase() && isOwnOutput(snapshot, other, format);
    return isOwnOutput(snapshot, path, format) || files.some(isCopied);
  });
}

import { outputPath } from "../config/output-paths.js";
import type { Page } from "../document/page.js";
import { outputStemOf } from "../document/page.js";
import type { Analysis } from "../project/analysis.js";
import type { Project } from "../project/project.js";
import { pagesToBuild } from "../project/project.js";
import type { Finding } from "../rules/rule.js";
import { folderOf, isSafeOutputFolder } from "../snapshot/paths.js";
import { freshnessOf, pageStemOf, possibleStemsOf, readGenerated } from "./existing-files.js";
import type { Format, FormatName } from "./formats/format.js";
import { loadFormat } from "./formats/load-format.js";
import { findOrphans } from "./orphans.js";
import type { Outdated } from "./output-findings.js";
import { foreignFinding } from "./output-findings.js";
import { pagesFor } from "./outputs.js";
import type { GeneratedFile } from "./render-files.js";
import { renderFiles } from "./render-files.js";

/** A generated file to write or, with no content, to delete. */
export interface Update {
  path: string;
  state: Outdated;
  content: string | undefined;
  /** What the snapshot holds there now. */
  previous: string | undefined;
}

/** What it takes to bring a snapshot's generated files up to date. */
export interface Regeneration {
  format: Format;
  files: GeneratedFile[];
  updates: Update[];
  /** Files that stand where a man page should go. */
  obstacles: Finding[];
}

export interface RegenerationOptions {
  format: FormatName;
  date: string;
}

/** A page with an error keeps the man page that it has. */
export function planRegeneration(
  analysis: Analysis,
  pages: readonly Page[],
  gone: readonly string[],
  format: Format,
  date: string,
): Regeneration {
  const { project } = analysis;
  const { snapshot } = project;
  const files = [...renderFiles(analysis.trees, pages, { format, date })];
  snapshot.preload?.([...files.map((file) => file.path), ...gone]);
  const updates: Update[] = [];
  const obstacles: Finding[] = [];
  for (const file of files) {
    const { path, content, source } = file;
    const state = isSafeOutputFolder(folderOf(path)) ? freshnessOf(snapshot, file, format) : "foreign";
    if (state === "foreign") obstacles.push(foreignFinding(file, snapshot));
    if (state === "foreign" || state === "fresh" || state === "theirs") continue;
    if (source && analysis.hasErrorsIn(source)) continue;
    updates.push({ path, state, content, previous: readGenerated(snapshot, path, format) });
  }
  // Until a page's new file can be written, the one at its old place is all that readers have.
  const written = new Set(updates.map(({ path }) => path));
  const isWaiting = (page: Page): boolean => {
    const path = outputPath(page, project.config, format.suffix);
    return page.fault !== undefined || !(written.has(path) || readGenerated(snapshot, path, format));
  };
  const waiting = new Set(
    (gone.length > 0 ? pagesFor(format, pages, project).filter(isWaiting) : []).flatMap((page) => [
      outputStemOf(page),
      ...possibleStemsOf(page.path),
    ]),
  );
  for (const path of gone) {
    const previous = isSafeOutputFolder(folderOf(path)) ? readGenerated(snapshot, path, format) : undefined;
    if (previous === undefined || waiting.has(pageStemOf(path, previous, format))) continue;
    updates.push({ path, state: "orphaned", content: undefined, previous });
  }
  return { format, files, updates, obstacles };
}

export async function regenerateAll(analysis: Analysis, options: RegenerationOptions): Promise<Regeneration> {
  const { project } = analysis;
  const format = await loadFormat(options.format, analysis.trees, pagesToBuild(project));
  return planRegeneration(
    analysis,
    pagesToBuild(project),
    findOrphans(project, format),
    format,
    options.date,
  );
}

/** Whether the repository keeps generated files at all, and so can have stale ones. */
export function keepsGeneratedFiles(project: Project, { format, updates }: Regeneration): boolean {
  const { config, snapshot } = project;
  const isKept = (page: Page): boolean =>
    readGenerated(snapshot, outputPath(page, config, format.suffix), format) !== undefined;
  return (
    updates.some(({ previous }) => previous !== undefined) ||
    pagesFor(format, pagesToBuild(project), project).some(isKept)
  );
}

import { outputPath } from "../config/output-paths.js";
import { isManualSection, type Page } from "../document/page.js";
import { offers } from "../document/reader.js";
import { loadFormat } from "../generate/formats/load-format.js";
import { findOrphans } from "../generate/orphans.js";
import { withDatesFrom } from "../generate/other-snapshots.js";
import { isRoff, outputsOf } from "../generate/outputs.js";
import type { Regeneration, RegenerationOptions } from "../generate/regeneration.js";
import { planRegeneration, regenerateAll } from "../generate/regeneration.js";
import { changedStubs } from "../generate/stubs.js";
import { manualIn } from "../project/find-page.js";
import { pagesOf, pagesToBuild } from "../project/project.js";
import { isPart } from "../read/options/manual.js";
import { filesWithErrors } from "../rules/machinery/error-findings.js";
import { folderOf } from "../snapshot/paths.js";
import type { Review } from "./review.js";

/** Whether a file is named like a generated page, as `name.3` and `name.3.txt` are. Nothing is read. */
export function mayAffectOutputs(path: string): boolean {
  return isManualSection(/\.([^./]+)$/.exec(path.replace(/\.txt$/, ""))?.[1] ?? "");
}

/** The index of each generated manual that has a changed file. */
export function changedManuals({ head, changes }: Review): Page[] {
  const folders = new Set(
    changes.flatMap(({ before, path }) => [path, before?.page.path ?? path]).map(folderOf),
  );
  return pagesToBuild(head.project)
    .filter(isPart)
    .filter(({ manual }) => folders.has(manual.folder));
}

/**
 * The man pages of a change's sources, with renames and deletions carried over. `touchedFiles` are all the
 * files that the change alters: a man page among them may be left from an edit that was since undone.
 */
export async function regenerateChanged(
  review: Review,
  touchedFiles: ReadonlySet<string>,
  options: RegenerationOptions,
): Promise<Regeneration> {
  const { base, head, changes, findings } = review;
  // One page's name or description appears in the others, and in the index.
  if (options.format === "html") return regenerateAll(head, options);
  const format = await loadFormat(options.format, head.trees, []);
  const { project } = head;
  const outputsIn = (page: Page): string[] => outputsOf(page, project, format);
  const stubs = isRoff(format) ? changedStubs(base.project, project) : { sources: [], gone: [] };
  const changed = new Set([
    ...[...changes, ...changedManuals(review)].map(({ path }) => path),
    ...stubs.sources,
  ]);
  const pages = pagesToBuild(project).filter(
    (page) =>
      changed.has(page.path) || (!page.fault && outputsIn(page).some((path) => touchedFiles.has(path))),
  );

  const faulty = filesWithErrors(findings);
  const heldBack = new Set<string>();
  const gone = new Set([
    ...findOrphans(project, format).filter((path) => touchedFiles.has(path)),
    ...stubs.gone,
  ]);
  for (const { before, after, path } of changes) {
    const isHeldBack = after && (!after.rendered || faulty.has(path));
    if (!before || before.page.fault || !offers(before.page, "whole-page")) continue;
    for (const output of outputsOf(before.page, base.project, format))
      (isHeldBack ? heldBack : gone).add(output);
  }
  for (const index of pagesToBuild(base.project).filter(isPart)) {
    const successor = manualIn(project, index.manual.folder);
    const isHeldBack = successor && (!successor.isNamed || head.hasErrorsIn(successor.index));
    if (!isHeldBack) gone.add(outputPath(index, base.project.config, format.suffix));
  }
  // A page that a new `exclude` leaves out still owns its file.
  const owned = new Set(gone.size > 0 ? pagesOf(project.documents).flatMap(outputsIn) : []);
  const obsolete = [...gone].filter((path) => !owned.has(path) && !heldBack.has(path));
  return withDatesFrom(base.project.snapshot, planRegeneration(head, pages, obsolete, format, options.date));
}

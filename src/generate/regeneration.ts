import { outputPath } from "../config/output-paths.js";
import { type Page, stemOf } from "../curldown/page.js";
import { Checker } from "../project/analysis.js";
import type { Project } from "../project/project.js";
import type { Review } from "../review/review.js";
import { filesWithErrors, hasErrors } from "../rules/machinery/error-findings.js";
import type { Finding } from "../rules/rule.js";
import { folderOf, isSafeOutputFolder } from "../snapshot/paths.js";
import type { Snapshot } from "../snapshot/snapshot.js";
import { foreignFinding, freshnessOf, type Outdated, readGenerated } from "./existing-files.js";
import type { Format, FormatName } from "./formats/format.js";
import { findOrphans, splitOutputName } from "./orphans.js";
import { type GeneratedFile, loadFormat, PageGenerator } from "./render-files.js";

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
function plan(
  project: Project,
  pages: readonly Page[],
  gone: readonly string[],
  format: Format,
  date: string,
): Regeneration {
  const { snapshot } = project;
  const files = [...new PageGenerator(project).files(pages, format, date)];
  snapshot.preload?.([...files.map((file) => file.path), ...gone]);
  const updates: Update[] = [];
  const obstacles: Finding[] = [];
  let checker: Checker | undefined;
  for (const file of files) {
    const { path, content, source } = file;
    const state = isSafeOutputFolder(folderOf(path)) ? freshnessOf(snapshot, file, format) : "foreign";
    if (state === "foreign") obstacles.push(foreignFinding(file, snapshot));
    if (state === "foreign" || state === "fresh") continue;
    checker ??= new Checker(project);
    if (source && hasErrors(checker.check(source))) continue;
    updates.push({ path, state, content, previous: readGenerated(snapshot, path, format) });
  }
  // Until a page's new file can be written, the one at its old place is all that readers have.
  const written = new Set(updates.map(({ path }) => path));
  const isWaiting = (page: Page): boolean => {
    const path = outputPath(page, project.config, format.suffix);
    return page.fault !== undefined || !(written.has(path) || readGenerated(snapshot, path, format));
  };
  const waiting = new Set(gone.length > 0 ? pages.filter(isWaiting).map((page) => stemOf(page.path)) : []);
  for (const path of gone) {
    if (waiting.has(splitOutputName(path, format)?.stem ?? "") || !isSafeOutputFolder(folderOf(path))) {
      continue;
    }
    const previous = readGenerated(snapshot, path, format);
    if (previous !== undefined) updates.push({ path, state: "orphaned", content: undefined, previous });
  }
  return { format, files, updates, obstacles };
}

export async function regenerateAll(project: Project, options: RegenerationOptions): Promise<Regeneration> {
  const format = await loadFormat(options.format, project, project.pages);
  return plan(project, project.pages, findOrphans(project, format), format, options.date);
}

/**
 * The man pages of a change's sources, with renames and deletions carried over. `touchedFiles` are all the
 * files that the change alters: a man page among them may be left from an edit that was since undone.
 */
export async function regenerateChanged(
  { base, head, changes, findings }: Review,
  touchedFiles: ReadonlySet<string>,
  options: RegenerationOptions,
): Promise<Regeneration> {
  // One page's name or description appears in the others, and in the index.
  if (options.format === "html") return regenerateAll(head, options);
  const format = await loadFormat(options.format, head, []);
  const outputOf = (page: Page): string => outputPath(page, head.config, format.suffix);
  const changed = new Set(changes.map(({ path }) => path));
  const pages = head.pages.filter(
    (page) => changed.has(page.path) || (!page.fault && touchedFiles.has(outputOf(page))),
  );

  const faulty = filesWithErrors(findings);
  const waiting = new Set<string>();
  const gone = new Set(findOrphans(head, format).filter((path) => touchedFiles.has(path)));
  for (const { before, after, path } of changes) {
    const isHeldBack = after && (!after.rendered || faulty.has(path));
    if (before && !before.page.fault) {
      (isHeldBack ? waiting : gone).add(outputPath(before.page, base.config, format.suffix));
    }
  }
  // A page that a new `exclude` leaves out still owns its file.
  const owned = new Set(gone.size > 0 ? head.allPages.map(outputOf) : []);
  const obsolete = [...gone].filter((path) => !owned.has(path) && !waiting.has(path));
  return withDatesFrom(base.snapshot, plan(head, pages, obsolete, format, options.date));
}

/** Where `snapshot` has a file already but for its date, takes that one, so that it does not show as changed. */
export function withDatesFrom(snapshot: Snapshot, regeneration: Regeneration): Regeneration {
  const { format } = regeneration;
  snapshot.preload?.(regeneration.updates.map(({ path }) => path));
  const updates = regeneration.updates.map((update) => {
    const { path, content } = update;
    const isThere = content !== undefined && freshnessOf(snapshot, { path, content }, format) === "fresh";
    return isThere ? { ...update, content: readGenerated(snapshot, path, format) } : update;
  });
  return { ...regeneration, updates };
}

/** The updates that a later snapshot of the same sources still needs. */
export function updatesLeft(snapshot: Snapshot, { updates, format }: Regeneration): Update[] {
  snapshot.preload?.(updates.map(({ path }) => path));
  return updates.filter(({ path, previous }) =>
    previous === undefined
      ? snapshot.kindOf(path) === "absent"
      : readGenerated(snapshot, path, format) === previous,
  );
}

/** Whether the repository keeps generated files at all, and so can have stale ones. */
export function keepsGeneratedFiles(
  { pages, config, snapshot }: Project,
  { format, updates }: Regeneration,
): boolean {
  const isKept = (page: Page): boolean =>
    readGenerated(snapshot, outputPath(page, config, format.suffix), format) !== undefined;
  return updates.some(({ previous }) => previous !== undefined) || pages.some(isKept);
}

import type { Config } from "../config/config.js";
import { PageError } from "../document/fault.js";
import { Analysis } from "../project/analysis.js";
import { filesToCheck, Project, wholePages } from "../project/project.js";
import type { Finding } from "../rules/rule.js";
import type { Snapshot } from "../snapshot/snapshot.js";
import { OldFindings } from "./blame.js";
import { findChanges, hasSameConfig, type PageChange } from "./changed-pages.js";

export interface ReviewFinding extends Finding {
  /** New, on a line that the author changed; new elsewhere, and so brought about by the change; or there before it. */
  origin: "changed-line" | "caused" | "existing";
}

/** What a change does to a project's pages, and what is wrong with it. */
export interface Review {
  base: Analysis;
  head: Analysis;
  changes: PageChange[];
  findings: ReviewFinding[];
}

export interface Side {
  snapshot: Snapshot;
  config: Config;
}

/** The findings that the change answers for. */
export function newFindings(findings: readonly ReviewFinding[]): ReviewFinding[] {
  return findings.filter((finding) => finding.origin !== "existing");
}

/** Every finding in the changed pages. */
function findingsInChanges(base: Analysis, head: Analysis, changes: readonly PageChange[]): ReviewFinding[] {
  const found = changes.map(({ after }) => (after ? head.everyFindingOf(after.page) : []));
  if (found.every((findings) => findings.length === 0)) return [];
  const old = new OldFindings();
  for (const [index, { before, after }] of changes.entries()) {
    if (!before) continue;
    const former = { page: before.page, findings: base.everyFindingOf(before.page) };
    old.compare(former, after && { page: after.page, findings: found[index] ?? [] });
  }
  return changes.flatMap(({ before, changedLines }, index) => {
    // Mending a page that could not be read brings its other faults to light, but does not cause them.
    const wasUnreadable = before && base.trees.treeOf(before.page) instanceof PageError;
    return (found[index] ?? []).map((finding): ReviewFinding => {
      if (old.has(finding)) return { ...finding, origin: "existing" };
      if (changedLines.has(finding.line)) return { ...finding, origin: "changed-line" };
      return { ...finding, origin: wasUnreadable && !finding.blocksRendering ? "existing" : "caused" };
    });
  });
}

/** The findings that a change brings about in the pages that it leaves alone. */
function findingsElsewhere(base: Analysis, head: Analysis, changes: readonly PageChange[]): ReviewFinding[] {
  const isConfigSame = hasSameConfig(base.project, head.project);
  if (isConfigSame && base.hasSameSurroundings(head)) return [];
  const find = isConfigSame ? "crossFileFindingsOf" : "everyFindingOf";
  const touched = new Set(changes.map((change) => change.path));
  const oldPages = new Map(filesToCheck(base.project).map((page) => [page.path, page]));
  return filesToCheck(head.project).flatMap((page) => {
    const findings = touched.has(page.path) ? [] : head[find](page);
    const former = oldPages.get(page.path);
    const old = new OldFindings();
    if (former && findings.length > 0)
      old.compare({ page: former, findings: base[find](former) }, { page, findings });
    return findings
      .filter((finding) => !old.has(finding))
      .map((finding) => ({ ...finding, origin: "caused" }));
  });
}

export function reviewChange(baseSide: Side, headSide: Side): Review {
  const oldProject = new Project(baseSide.snapshot, baseSide.config);
  // A page whose header the change destroyed is a broken page, and not a removed one.
  const knownPages = new Set(
    wholePages(oldProject.selected)
      .filter((page) => !page.fault)
      .map((page) => page.path),
  );
  const newProject = new Project(headSide.snapshot, headSide.config, knownPages);
  const [base, head] = [new Analysis(oldProject), new Analysis(newProject, oldProject)];
  const changes = findChanges(base, head);
  const isConfigSame = hasSameConfig(oldProject, newProject);
  if (changes.length === 0 && isConfigSame && base.hasSameFacts(head))
    return { base, head, changes, findings: [] };

  const findings = [...findingsInChanges(base, head, changes), ...findingsElsewhere(base, head, changes)];
  // An author who follows the project's habit gets one notice, and none for what was there before.
  return { base, head, changes, findings: head.habits.fold(findings, ({ origin }) => origin !== "existing") };
}

/** The findings that a change answers for, in the order of their files and lines. */
export function causedFindings(baseSide: Side, headSide: Side): Finding[] {
  return newFindings(reviewChange(baseSide, headSide).findings).sort((first, second) =>
    first.file === second.file ? first.line - second.line : first.file < second.file ? -1 : 1,
  );
}

import { PageError } from "../document/fault.js";
import { Analysis } from "../project/analysis.js";
import { type Coverage, coverageOf, prototypesOf } from "../project/coverage.js";
import { filesToCheck, wholePages } from "../project/project.js";
import { newlyUndocumented } from "../project/undocumented.js";
import type { UnreadFile } from "../read/source-format.js";
import type { Finding } from "../rules/rule.js";
import { OldFindings, subjectOf } from "./blame.js";
import { findChanges, hasSameConfig, type PageChange } from "./changed-pages.js";
import { isConversion, isInPrintedText, printsTheSame } from "./conversions.js";
import { lostChecks, PROJECT_RULES } from "./lost-checks.js";
import { openProjects, type Side, unreadChanges } from "./sides.js";

export type { Side };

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
  /** The changed files that look like pages, but were not read. */
  unread: UnreadFile[];
  /** Of the changed pages or, where headers or settings changed, of all. */
  coverage: Coverage;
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
  return changes.flatMap(({ before, after, changedLines }, index) => {
    // Mending a page that could not be read brings its other faults to light, but does not cause them.
    const wasUnreadable = before && base.trees.treeOf(before.page) instanceof PageError;
    const isOnlyConverted =
      before?.rendered &&
      after?.rendered &&
      isConversion(before.page, after.page) &&
      base.facts.isSameAs(head.facts) &&
      printsTheSame(before.rendered.parsed, after.rendered.parsed);
    return (found[index] ?? []).map((finding): ReviewFinding => {
      if (old.has(finding) || (isOnlyConverted && isInPrintedText(finding, after.page)))
        return { ...finding, origin: "existing" };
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

function withoutOldProjectFindings(base: Analysis, findings: ReviewFinding[]): ReviewFinding[] {
  const [first] = wholePages(base.project.selected);
  if (!first || !findings.some(({ rule }) => PROJECT_RULES.includes(rule))) return findings;
  const keyOf = (finding: Finding): string => `${finding.rule} ${subjectOf(finding)}`;
  const old = new Set(base.crossFileFindingsOf(first).map(keyOf));
  return findings.filter((finding) => !PROJECT_RULES.includes(finding.rule) || !old.has(keyOf(finding)));
}

/** Where the caller knows the `touched` files, no other is read merely to see whether it differs. */
export function reviewChange(baseSide: Side, headSide: Side, touched?: ReadonlySet<string>): Review {
  const projects = openProjects(baseSide, headSide);
  const { dropped } = projects;
  const [base, head] = [new Analysis(projects.base), new Analysis(projects.head, projects.base)];
  const isDropped = new Set(dropped.map(({ path }) => path));
  const changes = findChanges(base, head).filter(({ after, path }) => after || !isDropped.has(path));
  const found = withoutOldProjectFindings(base, [
    ...findingsInChanges(base, head, changes),
    ...findingsElsewhere(base, head, changes),
  ]);

  const unread = unreadChanges(projects, touched);
  const changedPrototypes = (): Coverage["prototypes"] =>
    changes.flatMap(({ after }) => (after ? prototypesOf(head, after.page) : []));
  const coverage =
    hasSameConfig(base.project, head.project) && base.facts.isSameAs(head.facts)
      ? {
          prototypes: changedPrototypes(),
          unreadPages: unread,
          unreadFacts: changes.length > 0 ? head.facts.unread : [],
        }
      : coverageOf(head);
  const lost = lostChecks(base, head, {
    changes,
    dropped,
    prototypes: coverage.prototypes,
    findings: newFindings(found),
  });

  // An author who follows the project's habit gets one notice, and none for what was there before.
  const findings = head.habits
    .fold(found, ({ origin }) => origin !== "existing")
    // On a page, this rule only counts the functions that have none. The new ones are told in their headers.
    .filter(({ rule }) => rule !== "undocumented-function");
  for (const finding of [...newlyUndocumented(base, head), ...lost])
    findings.push({ ...finding, origin: "caused" });
  return { base, head, changes, findings, unread, coverage };
}

/** The findings that a change answers for, in the order of their files and lines. */
export function causedFindings(baseSide: Side, headSide: Side): Finding[] {
  return newFindings(reviewChange(baseSide, headSide).findings).sort((first, second) =>
    first.file === second.file ? first.line - second.line : first.file < second.file ? -1 : 1,
  );
}

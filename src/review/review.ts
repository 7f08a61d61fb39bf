import type { Config } from "../config/config.js";
import type { Page } from "../document/page.js";
import { Analysis } from "../project/analysis.js";
import { filesToCheck, Project, wholePages } from "../project/project.js";
import type { Finding } from "../rules/rule.js";
import type { Snapshot } from "../snapshot/snapshot.js";
import { findChanges, hasSameConfig, type PageChange } from "./changed-pages.js";

export interface ReviewFinding extends Finding {
  /** On a line that the author changed; elsewhere, but brought about by the change; or there before it. */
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

function classify(after: Finding[], before: Finding[], changedLines: ReadonlySet<number>): ReviewFinding[] {
  const keyOf = (finding: Finding): string => `${finding.severity} ${finding.identity}`;
  const counts = new Map<string, number>();
  for (const finding of before) counts.set(keyOf(finding), (counts.get(keyOf(finding)) ?? 0) + 1);
  return after.map((finding) => {
    if (changedLines.has(finding.line)) return { ...finding, origin: "changed-line" };
    const left = counts.get(keyOf(finding)) ?? 0;
    counts.set(keyOf(finding), left - 1);
    return { ...finding, origin: left > 0 ? "existing" : "caused" };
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

  const compare = (
    page: Page,
    former: Page | undefined,
    lines: ReadonlySet<number>,
    find: "everyFindingOf" | "crossFileFindingsOf",
  ): ReviewFinding[] => {
    const found = head[find](page);
    return classify(found, former && found.length > 0 ? base[find](former) : [], lines);
  };
  const findings = changes.flatMap(({ before, after, changedLines }) =>
    after ? compare(after.page, before?.page, changedLines, "everyFindingOf") : [],
  );
  if (!isConfigSame || !base.hasSameSurroundings(head)) {
    const find = isConfigSame ? "crossFileFindingsOf" : "everyFindingOf";
    const touched = new Set(changes.map((change) => change.path));
    const oldPages = new Map(filesToCheck(oldProject).map((page) => [page.path, page]));
    for (const page of filesToCheck(newProject).filter(({ path }) => !touched.has(path))) {
      findings.push(...newFindings(compare(page, oldPages.get(page.path), new Set(), find)));
    }
  }
  // An author who follows the project's habit gets one notice, and none for what was there before.
  return { base, head, changes, findings: head.habits.fold(findings, ({ origin }) => origin !== "existing") };
}

import { type Coverage, coverageOf, type Prototype, prototypesOf } from "../project/coverage.js";
import { countFixes } from "../project/fix-page.js";
import type { Finding } from "../rules/rule.js";
import { withProgress } from "./console.js";
import type { Scope } from "./scope.js";

/** What a check of one project found. */
export interface Checked {
  scope: Scope;
  findings: Finding[];
  coverage: Coverage;
  /** How many places `curldown fix` would mend. */
  fixCount: number;
  /** Sentences for the summary line. */
  remarks: string[];
  /** Lines for `--list-skipped`, besides those of the coverage. */
  skipped: string[];
}

export function coverageIn({ analysis, asks }: Scope, prototypes: Prototype[]): Coverage {
  const coverage = coverageOf(analysis, prototypes);
  return { ...coverage, unreadPages: coverage.unreadPages.filter(({ path }) => asks(path)) };
}

/** Counting the fixes means trying them, so it is done only on request. */
export function checkScope(
  scope: Scope,
  isWanted: (finding: Finding) => boolean,
  countsFixes = false,
): Checked {
  const { analysis, files } = scope;
  const byPage: Finding[][] = [];
  const prototypes: Prototype[][] = [];
  let fixCount = 0;
  for (const page of withProgress("Checking", files.length, files)) {
    byPage.push(analysis.everyFindingOf(page));
    prototypes.push(prototypesOf(analysis, page));
    if (countsFixes) fixCount += countFixes(page, analysis, isWanted);
    analysis.release(page);
  }
  // Last, so that habits are counted from these findings.
  const findings = byPage.flatMap((found) => analysis.habits.foldForProject(found).filter(isWanted));
  const coverage = coverageIn(scope, prototypes.flat());
  return { scope, findings, coverage, fixCount, remarks: [], skipped: [] };
}

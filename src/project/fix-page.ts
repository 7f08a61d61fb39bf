import { applyEdits, type Edit } from "../document/edit.js";
import { MAX_PAGE_BYTES } from "../document/fault.js";
import type { Page } from "../document/page.js";
import type { Finding } from "../rules/rule.js";
import type { Analysis } from "./analysis.js";

/** Each pass mends up to a thousand lines for each rule, and checks the page again. A large page gets fewer. */
const MAX_PASSES = 100;
const MAX_BYTES_CHECKED = 2 * 1024 * 1024;

export interface Fixed {
  bytes: Uint8Array;
  fixCount: number;
  /** With habits not yet folded. */
  remaining: Finding[];
}

type Filter = (finding: Finding) => boolean;

/** A page after some fixes. */
interface Draft {
  bytes: Uint8Array;
  fixCount: number;
  findings: Finding[];
}

/** The safe fixes that touch no line twice. The others get their turn in the next pass. */
function compatibleFixes(findings: readonly Finding[]): Edit[][] {
  const taken = new Set<number>();
  const chosen: Edit[][] = [];
  for (const { fix } of findings) {
    if (!fix?.isSafe) continue;
    const lines = fix.edits.flatMap(({ line, endLine }) =>
      Array.from({ length: endLine - line + 1 }, (_, at) => line + at),
    );
    if (lines.some((line) => taken.has(line))) continue;
    for (const line of lines) taken.add(line);
    chosen.push(fix.edits);
  }
  return chosen;
}

/** Messages quote the lines that fixes change, so findings are compared by their number for each rule. */
function hasNewFinding(before: Draft, after: Draft): boolean {
  const counts = new Map<string, number>();
  for (const { rule } of before.findings) counts.set(rule, (counts.get(rule) ?? 0) + 1);
  return after.findings.some(({ rule }) => {
    const left = counts.get(rule) ?? 0;
    counts.set(rule, left - 1);
    return left === 0;
  });
}

/**
 * Applies safe fixes until none is left, but for those that would leave a new finding behind.
 * `original` holds the bytes that `page` was read from.
 */
export function fixPage(
  page: Page,
  original: Uint8Array,
  analysis: Analysis,
  isWanted: Filter = () => true,
): Fixed {
  let passesLeft = Math.min(MAX_PASSES, Math.max(1, Math.floor(MAX_BYTES_CHECKED / original.length)));
  const findingsOf = (version: Page): Finding[] => {
    const findings = analysis.everyFindingOf(version);
    analysis.release(version);
    return findings;
  };
  const tryFixes = (start: Draft, isChosen: Filter): Draft | undefined => {
    let draft = start;
    for (; passesLeft > 0; passesLeft--) {
      const fixes = compatibleFixes(draft.findings.filter(isChosen));
      if (fixes.length === 0) break;
      const bytes = applyEdits(draft.bytes, fixes.flat());
      const findings = findingsOf(page.reader.reread(page, bytes, analysis.project.config));
      draft = { bytes, fixCount: draft.fixCount + fixes.length, findings };
    }
    return hasNewFinding(start, draft) ? undefined : draft;
  };
  const oneByOne = (start: Draft): Draft =>
    start.findings
      .filter((finding) => finding.fix?.isSafe && isWanted(finding))
      .reduce(
        (draft, { identity }) => tryFixes(draft, (other) => other.identity === identity) ?? draft,
        start,
      );

  const start = { bytes: original, fixCount: 0, findings: findingsOf(page) };
  const { bytes, fixCount, findings } = tryFixes(start, isWanted) ?? oneByOne(start);
  return { bytes, fixCount, remaining: findings.filter(isWanted) };
}

/** How many places `fixPage` would mend. It costs nothing for a page with no fix. It may release the page. */
export function countFixes(page: Page, analysis: Analysis, isWanted: Filter = () => true): number {
  if (!analysis.everyFindingOf(page).some((finding) => finding.fix?.isSafe && isWanted(finding))) return 0;
  return fixPage(page, analysis.project.snapshot.read(page.path, MAX_PAGE_BYTES), analysis, isWanted)
    .fixCount;
}

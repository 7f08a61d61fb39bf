import type { Update } from "../generate/regeneration.js";
import type { Coverage } from "../project/coverage.js";
import type { Finding } from "../rules/rule.js";
import { Budget } from "./budget.js";
import { tallyProblems } from "./causes.js";
import { count } from "./count.js";
import { coverageMarkdown } from "./coverage.js";
import { findingParts, verdict } from "./finding-list.js";
import type { LineAddress } from "./links.js";
import { details, fence, htmlCode } from "./markdown.js";
import { unifiedDiff } from "./unified-diff.js";

const MAX_DIFF_LENGTH = 8000;

export function updateDiff({ previous = "", content = "" }: Update): string {
  return unifiedDiff(previous, content);
}

/** Each out-of-date file by name, with its diff folded. */
export function updateParts(updates: readonly Update[], maxBytes: number): string {
  const budget = new Budget(maxBytes);
  const diffs = budget.take("file", updates, (update) =>
    details(`${htmlCode(update.path)} (${update.state})`, fence("diff", updateDiff(update), MAX_DIFF_LENGTH)),
  );
  return [...diffs, budget.omissions("`curldown build --check`", false)].filter(Boolean).join("\n\n");
}

interface CheckedProject {
  pageCount: number;
  findings: readonly Finding[];
  updates: readonly Update[];
  coverage: Coverage;
}

function projectVerdict({ pageCount, findings, coverage }: CheckedProject): string {
  const unread = coverage.unreadPages.filter(({ isPassedOver }) => !isPassedOver).length;
  const problems = tallyProblems(findings);
  if (pageCount === 0 && !problems)
    return verdict(`No man page was ${unread > 0 ? "read" : "found"}`, findings, false);
  const result =
    unread > 0 ? `${problems || "nothing found"}; ${unread} more not read` : problems || "no problems";
  return verdict(`${count(pageCount, "man page")}: ${result}`, findings, unread === 0);
}

/** The report on a whole project: its findings, and the generated files that are out of date. */
export function projectSummary(
  project: CheckedProject,
  { maxBytes, elsewhere, addressOf }: { maxBytes: number; elsewhere: string; addressOf: LineAddress },
): string {
  const { findings, updates, coverage } = project;
  const compared = coverageMarkdown(coverage);
  const budget = new Budget(maxBytes / 2 - Buffer.byteLength(compared));
  const parts = [
    projectVerdict(project),
    ...findingParts(findings, budget, addressOf),
    compared,
    budget.omissions(elsewhere, false),
  ];
  return `${[...parts, updateParts(updates, maxBytes / 2)].filter(Boolean).join("\n\n")}\n`;
}

/** The description of the pull request that a full regeneration opens. */
export function proposalBody(updates: readonly Update[], maxBytes: number): string {
  const states = (["stale", "missing", "orphaned"] as const)
    .map((state) => [updates.filter((update) => update.state === state).length, state])
    .filter(([number]) => number !== 0)
    .map((pair) => pair.join(" "));
  const intro =
    `This brings ${count(updates.length, "generated file")} in line with the curldown sources` +
    `${states.length > 0 ? `: ${states.join(", ")}` : ""}.\n\n` +
    "curldown keeps this branch up to date, and closes the pull request when nothing differs. Commits that you add are kept.";
  return `${intro}\n\n${updateParts(updates, maxBytes)}`;
}

import { type Coverage, joinCoverage } from "../project/coverage.js";
import { count, tally } from "../report/count.js";
import { coverageText } from "../report/coverage.js";
import type { Checked } from "./check-scope.js";
import { NO_PAGES } from "./findings.js";
import { pageCountOf } from "./scope.js";

export function coverageOfAll(results: readonly Checked[]): Coverage {
  return joinCoverage(results.map(({ coverage, scope }) => [coverage, scope.display]));
}

function verdict(results: readonly Checked[], since: string | undefined): string {
  const pageCount = pageCountOf(results.map(({ scope }) => scope));
  const found = tally(results.flatMap(({ findings }) => findings));
  if (pageCount > 0 || found) {
    const outcome = since === undefined ? found || "no problems" : `${found || "nothing"} new since ${since}`;
    return `${count(pageCount, "page")}: ${outcome}.`;
  }
  if (
    results.some(({ coverage, scope }) => coverage.unreadPages.length + scope.snapshot.unreadable.size > 0)
  ) {
    return "No page was checked.";
  }
  return results.some(({ scope }) => scope.named.length > 0 && scope.project.selected.length > 0)
    ? "No page depends on the files that were named."
    : NO_PAGES;
}

/** What was checked, what was found, and what the check could not see. */
export function summaryLine(
  results: readonly Checked[],
  rules: readonly string[] = [],
  since?: string,
): string {
  const fixCount = results.reduce((sum, result) => sum + result.fixCount, 0);
  return [
    verdict(results, since),
    fixCount > 0 ? `${["curldown fix", ...rules].join(" --rule ")} mends ${fixCount}.` : "",
    coverageText(coverageOfAll(results)),
    ...results.flatMap(({ remarks }) => remarks),
  ]
    .filter(Boolean)
    .join(" ");
}

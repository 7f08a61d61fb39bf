import type { PullRequest } from "../github/pulls.js";
import { count } from "../report/count.js";
import { coverageText } from "../report/coverage.js";
import { nounFor } from "../report/page-facts.js";
import { updateParts } from "../report/project-summary.js";
import { reviewSummary } from "../report/summary.js";
import { regenerateChanged } from "../review/changed-outputs.js";
import { newFindings } from "../review/review.js";
import { checkFreshness, withoutRepeats } from "./outdated-files.js";
import { noteInexactManuals } from "./project-check.js";
import { publish } from "./publish.js";
import { linksTo, readSides } from "./pull-sides.js";
import { reviewSides } from "./review-sides.js";
import { type Run, regenerationOptions } from "./run-context.js";
import { changedSources, savePages } from "./step-outputs.js";
import { annotate, log, MAX_JOB_SUMMARY_BYTES, writeJobSummary } from "./workflow-log.js";

const FORK_CONFIG_NOTE =
  "The settings in a fork's `.curldown.yml` take effect once it is merged. This report uses the base branch's.";
const FORK_COMMIT_NOTE = "The man pages cannot be committed to a fork, so this run only comments.";

/** Every mode on a pull request. */
export async function reviewPull(
  run: Run,
  pull: PullRequest,
  mode: "comment" | "commit" | "check",
): Promise<void> {
  const { outcome, connection } = run;
  const isFork = pull.head.repo?.full_name.toLowerCase() !== connection.repository.toLowerCase();
  outcome.pullNumber = pull.number;
  const sides = await readSides(run, pull, isFork);
  const review = reviewSides(sides, run);
  const regeneration = await regenerateChanged(
    review,
    sides.touchedFiles,
    regenerationOptions(pull.head.sha, run),
  );
  const commits = mode === "commit" && !isFork;
  const outdated = mode === "check" ? checkFreshness(review.head.project, regeneration) : undefined;
  const outputFindings = outdated?.findings ?? (commits ? regeneration.obstacles : []);
  review.findings = withoutRepeats(review.findings, outputFindings);
  for (const finding of outputFindings) review.findings.push({ ...finding, origin: "caused" });
  outcome.findings = newFindings(review.findings);
  outcome.changedPages = changedSources(review, regeneration.format.suffix);
  savePages(outcome.pagesFolder, regeneration);
  noteInexactManuals(review.head.project, regeneration);
  log(
    `Pull request ${pull.number} changes ${count(review.changes.length, nounFor(review.changes))}. ${coverageText(review.coverage)}`.trim(),
  );

  const notes: string[] = [];
  if (isFork && sides.changesConfig) notes.push(FORK_CONFIG_NOTE);
  if (isFork && mode === "commit" && regeneration.files.length + regeneration.updates.length > 0) {
    notes.push(FORK_COMMIT_NOTE);
    log(FORK_COMMIT_NOTE);
  }
  try {
    if (mode === "check") return;
    await publish(run, {
      pull,
      isFork,
      sides,
      review,
      notes,
      regeneration: commits ? regeneration : undefined,
    });
  } finally {
    annotate(outcome.findings);
    const diffs = outdated ? updateParts(outdated.updates, MAX_JOB_SUMMARY_BYTES / 4) : "";
    const summary = reviewSummary(review, {
      maxBytes: MAX_JOB_SUMMARY_BYTES - Buffer.byteLength(diffs),
      elsewhere: "`curldown diff`",
      links: linksTo(sides, pull.head.sha, run),
      notes,
      isWhole: true,
    });
    await writeJobSummary(`${summary}\n${diffs}`);
  }
}

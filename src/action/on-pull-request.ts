import { CONFIG_NAMES } from "../config/config.js";
import { readFormerConfig } from "../config/read-config.js";
import { findBases } from "../github/history.js";
import { diffLookup } from "../github/hunks.js";
import type { PullRequest } from "../github/pulls.js";
import { count } from "../report/count.js";
import { inlineComments } from "../report/inline-comments.js";
import { updateParts } from "../report/project-summary.js";
import { reviewSummary } from "../report/summary.js";
import { regenerateChanged } from "../review/changed-outputs.js";
import { newFindings, reviewChange } from "../review/review.js";
import { checkFreshness } from "./outdated-files.js";
import { publish } from "./publish.js";
import { configIn, type Run, regenerationOptions } from "./run-context.js";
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
  const { api, scratch, inputs, outcome, connection } = run;
  const head = pull.head.sha;
  const isFork = pull.head.repo?.full_name.toLowerCase() !== connection.repository.toLowerCase();
  outcome.pullNumber = pull.number;
  const { mergeBase, baseTip } = await findBases(api, pull);
  await scratch.fetch(isFork ? [head, mergeBase, baseTip] : [head, mergeBase]);
  const [before, after] = [scratch.store.snapshot(mergeBase), scratch.store.snapshot(head)];
  const touchedFiles = after.changedSince(before);

  // A fork's author picks the merge base too, so its settings come from the base branch as it is now.
  const config = await configIn(isFork ? scratch.store.snapshot(baseTip) : after, run);
  const formerConfig = isFork ? config : await readFormerConfig(before, inputs.overrides, config);
  const review = reviewChange({ snapshot: before, config: formerConfig }, { snapshot: after, config });
  const regeneration = await regenerateChanged(review, touchedFiles, regenerationOptions(head, run));
  const commits = mode === "commit" && !isFork;
  const outdated = mode === "check" ? checkFreshness(review.head.project, regeneration) : undefined;
  for (const finding of outdated?.findings ?? (commits ? regeneration.obstacles : [])) {
    review.findings.push({ ...finding, origin: "caused" });
  }
  outcome.findings = newFindings(review.findings);
  outcome.changedPages = changedSources(review.changes, regeneration.format.suffix);
  savePages(outcome.pagesFolder, regeneration);
  log(`Pull request ${pull.number} changes ${count(review.changes.length, "page")}.`);

  const notes: string[] = [];
  if (isFork && CONFIG_NAMES.some((name) => touchedFiles.has(name))) notes.push(FORK_CONFIG_NOTE);
  if (isFork && mode === "commit") {
    notes.push(FORK_COMMIT_NOTE);
    log(FORK_COMMIT_NOTE);
  }
  try {
    if (mode === "check") return;
    const comments = inlineComments(review, diffLookup(scratch.store.git, mergeBase, head));
    await publish(run, {
      pull,
      isFork,
      review,
      comments,
      notes,
      regeneration: commits ? regeneration : undefined,
    });
  } finally {
    annotate(outcome.findings);
    const diffs = outdated ? updateParts(outdated.updates, MAX_JOB_SUMMARY_BYTES / 4) : "";
    const maxBytes = MAX_JOB_SUMMARY_BYTES - Buffer.byteLength(diffs);
    await writeJobSummary(
      `${reviewSummary(review, { maxBytes, notes, elsewhere: "`curldown diff`" })}\n${diffs}`,
    );
  }
}

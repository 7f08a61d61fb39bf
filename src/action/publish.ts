import { UserError } from "../base/user-error.js";
import { updatesLeft } from "../generate/other-snapshots.js";
import type { Regeneration } from "../generate/regeneration.js";
import { hasStatus } from "../github/failure.js";
import { InlineReview, MAX_INLINE_COMMENTS } from "../github/inline-review.js";
import { getPull, type PullRequest } from "../github/pulls.js";
import { MAX_COMMENT_BYTES, SummaryComment } from "../github/summary-comment.js";
import type { InlineComment } from "../report/inline-comments.js";
import { reviewSummary } from "../report/summary.js";
import type { Review } from "../review/review.js";
import { commitUpdates } from "./commit-updates.js";
import { mayBeReadOnly } from "./event.js";
import { movedOnlyByUs } from "./own-commits.js";
import type { Run } from "./run-context.js";
import { announce } from "./workflow-log.js";

export interface Publication {
  pull: PullRequest;
  isFork: boolean;
  review: Review;
  comments: InlineComment[];
  notes: readonly string[];
  /** Undefined unless the man pages are to be committed. */
  regeneration: Regeneration | undefined;
}

const UNTOUCHED = "### ✅ No man page changed\n\nThis pull request no longer touches a curldown page.\n";
const READ_ONLY =
  "This run's token is read-only, as for every pull request from a fork or Dependabot, so the report is in the job " +
  'summary. To get comments, run this action from a "workflow_run" workflow with "pull-requests: write" under ' +
  '"permissions:"; see examples/review-forks.yml in curldown-action.';

function stepAside(): void {
  announce(
    "notice",
    "The pull request has moved on or closed since this run began, so nothing was posted or committed.",
  );
}

async function post(
  run: Run,
  { pull, isFork, review, comments, notes: givenNotes, regeneration }: Publication,
): Promise<void> {
  const { api, inputs } = run;
  const summary = new SummaryComment(api, pull.number, inputs.id);
  const inline = new InlineReview(api, pull.number, inputs.id);
  const existing = await summary.find();
  const hasNews = review.changes.length + review.findings.length > 0;
  if (!hasNews && !existing) return;
  const threads = await inline.list();
  // Asked last, to leave a push the least time to slip in.
  const now = await getPull(api, pull.number);
  const head = now.head.sha;
  const isCurrent = head === pull.head.sha || (!isFork && (await movedOnlyByUs(run, pull.head.sha, head)));
  if (!isCurrent || now.state === "closed") return stepAside();

  const notes = [...givenNotes];
  let refusal: UserError | undefined;
  try {
    const updates = regeneration && updatesLeft(run.scratch.store.snapshot(head), regeneration);
    if (updates && !(await commitUpdates(run, pull.head.ref, head, updates))) return stepAside();
  } catch (error) {
    // The review is still worth having.
    if (!(error instanceof UserError)) throw error;
    refusal = error;
  }
  if (refusal) notes.push("The man pages could not be committed. The job's log says why.");
  else if (regeneration) notes.push("Man pages are committed to this branch, except for pages with errors.");

  const { overflow, rejection } = await inline.update(threads, comments, pull.head.sha);
  if (overflow > 0) {
    notes.push(
      `Inline comments stop at ${MAX_INLINE_COMMENTS}, so ${overflow} more are only in this report.`,
    );
  }
  if (rejection !== undefined) {
    notes.push("GitHub did not accept the inline review, so its findings are only in this report.");
    announce(
      "warning",
      `GitHub did not accept the inline review ("${rejection}"). Its findings are in the summary comment.`,
    );
  }
  const options = {
    maxBytes: MAX_COMMENT_BYTES,
    notes,
    elsewhere: "the workflow run's job summary, or run `curldown diff`",
  };
  await summary.write(existing, hasNews ? reviewSummary(review, options) : UNTOUCHED);
  if (refusal) throw refusal;
}

/** Commits, reviews and comments, as far as the token allows. */
export async function publish(run: Run, publication: Publication): Promise<void> {
  try {
    await post(run, publication);
  } catch (error) {
    if (!hasStatus(error, 403) || !mayBeReadOnly(publication.pull, publication.isFork)) throw error;
    announce("notice", READ_ONLY);
  }
}

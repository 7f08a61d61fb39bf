import { UserError } from "../base/user-error.js";
import { updatesLeft } from "../generate/other-snapshots.js";
import { isRoff } from "../generate/outputs.js";
import type { Regeneration } from "../generate/regeneration.js";
import { hasStatus } from "../github/failure.js";
import { getPull, type PullRequest } from "../github/pulls.js";
import type { PageChange } from "../review/changed-pages.js";
import type { Review } from "../review/review.js";
import { hasErrors } from "../rules/machinery/error-findings.js";
import { affectsPages } from "./comment-policy.js";
import { commitUpdates } from "./commit-updates.js";
import { Conversation } from "./conversation.js";
import { readOnlyReason } from "./event.js";
import { movedOnlyByUs } from "./own-commits.js";
import type { PullSides } from "./pull-sides.js";
import type { Run } from "./run-context.js";
import { announce } from "./workflow-log.js";

export interface Publication {
  pull: PullRequest;
  isFork: boolean;
  sides: PullSides;
  review: Review;
  notes: readonly string[];
  /** Undefined unless the man pages are to be committed. */
  regeneration: Regeneration | undefined;
}

const FORK_NOTICE =
  "This run's token is read-only, as for every pull request from a fork, so the report is in the job summary. To " +
  'get comments, run this action from a "workflow_run" workflow with "pull-requests: write" under "permissions:"; ' +
  "see examples/review-forks.yml in curldown-action.";
const DEPENDABOT_NOTICE = "Dependabot's token is read-only by default. The report is in the job summary.";

function announceOutdatedRun(): void {
  announce(
    "notice",
    "The pull request has moved on or closed since this run began, so nothing was posted or committed.",
  );
}

async function post(
  run: Run,
  { pull, isFork, sides, review, notes, regeneration }: Publication,
): Promise<void> {
  const { api, scratch, outcome } = run;
  const conversation = await Conversation.read(run, pull.number, review);
  // After an edit is undone no page differs, but the man pages that we committed for it must go too.
  const commits = regeneration !== undefined && (affectsPages(review) || sides.hasOwnCommits);
  if (!conversation && !commits) return;
  // Asked last, to leave a push the least time to slip in.
  const now = await getPull(api, pull.number);
  const head = now.head.sha;
  const isCurrent = head === pull.head.sha || (!isFork && movedOnlyByUs(run, pull.head.sha, head));
  if (!isCurrent || now.state === "closed") return announceOutdatedRun();

  const allNotes = [...notes];
  let refusal: UserError | undefined;
  try {
    if (commits) {
      const updates = updatesLeft(scratch.store.snapshot(head), regeneration);
      if (!(await commitUpdates(run, pull.head.ref, head, updates))) return announceOutdatedRun();
      const exception = hasErrors(review.findings) ? ", except for pages with errors" : "";
      const isGenerated = ({ before, after }: PageChange): boolean =>
        !isRoff(regeneration.format) || (after ?? before)?.page.reader.generatesRoff === true;
      if (review.changes.some(isGenerated))
        allNotes.push(`Man pages are committed to this branch${exception}.`);
    }
  } catch (error) {
    // The review is still worth having.
    if (!(error instanceof UserError)) throw error;
    refusal = error;
    allNotes.push("The man pages could not be committed. The job's log says why.");
  }
  // Links go to our own commit if there is one, so that the run which it starts finds nothing to rewrite.
  await conversation?.update(sides, outcome.commit || head, allNotes);
  if (refusal) throw refusal;
}

/** Commits, reviews and comments, as far as the token allows. */
export async function publish(run: Run, publication: Publication): Promise<void> {
  try {
    await post(run, publication);
  } catch (error) {
    const reason = readOnlyReason(publication.pull, publication.isFork);
    if (!hasStatus(error, 403) || reason === undefined) throw error;
    announce("notice", reason === "fork" ? FORK_NOTICE : `${DEPENDABOT_NOTICE} ${error.message}`);
  }
}

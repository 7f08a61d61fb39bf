import type { InlineComment } from "../report/inline-comments.js";
import type { Api } from "./api.js";
import { GitHubError, hasStatus, isLocked, type Purpose } from "./failure.js";
import { isOwn } from "./identity.js";
import { inlineMarker, inlineMarkerStart, isSameBody, REVIEW_BODY } from "./markers.js";

/** On one pull request at a time. More would bury the discussion, and run into GitHub's limit on new content. */
export const MAX_INLINE_COMMENTS = 30;

type Id = number | bigint;

export interface Thread {
  id: Id;
  /** The review that it was posted in. */
  reviewId: Id | null;
  marker: string;
  hasReplies: boolean;
}

export interface ReviewOutcome {
  /** Comments left out because of the cap. */
  overflow: number;
  /** GitHub's reason, if it did not take the review. */
  rejection?: string;
}

const RETIRED_REVIEW_BODY = "This review's comments on the man pages no longer applied, and were removed.";
const WRITE: Purpose = { to: "review the pull request", needs: "pull-requests: write" };

/** Our inline comments on a pull request. */
export class InlineReview {
  /** The ids of the reviews that had comments when those were listed. */
  private listedReviews = new Set<string>();

  constructor(
    private readonly api: Api,
    private readonly pullNumber: number,
    private readonly id: string,
  ) {}

  async list(): Promise<Thread[]> {
    const { octokit, repo } = this.api;
    const comments = await this.api.call({ ...WRITE, to: "list the pull request's review comments" }, () =>
      octokit.paginate(octokit.rest.pulls.listReviewComments, {
        ...repo,
        pull_number: this.pullNumber,
        per_page: 100,
      }),
    );
    this.listedReviews = new Set(comments.map((comment) => String(comment.pull_request_review_id)));
    const answered = new Set(comments.map((comment) => String(comment.in_reply_to_id)));
    const threads: Thread[] = [];
    for (const { id, body, user, in_reply_to_id, pull_request_review_id: reviewId } of comments) {
      if (in_reply_to_id || !body.startsWith(inlineMarkerStart(this.id)) || !(await isOwn(this.api, user))) {
        continue;
      }
      threads.push({
        id,
        reviewId,
        marker: body.slice(0, body.indexOf("-->") + 3),
        hasReplies: answered.has(String(id)),
      });
    }
    return threads;
  }

  /** Posts what is new as one review of `commit`, and removes what no longer holds. */
  async update(
    threads: readonly Thread[],
    comments: readonly InlineComment[],
    commit: string,
  ): Promise<ReviewOutcome> {
    const wanted = new Map<string, InlineComment>();
    const occurrences = new Map<string, number>();
    for (const comment of comments) {
      const key = `${comment.path}\n${comment.identity}`;
      occurrences.set(key, (occurrences.get(key) ?? 0) + 1);
      wanted.set(inlineMarker(this.id, `${key}\n${occurrences.get(key)}`), comment);
    }
    // Deleting from `wanted` also catches the copy that two runs at once can leave.
    const stale = new Set(threads.filter(({ marker, hasReplies }) => !wanted.delete(marker) && !hasReplies));
    const liveReviews = new Set(
      threads.filter((thread) => !stale.has(thread)).map(({ reviewId }) => reviewId),
    );
    // Reviews go first: once its comments are gone, nothing would lead a later run to one.
    for (const reviewId of new Set([...stale].map((thread) => thread.reviewId))) {
      if (reviewId && !liveReviews.has(reviewId)) await this.retire(reviewId);
    }
    for (const { id } of stale) await this.remove(id);
    const room = Math.max(0, MAX_INLINE_COMMENTS - (comments.length - wanted.size));
    const fresh = [...wanted].slice(0, room);
    const overflow = wanted.size - fresh.length;
    try {
      if (fresh.length > 0) await this.post(fresh, commit);
      return { overflow };
    } catch (error) {
      if (!(error instanceof GitHubError) || hasStatus(error, 401, 403, 404) || isLocked(error)) throw error;
      return { overflow, rejection: error.reason };
    }
  }

  /** Retires our reviews that had no comments left when `list` ran. Call it before `update` posts another. */
  async retireEmptyReviews(): Promise<void> {
    const { octokit, repo } = this.api;
    const reviews = await this.api.call({ ...WRITE, to: "list the pull request's reviews" }, () =>
      octokit.paginate(octokit.rest.pulls.listReviews, {
        ...repo,
        pull_number: this.pullNumber,
        per_page: 100,
      }),
    );
    for (const { id, body, user } of reviews) {
      if (this.listedReviews.has(String(id)) || !isSameBody(body, REVIEW_BODY)) continue;
      if (await isOwn(this.api, user)) await this.retire(id);
    }
  }

  /** GitHub cannot delete a submitted review, so its text is changed to say that its comments are gone. */
  private async retire(id: Id): Promise<void> {
    const { octokit, repo } = this.api;
    const change = {
      ...repo,
      pull_number: this.pullNumber,
      review_id: Number(id),
      body: RETIRED_REVIEW_BODY,
    };
    await this.unlessGone(() => octokit.rest.pulls.updateReview(change));
  }

  private async post(comments: [marker: string, InlineComment][], commit: string): Promise<void> {
    const { octokit, repo } = this.api;
    const review = {
      ...repo,
      pull_number: this.pullNumber,
      commit_id: commit,
      event: "COMMENT" as const,
      body: REVIEW_BODY,
      comments: comments.map(([marker, { path, line, endLine, body }]) => ({
        path,
        side: "RIGHT",
        line: endLine,
        ...(line < endLine && { start_line: line, start_side: "RIGHT" }),
        body: `${marker}\n${body}`,
      })),
    };
    await this.api.call<unknown>(
      WRITE,
      () => octokit.rest.pulls.createReview(review),
      async () => (await this.list()).find((thread) => thread.marker === comments[0]?.[0]),
    );
  }

  private async remove(id: Id): Promise<void> {
    const { octokit, repo } = this.api;
    await this.unlessGone(() => octokit.rest.pulls.deleteReviewComment({ ...repo, comment_id: id }));
  }

  private async unlessGone(request: () => Promise<unknown>): Promise<void> {
    try {
      await this.api.call(WRITE, request);
    } catch (error) {
      if (!hasStatus(error, 404)) throw error;
    }
  }
}

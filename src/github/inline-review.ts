import type { InlineComment } from "../report/inline-comments.js";
import type { Api } from "./api.js";
import { GitHubError, hasStatus, type Purpose } from "./failure.js";
import { isOwn } from "./identity.js";
import { inlineMarker, inlineMarkerStart } from "./markers.js";

/** On one pull request at a time. More would bury the discussion, and run into GitHub's limit on new content. */
export const MAX_INLINE_COMMENTS = 30;

export interface Thread {
  id: number | bigint;
  marker: string;
  hasReplies: boolean;
}

export interface ReviewOutcome {
  /** Comments left out because of the cap. */
  overflow: number;
  /** GitHub's reason, if it did not take the review. */
  rejection?: string;
}

const WRITE: Purpose = { to: "review the pull request", needs: "pull-requests: write" };

/** Our inline comments on a pull request. */
export class InlineReview {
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
    const answered = new Set(comments.map((comment) => String(comment.in_reply_to_id)));
    const threads: Thread[] = [];
    for (const { id, body, user, in_reply_to_id } of comments) {
      if (in_reply_to_id || !body.startsWith(inlineMarkerStart(this.id)) || !(await isOwn(this.api, user))) {
        continue;
      }
      threads.push({
        id,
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
    for (const { id, marker, hasReplies } of threads) {
      // Deleting from `wanted` also catches the copy that two runs at once can leave.
      if (!wanted.delete(marker) && !hasReplies) await this.remove(id);
    }
    const room = Math.max(0, MAX_INLINE_COMMENTS - (comments.length - wanted.size));
    const fresh = [...wanted].slice(0, room);
    const overflow = wanted.size - fresh.length;
    try {
      if (fresh.length > 0) await this.post(fresh, commit);
      return { overflow };
    } catch (error) {
      if (!(error instanceof GitHubError) || hasStatus(error, 401, 403, 404)) throw error;
      return { overflow, rejection: error.reason };
    }
  }

  private async post(comments: [marker: string, InlineComment][], commit: string): Promise<void> {
    const { octokit, repo } = this.api;
    const review = {
      ...repo,
      pull_number: this.pullNumber,
      commit_id: commit,
      event: "COMMENT" as const,
      body: "Notes on the man pages. The summary comment has the whole report.",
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

  private async remove(id: Thread["id"]): Promise<void> {
    const { octokit, repo } = this.api;
    try {
      await this.api.call(WRITE, () => octokit.rest.pulls.deleteReviewComment({ ...repo, comment_id: id }));
    } catch (error) {
      if (!hasStatus(error, 404)) throw error;
    }
  }
}

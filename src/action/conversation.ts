import { hasStatus, isLocked } from "../github/failure.js";
import { diffLookup } from "../github/hunks.js";
import { InlineReview, MAX_INLINE_COMMENTS, type Thread } from "../github/inline-review.js";
import { isFirstFormatSummary } from "../github/markers.js";
import { MAX_COMMENT_BYTES, type PostedComment, SummaryComment } from "../github/summary-comment.js";
import { findingComments, type InlineComment } from "../report/inline-comments.js";
import { sentenceComments } from "../report/sentence-comments.js";
import { reviewSummary } from "../report/summary.js";
import type { Review } from "../review/review.js";
import { affectsPages, deservesComment } from "./comment-policy.js";
import { linksTo, type PullSides } from "./pull-sides.js";
import type { Run } from "./run-context.js";
import { announce, log } from "./workflow-log.js";

const UNTOUCHED = "### ✅ No man page changed\n\nThis pull request no longer affects a man page.\n";

/** Our summary comment and our inline comments on one pull request. */
export class Conversation {
  private readonly summary: SummaryComment;
  private readonly inline: InlineReview;
  private readonly isDeserved: boolean;
  private existing: PostedComment | undefined;
  private threads: Thread[] = [];

  private constructor(
    private readonly run: Run,
    pullNumber: number,
    private readonly review: Review,
  ) {
    const { api, inputs } = run;
    this.summary = new SummaryComment(api, pullNumber, inputs.id);
    this.inline = new InlineReview(api, pullNumber, inputs.id);
    this.isDeserved = deservesComment(review, inputs.comment);
  }

  /** Undefined when there is nothing to say, and nothing was said before. */
  static async read(run: Run, pullNumber: number, review: Review): Promise<Conversation | undefined> {
    const conversation = new Conversation(run, pullNumber, review);
    await conversation.asFarAsAllowed(() => conversation.load());
    const { isDeserved, existing, threads } = conversation;
    return isDeserved || existing || threads.length > 0 ? conversation : undefined;
  }

  /** Brings the comments in line with the review. Links go to `headCommit`. */
  update(sides: PullSides, headCommit: string, notes: readonly string[]): Promise<void> {
    const { review, existing } = this;
    return this.asFarAsAllowed(async () => {
      if (isFirstFormatSummary(existing?.body)) await this.inline.retireEmptyReviews();
      const inlineNotes = await this.updateInline(sides);
      if (!this.isDeserved && !existing) return;
      const options = {
        maxBytes: MAX_COMMENT_BYTES,
        elsewhere: "the workflow run's job summary, or run `curldown diff`",
        links: linksTo(sides, headCommit, this.run),
        notes: [...notes, ...inlineNotes],
      };
      await this.summary.write(existing, affectsPages(review) ? reviewSummary(review, options) : UNTOUCHED);
    });
  }

  private async load(): Promise<void> {
    this.existing = await this.summary.find();
    // A run that was cancelled between its review and its summary leaves inline comments but no summary.
    if (this.existing || affectsPages(this.review)) this.threads = await this.inline.list();
  }

  private inlineComments({ base, head }: PullSides): InlineComment[] {
    if (!this.isDeserved) return [];
    const isInDiff = diffLookup(base, head);
    const informs = this.run.inputs.comment !== "problems";
    return [
      ...findingComments(this.review, isInDiff),
      ...(informs ? sentenceComments(this.review, isInDiff) : []),
    ];
  }

  /** Returns notes for the summary. */
  private async updateInline(sides: PullSides): Promise<string[]> {
    const { overflow, rejection } = await this.inline.update(
      this.threads,
      this.inlineComments(sides),
      sides.head.commit,
    );
    const notes: string[] = [];
    if (overflow > 0)
      notes.push(
        `Inline comments stop at ${MAX_INLINE_COMMENTS}, so ${overflow} more are only in this report.`,
      );
    if (rejection !== undefined) {
      notes.push("GitHub did not accept the inline review, so its findings are only in this report.");
      announce(
        "warning",
        `GitHub did not accept the inline review ("${rejection}"). Its findings are in the summary comment.`,
      );
    }
    return notes;
  }

  /** A locked conversation is no fault of the pull request, and `comment: never` needs no right to comment. */
  private async asFarAsAllowed(work: () => Promise<void>): Promise<void> {
    try {
      await work();
    } catch (error) {
      if (isLocked(error)) {
        announce(
          "warning",
          "The pull request's conversation is locked, so the report is only in the job summary. Unlock it to get comments.",
        );
      } else if (this.run.inputs.comment === "never" && hasStatus(error, 403)) {
        log(
          'Comments of earlier runs, if any, stay as they are: updating them needs "pull-requests: write".',
        );
      } else throw error;
    }
  }
}

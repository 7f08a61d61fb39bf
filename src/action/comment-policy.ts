import { tallyProblems } from "../report/causes.js";
import { hasChangedGeneratedSection } from "../report/page-facts.js";
import { newFindings, type Review } from "../review/review.js";

/** The values of the `comment` input, the default first. */
export const COMMENT_POLICIES = ["always", "noteworthy", "problems", "never"] as const;
export type CommentPolicy = (typeof COMMENT_POLICIES)[number];

/** A page that the project's settings pass over is no news. */
function hasUnreadPage({ unread }: Review): boolean {
  return unread.some(({ isPassedOver }) => !isPassedOver);
}

export function affectsPages(review: Review): boolean {
  return review.changes.length + newFindings(review.findings).length > 0 || hasUnreadPage(review);
}

/** Whether a review is worth a new comment. One that exists is kept up to date under every policy. */
export function deservesComment(review: Review, policy: CommentPolicy): boolean {
  if (policy === "never") return false;
  if (policy === "always") return affectsPages(review);
  if (tallyProblems(newFindings(review.findings)) !== "") return true;
  return (
    policy === "noteworthy" &&
    (hasUnreadPage(review) ||
      review.changes.some((change) => change.status !== "changed" || hasChangedGeneratedSection(change)))
  );
}

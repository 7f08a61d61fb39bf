import { REPOSITORY, refuseUnless } from "./refusal.js";

const MAX_BODY_LENGTH = 65_536;

function checkedBody(body) {
  refuseUnless(body.length <= MAX_BODY_LENGTH, 422, "Body is too long (maximum is 65536 characters)");
  return body.trim();
}

const findIn = (list, key, value) =>
  refuseUnless(
    list.find((item) => item[key] === Number(value)),
    404,
    "Not Found",
  );
const findPull = (github, number) => findIn(github.pulls, "number", number);
const commentView = ({ pull, ...comment }) => comment;
const commentsOn = (list, number) => list.filter(({ pull }) => pull === Number(number)).map(commentView);

export function pullView(
  { repository },
  { number, state, title, body, user, branch, ref, headRepository, base, baseSha, merged_at },
) {
  const head = { ref: branch, sha: repository.resolve(ref), repo: { full_name: headRepository } };
  return {
    number,
    state,
    merged_at,
    title,
    body,
    user,
    head,
    base: { ref: base, sha: baseSha, repo: { full_name: REPOSITORY } },
  };
}

/** For each file, the new side's lines in each hunk. */
function hunksOf({ repository }, pull, commit) {
  const hunks = new Map();
  const flags = ["--find-renames", `${pull.base}...${commit}`];
  const paths = repository.git("diff", "--name-only", "-z", ...flags).split("\0");
  repository
    .git("diff", ...flags)
    .split(/^diff --git /m)
    .slice(1)
    .forEach((patch, index) => {
      const ranges = [...patch.matchAll(/^@@ \S+ \+(\d+),?(\d*) @@/gm)];
      hunks.set(
        paths[index],
        ranges.map(([, start, count]) => [Number(start), Number(start) + Number(count || 1) - 1]),
      );
    });
  return hunks;
}

function createReview(github, { pull_number, commit_id, event, body, comments = [] }, user) {
  const pull = findPull(github, pull_number);
  refuseUnless(!pull.locked, 422, "Unprocessable Entity: lock prevents review");
  refuseUnless(event !== "COMMENT" || body, 422, "Body is required");
  refuseUnless(
    !commit_id || github.repository.isAncestor(commit_id, pull.ref),
    422,
    "The commit is not part of the pull request",
  );
  const hunks = hunksOf(github, pull, commit_id ?? pull.ref);
  for (const { path, line, start_line, body: text } of comments) {
    checkedBody(text);
    refuseUnless(start_line === undefined || start_line < line, 422, "start_line must precede line");
    const isInOneHunk = hunks
      .get(path)
      ?.some(([first, last]) => first <= (start_line ?? line) && line <= last);
    refuseUnless(isInOneHunk, 422, "Line could not be resolved");
  }
  const review = { id: github.nextId++, user, body, commit_id, state: event ? "COMMENTED" : "PENDING" };
  github.reviews.push({ ...review, pull: pull.number });
  for (const comment of event ? comments : []) {
    github.reviewComments.push({
      ...comment,
      body: comment.body.trim(),
      id: github.nextId++,
      pull: pull.number,
      pull_request_review_id: review.id,
      user,
      commit_id,
    });
  }
  return review;
}

function createPull(github, { head, base, title, body }, user) {
  const isBlocked = user.login === "github-actions[bot]" && !github.actionsMayOpenPulls;
  refuseUnless(!isBlocked, 403, "GitHub Actions is not permitted to create or approve pull requests.");
  refuseUnless(
    !github.pulls.some((pull) => pull.state === "open" && pull.branch === head),
    422,
    "A pull request already exists",
  );
  refuseUnless(!github.repository.isAncestor(head, base), 422, `No commits between ${base} and ${head}`);
  return pullView(github, github.addPull({ branch: head, base, title, body: checkedBody(body), user }));
}

export const PULL_ROUTES = {
  "pulls/get": [
    "pull-requests: read",
    (github, { pull_number }) => pullView(github, findPull(github, pull_number)),
  ],
  "pulls/list": [
    "pull-requests: read",
    (github, { state = "open", head }) =>
      github.pulls
        .filter(
          (pull) =>
            pull.state === state && (!head || head === `${pull.headRepository.split("/")[0]}:${pull.branch}`),
        )
        .map((pull) => pullView(github, pull)),
  ],
  "pulls/create": ["pull-requests: write", createPull],
  "pulls/update": [
    "pull-requests: write",
    (github, { pull_number, state, body }) =>
      pullView(
        github,
        Object.assign(findPull(github, pull_number), state && { state }, body && { body: checkedBody(body) }),
      ),
  ],
  "pulls/create-review": ["pull-requests: write", createReview],
  "pulls/list-reviews": [
    "pull-requests: read",
    (github, { pull_number }) => commentsOn(github.reviews, pull_number),
  ],
  "pulls/update-review": [
    "pull-requests: write",
    (github, { review_id, body }) =>
      commentView(Object.assign(findIn(github.reviews, "id", review_id), { body: checkedBody(body) })),
  ],
  "pulls/list-review-comments": [
    "pull-requests: read",
    (github, { pull_number }) => commentsOn(github.reviewComments, pull_number),
  ],
  "pulls/delete-review-comment": [
    "pull-requests: write",
    ({ reviewComments }, { comment_id }) =>
      reviewComments.splice(reviewComments.indexOf(findIn(reviewComments, "id", comment_id)), 1),
  ],
  "issues/list-comments": [
    "pull-requests: read",
    (github, { issue_number }) => commentsOn(github.comments, issue_number),
  ],
  "issues/create-comment": [
    "pull-requests: write",
    (github, { issue_number, body }, user) => {
      const pull = findPull(github, issue_number);
      refuseUnless(!pull.locked, 403, "Unable to create comment because issue is locked.");
      return commentView(github.addComment(pull, user, checkedBody(body)));
    },
  ],
  // As on GitHub, write access is enough to edit anyone's comment.
  "issues/update-comment": [
    "pull-requests: write",
    (github, { comment_id, body }) =>
      commentView(Object.assign(findIn(github.comments, "id", comment_id), { body: checkedBody(body) })),
  ],
  "users/get-authenticated": [
    undefined,
    (_github, _parameters, user) =>
      refuseUnless(user.type === "User" && user, 403, "Resource not accessible by integration"),
  ],
};

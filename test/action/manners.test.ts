import { describe, expect, it } from "vitest";
import { MANUAL, OPEN, setUp } from "../support/action.js";
import { Refusal } from "../support/github/refusal.js";
import { pullEvent } from "../support/github/runner.js";
import { AUTHOR, WORKFLOW_BOT } from "../support/github/server.js";
import { page } from "../support/pages.js";

const withText = (text) => ({ [OPEN]: page({ text }) });

describe("over many pushes", () => {
  it("no finding is posted twice, even when its line moves", async () => {
    const { github, onPull } = await setUp();
    const pull = github.openPull(withText("a < b"));
    await onPull(pull);
    github.push(pull, withText("Above.\n\na < b"));
    expect((await onPull(pull)).writes).toEqual(["issues/update-comment"]);
    github.push(pull, withText("Above.\n\na < b\n\na < b"));
    await onPull(pull);
    expect([github.reviewComments.length, github.comments.length]).toEqual([2, 1]);
  });

  it("a comment whose finding is gone is removed, unless someone replied", async () => {
    const { github, onPull } = await setUp();
    const pull = github.openPull(withText("a < b\n\nc > d"));
    await onPull(pull);
    const kept = github.reviewComments[1];
    github.reviewComments.push({
      id: 1,
      pull: pull.number,
      user: AUTHOR,
      body: "Why?",
      in_reply_to_id: kept.id,
    });
    github.push(pull, withText("Fine."));
    await onPull(pull);
    expect(github.reviewComments.map(({ id }) => id)).toEqual([kept.id, 1]);
  });

  it("no review is left that points at nothing", async () => {
    const { github, onPull } = await setUp();
    const pull = github.openPull(withText("a < b\n\nc > d"));
    const retired = () => github.reviews.map(({ body }) => body.includes("were removed"));
    await onPull(pull);
    github.push(pull, withText("a < b\n\ne > f"));
    await onPull(pull);
    expect(retired()).toEqual([false, false]);
    github.push(pull, withText("a < b\n\ng > h"));
    expect((await onPull(pull)).requests.length).toBeLessThanOrEqual(10);
    expect(retired()).toEqual([false, true, false]);
    github.push(pull, withText("Fine."));
    await onPull(pull);
    expect(retired()).toEqual([true, true, true]);
    expect((await onPull(pull)).writes).toEqual([]);
  });

  it("the summary says when no page is touched any more", async () => {
    const { github, onPull } = await setUp();
    const pull = github.openPull(withText("a < b"));
    await onPull(pull);
    github.push(pull, MANUAL);
    await onPull(pull);
    expect(github.comments).toMatchObject([{ body: expect.stringContaining("no longer affects") }]);
    expect(github.reviewComments).toEqual([]);
    expect((await onPull(pull)).writes).toEqual([]);
  });

  it.each([
    ["the workflow's", WORKFLOW_BOT],
    ["an App's", { login: "manual-app[bot]", type: "Bot" }],
    ["a person's", { login: "maintainer", type: "User" }],
  ])("only its own comments are touched, under %s token", async (_name, user) => {
    const { github, onPull } = await setUp();
    github.user = user;
    const pull = github.openPull(withText("a < b"));
    const others = [
      github.addComment(pull, AUTHOR, "<!-- curldown:summary:default -->\nForged."),
      github.addComment(
        pull,
        { login: "other[bot]", type: "Bot" },
        "<!-- curldown:summary:default -->\nForged.",
      ),
      github.addComment(pull, user, "> <!-- curldown:summary:default -->\nQuoted."),
      ...Array.from({ length: 100 }, () => github.addComment(pull, AUTHOR, "Chat.")),
    ].map((comment) => ({ ...comment }));
    await onPull(pull);
    github.reviewComments.push({ ...github.reviewComments[0], id: 1, user: AUTHOR });
    github.push(pull, withText("Fine."));
    await onPull(pull);
    expect(github.comments).toMatchObject([...others, { user, body: expect.stringContaining("Fine.") }]);
    expect(github.reviewComments).toMatchObject([{ id: 1 }]);
  });

  it.each([WORKFLOW_BOT, { login: "maintainer", type: "User" }])(
    "$login knows its comments where GraphQL is refused",
    async (user) => {
      const { github, onPull } = await setUp();
      github.user = user;
      const pull = github.openPull(withText("A."));
      await onPull(pull);
      github.inject("graphql", () => {
        throw new Refusal(403, "Forbidden");
      });
      expect(await onPull(pull)).toMatchObject({ status: 0, writes: [] });
    },
  );

  it("two uses keep separate comments", async () => {
    const { github, onPull } = await setUp();
    const pull = github.openPull(withText("a < b"));
    await onPull(pull, { id: "api" });
    await onPull(pull, { id: "api-exact", exact: true });
    expect([github.comments.length, github.reviewComments.length]).toEqual([2, 2]);
    expect((await onPull(pull, { id: "api" })).writes).toEqual([]);
  });

  it("a run for a head that has moved, or a closed pull request, posts nothing", async () => {
    const { github, act, onPull } = await setUp();
    const pull = github.openPull(withText("A."));
    const event = pullEvent(github, pull);
    github.push(pull, withText("B."));
    expect(await act(event, { mode: "commit" })).toMatchObject({ status: 0, writes: [] });
    pull.state = "closed";
    expect(await onPull(pull, { mode: "commit" })).toMatchObject({ status: 0, writes: [] });
  });

  it("a pull request can mend a broken configuration", async () => {
    const { github, onPull } = await setUp({ ...MANUAL, ".curldown.yml": "exat: true\n" });
    expect((await onPull(github.openPull({ ".curldown.yml": "exact: true\n" }))).status).toBe(0);
  });
});

describe("what is stored in users' repositories", () => {
  it("keeps its form", async () => {
    const { github, repository, onPull } = await setUp();
    const pull = github.openPull({ [OPEN]: page({ "Added-in": "2.0" }) });
    await onPull(pull, { mode: "commit" });
    expect(github.comments[0].body.split("\n")[0]).toBe("<!-- curldown:summary:default -->");
    expect(github.reviewComments[0].body.split("\n")[0]).toMatchInlineSnapshot(
      `"<!-- curldown:inline:default:846f00b79f6fee743e6e -->"`,
    );
    expect(repository.git("show", "-s", "--format=%(trailers)", pull.ref)).toBe("Generated-by: curldown");
    expect(repository.read(pull.ref, "docs/demo_open.3")).toMatch(
      /^\.\\" generated by cd2nroff 0\.1 from demo_open\.md\n/,
    );
  });

  it("is taken over from version 0.1: the summary, inline comments and emptied reviews", async () => {
    const { github, onPull } = await setUp();
    const pull = github.openPull({ [OPEN]: page({ "Added-in": "2.0" }) });
    const table = "| Page | Change | For readers | Findings |\n| --- | --- | --- | --- |";
    github.addComment(
      pull,
      WORKFLOW_BOT,
      `<!-- curldown:summary:default -->\n### ✅ 1 man page changed: no problems\n\n${table}`,
    );
    const body = "Notes on the man pages. The summary comment has the whole report.";
    const authors = [WORKFLOW_BOT, WORKFLOW_BOT, WORKFLOW_BOT, AUTHOR];
    github.reviews.push(...authors.map((user, index) => ({ id: index + 1, pull: pull.number, user, body })));
    for (const [id, hash] of [
      [1, "846f00b79f6fee743e6e"],
      [2, "0".repeat(20)],
    ]) {
      const marker = `<!-- curldown:inline:default:${hash} -->`;
      github.reviewComments.push({
        id,
        pull_request_review_id: id,
        pull: pull.number,
        user: WORKFLOW_BOT,
        body: `${marker}\nText.`,
      });
    }
    await onPull(pull);
    expect(github.comments).toMatchObject([{ body: expect.not.stringContaining(table) }]);
    expect(github.reviewComments).toMatchObject([{ id: 1 }]);
    expect(github.reviews.map((review) => review.body === body)).toEqual([true, false, false, true]);
    expect((await onPull(pull)).writes).toEqual([]);
  });
});

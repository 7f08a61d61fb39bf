import { describe, expect, it } from "vitest";
import { CLOSE, MANUAL, OPEN, setUp, setUpGenerated } from "../support/action.js";
import { pullEvent } from "../support/github/runner.js";
import { BANNER, DATE, EPOCH, page } from "../support/pages.js";

const COMMIT = { mode: "commit" };
const changesIn = (repository, commit) =>
  repository.git("diff", "--name-status", "--no-renames", `${commit}^`, commit).split("\n");

describe("mode: commit on a pull request", () => {
  it("makes one verified commit on the head, with nothing from the base, and then has nothing to do", async () => {
    const { github, repository, act, onPull } = await setUp();
    const pull = github.openPull({ [OPEN]: page({ "Added-in": "7.20" }) });
    repository.commit("main", { "later.txt": "x" });
    const event = pullEvent(github, pull);
    const result = await act(event, {
      ...COMMIT,
      "commit-message": "Update\n\nSigned-off-by: bot <bot@example.com>",
    });

    const commit = repository.resolve(pull.ref);
    expect(result).toMatchObject({ status: 0, outputs: { "commit-sha": commit } });
    expect(repository.git("show", "-s", "--format=%P", commit)).toBe(event.payload.pull_request.head.sha);
    expect(repository.git("show", "-s", "--format=%s %(trailers:key=Signed-off-by)", commit)).toContain(
      "Update Signed-off-by",
    );
    expect(changesIn(repository, commit)).toEqual(["A\tdocs/demo_open.3"]);
    expect(repository.read(commit, "docs/demo_open.3")).toContain('.TH demo_open 3 "2026-03-04" libdemo');
    expect(github.verified).toContain(commit);
    expect([github.comments.length, github.reviews.length]).toEqual([1, 1]);
    expect(result.requests.length).toBeLessThanOrEqual(10);

    expect((await act(event, COMMIT)).writes).toEqual([]);
    expect(await onPull(pull, COMMIT)).toMatchObject({
      status: 0,
      writes: [],
      outputs: { "commit-sha": "" },
    });
  });

  it("takes the date from SOURCE_DATE_EPOCH", async () => {
    const { github, repository, onPull } = await setUp();
    const pull = github.openPull({ [OPEN]: page({ text: "A." }) });
    await onPull(pull, COMMIT, { SOURCE_DATE_EPOCH: EPOCH });
    expect(repository.read(pull.ref, "docs/demo_open.3")).toContain(DATE);
  });

  it("carries renames, deletions and a new section over", async () => {
    const { github, repository, onPull } = await setUpGenerated({
      ...MANUAL,
      "tool.md": page({ Title: "tool", Section: 1 }),
    });
    const pull = github.openPull({
      [OPEN]: null,
      "docs/demo_start.md": page({ Title: "demo_start" }),
      [CLOSE]: null,
      "tool.md": page({ Title: "tool", Section: 8 }),
    });
    await onPull(pull, COMMIT);
    expect(changesIn(repository, pull.ref)).toEqual([
      "D\tdocs/demo_close.3",
      "D\tdocs/demo_open.3",
      "A\tdocs/demo_start.3",
      "D\ttool.1",
      "A\ttool.8",
    ]);
  });

  it.each(["always", "never"])(
    "takes its own files back when the author undoes an edit, with comment: %s",
    async (comment) => {
      const { github, repository, onPull } = await setUpGenerated();
      repository.time += 86400 * 3;
      const pull = github.openPull({
        [OPEN]: page({ text: "A." }),
        "docs/demo_new.md": page({ Title: "demo_new" }),
      });
      expect((await onPull(pull, { ...COMMIT, comment })).outputs["commit-sha"]).not.toBe("");
      github.push(pull, { [OPEN]: MANUAL[OPEN], "docs/demo_new.md": null });
      await onPull(pull, { ...COMMIT, comment });
      expect(repository.git("diff", "main", pull.ref)).toBe("");
    },
  );

  it("commits nothing when only the date or line ends would differ", async () => {
    const { github, repository, onPull } = await setUpGenerated();
    repository.time += 86400 * 3;
    const crlf = (text) => text.replaceAll("\n", "\r\n");
    const pull = github.openPull({
      [OPEN]: crlf(page({ c: "Copyright (C) Others" })),
      "docs/demo_open.3": crlf(repository.read("main", "docs/demo_open.3")),
    });
    expect(await onPull(pull, COMMIT)).toMatchObject({ status: 0, writes: ["issues/create-comment"] });
  });

  it("never overwrites or deletes a file without the banner", async () => {
    const written = { "docs/demo_open.3": ".TH written\n", "docs/demo_close.3": ".TH written\n" };
    const { github, onPull } = await setUp({ ...MANUAL, ...written });
    const result = await onPull(github.openPull({ [OPEN]: page({ text: "A." }), [CLOSE]: null }), COMMIT);
    expect(result).toMatchObject({
      status: 1,
      writes: ["issues/create-comment"],
      errors: expect.stringContaining("`docs/demo_open.3` was not written"),
    });
  });

  it("never commits a page that has an error, but commits the others", async () => {
    const { github, repository, onPull } = await setUpGenerated();
    const pull = github.openPull({ [OPEN]: page({ text: "a < b" }), [CLOSE]: page({ Title: "demo_close" }) });
    expect((await onPull(pull, COMMIT)).status).toBe(1);
    expect(changesIn(repository, pull.ref)).toEqual(["M\tdocs/demo_close.3"]);
  });

  it("keeps the man page of a source that is broken, or moved and faulty", async () => {
    const { github, onPull } = await setUpGenerated();
    const pull = github.openPull({
      [OPEN]: "No header.\n",
      [CLOSE]: null,
      "api/demo_close.md": page({ Title: "demo_close", text: "a < b" }),
    });
    expect((await onPull(pull, COMMIT)).outputs["commit-sha"]).toBe("");
  });

  it("treats a changed configuration as a change to each page whose output it alters", async () => {
    const { github, repository, onPull } = await setUpGenerated({
      // Both styles write this one alike.
      "docs/close.md": page({ Title: "close", "See-also": ["tides"] }),
      [OPEN]: page({ text: "Pass *~/.rc* here." }),
    });
    const pull = github.openPull({ ".curldown.yml": "exact: true\n" });
    await onPull(pull, COMMIT);
    expect(changesIn(repository, pull.ref)).toEqual(["M\tdocs/demo_open.3"]);
    github.push(pull, { ".curldown.yml": "output-dir: man\n" });
    await onPull(pull, COMMIT);
    expect(repository.paths(pull.ref).filter((path) => path.endsWith(".3"))).toEqual([
      "man/close.3",
      "man/demo_open.3",
    ]);
  });

  it("does not undo a force-push backwards", async () => {
    const { github, repository, onPull } = await setUp();
    const pull = github.openPull({ [OPEN]: page({ text: "A." }) });
    const earlier = repository.resolve(pull.ref);
    github.push(pull, { "oops.txt": "x" });
    github.inject("git/create-commit", (proceed) => {
      repository.git("update-ref", pull.ref, earlier);
      return proceed();
    });
    expect((await onPull(pull, COMMIT)).status).toBe(0);
    expect(repository.resolve(pull.ref)).toBe(earlier);
  });

  it("commits on top of another use's commit", async () => {
    const { github, repository, act } = await setUp();
    const pull = github.openPull({ [OPEN]: page({ text: "A." }) });
    const event = pullEvent(github, pull);
    await act(event, COMMIT);
    await act(event, { ...COMMIT, id: "text", format: "text" });
    expect(changesIn(repository, pull.ref)).toEqual(["A\tdocs/demo_open.3.txt"]);
    expect(github.comments).toHaveLength(2);
  });

  it.each(["roff", "html"])("commits no %s to a pull request that touches no page", async (format) => {
    const { github, repository, onPull } = await setUpGenerated();
    const pull = github.openPull({
      "docs/demo_open.3": `${repository.read("main", "docs/demo_open.3")}More.\n`,
    });
    expect((await onPull(pull, { ...COMMIT, format })).writes).toEqual([]);
  });

  it("steps aside for a push that races with it", async () => {
    const { github, repository, onPull } = await setUp();
    const pull = github.openPull({ [OPEN]: page({ text: "A." }) });
    let theirs = null;
    github.inject("git/update-ref", (proceed) => {
      theirs = github.push(pull, { [OPEN]: page({ text: "B." }) });
      return proceed();
    });
    expect(await onPull(pull, COMMIT)).toMatchObject({
      status: 0,
      outputs: { "commit-sha": "" },
      notices: expect.stringContaining("moved on"),
    });
    expect(repository.resolve(pull.ref)).toBe(theirs);
    expect(github.comments).toEqual([]);
  });
});

describe("a branch that is older than the base's configuration", () => {
  it("is reviewed and committed under the base's", async () => {
    const { github, repository, onPull } = await setUp({ ...MANUAL, ".curldown.yml": "output-dir: old\n" });
    const pull = github.openPull({ [OPEN]: page({ text: "a < b" }) });
    repository.commit("main", { ".curldown.yml": "output-dir: man\ncd2nroff: false\n" });
    const result = await onPull(pull, COMMIT);
    expect([result.status, JSON.parse(result.outputs["changed-pages"]).length]).toEqual([0, 1]);
    expect(changesIn(repository, pull.ref)).toEqual(["A\tman/demo_open.3"]);
  });

  it("keeps its own if the pull request changes that file", async () => {
    const { github, repository, onPull } = await setUp();
    const pull = github.openPull({ ".curldown.yml": "output-dir: mine\n" });
    repository.commit("main", { ".curldown.yml": "output-dir: man\n" });
    await onPull(pull, COMMIT);
    expect(changesIn(repository, pull.ref)).toEqual(["A\tmine/demo_close.3", "A\tmine/demo_open.3"]);
  });

  it("is told when the fault is in the base's", async () => {
    const { github, repository, onPull } = await setUp();
    const pull = github.openPull({ [OPEN]: page({ text: "A." }) });
    repository.commit("main", { ".curldown.yml": "exat: true\n" });
    expect((await onPull(pull)).errors).toContain("On the base branch, main: .curldown.yml:1");
  });
});

describe("mode: commit on a branch", () => {
  it.each(["push", "schedule", "workflow_dispatch"])("commits the full regeneration on %s", async (event) => {
    const { repository, onBranch } = await setUp({
      ...MANUAL,
      "docs/old.3": `${BANNER}old.md\n`,
      "docs/alias.3": `${BANNER}demo_open.md\n`,
    });
    await onBranch(event, COMMIT);
    expect(changesIn(repository, "main")).toEqual([
      "A\tdocs/demo_close.3",
      "A\tdocs/demo_open.3",
      "D\tdocs/old.3",
    ]);
    expect((await onBranch(event, COMMIT)).writes).toEqual([]);
  });

  it("starts again on the new head after a race", async () => {
    const { github, repository, onBranch } = await setUp();
    github.inject("git/update-ref", (proceed) => {
      repository.commit("main", { [OPEN]: page({ text: "Raced." }) });
      return proceed();
    });
    expect((await onBranch("push", COMMIT)).status).toBe(0);
    expect(repository.read("main", "docs/demo_open.3")).toContain("Raced.");
  });

  it.each([
    "Protected branch update failed for refs/heads/main.",
    "Repository rule violations found",
    "Changes must be made through a pull request.",
    'Required status check "test" is expected.',
    "You're not authorized to push to this branch.",
    "This branch must not contain merge commits.",
    "At least 1 approving review is required by reviewers with write access.",
  ])("points to pull-request when told: %s", async (wording) => {
    const { github, onBranch } = await setUp();
    github.protectedBranches.set("main", wording);
    expect(await onBranch("push", COMMIT)).toMatchObject({
      status: 1,
      errors: expect.stringMatching(/is protected.*"mode: pull-request"/),
    });
  });

  it("keeps a moved page's old file until the new one can be written", async () => {
    const { repository, onBranch } = await setUpGenerated();
    repository.commit("main", { [OPEN]: null, "api/demo_open.md": page({ text: "a < b" }) });
    expect(await onBranch("push", COMMIT)).toMatchObject({ status: 1, writes: [] });
  });

  it("writes nothing in .github, even for a source there", async () => {
    const { onBranch } = await setUp({ ".github/docs/demo_open.md": page() });
    expect(await onBranch("push", { ...COMMIT, paths: ".github/docs" })).toMatchObject({
      status: 1,
      writes: [],
    });
  });

  it("refuses a tag", async () => {
    const { act } = await setUp();
    expect(await act({ name: "push", payload: {}, ref: "refs/tags/v1" }, COMMIT)).toMatchObject({
      status: 1,
      errors: expect.stringContaining("needs a branch"),
    });
  });
});

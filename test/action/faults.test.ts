import { appendFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { describe, expect, it } from "vitest";
import { CLOSE, OPEN, setUp } from "../support/action.js";
import { afterTakingEffect, refuse } from "../support/github/refusal.js";
import { pullEvent } from "../support/github/runner.js";
import { CUT, DROP } from "../support/github/server.js";
import { manyPages, page } from "../support/pages.js";
import { git, makeFolder, readFiles } from "../support/process.js";

const EDIT = { [OPEN]: page({ "Added-in": "2.0" }) };

describe("a write that fails", () => {
  it.each([
    ["a 502 after it took effect", afterTakingEffect(refuse(502)), 1],
    ["a dropped connection after it took effect", afterTakingEffect(() => DROP), 1],
    ["a reply that is cut short", afterTakingEffect(() => CUT), 1],
    ["a 502 before it took effect", refuse(502), 2],
  ])("with %s happens exactly once", async (_name, fault, attempts) => {
    const { github, repository, onPull, onBranch } = await setUp();
    const ids = [
      "git/update-ref",
      "pulls/create-review",
      "issues/create-comment",
      "git/create-ref",
      "pulls/create",
    ];
    for (const id of ids) github.inject(id, fault);
    const pull = github.openPull(EDIT);
    expect(await onPull(pull, { mode: "commit" })).toMatchObject({
      status: 0,
      outputs: { "commit-sha": repository.resolve(pull.ref) },
    });
    expect((await onBranch("schedule")).status).toBe(0);
    expect([github.comments.length, github.reviews.length, github.pulls.length]).toEqual([1, 1, 2]);
    for (const id of ids) expect(github.requests.filter((sent) => sent.id === id)).toHaveLength(attempts);
  });

  it("in mid-reply never costs the next tree its base", async () => {
    const { github, repository, onBranch } = await setUp(manyPages(120));
    github.inject(
      "git/create-tree",
      afterTakingEffect(() => CUT),
    );
    expect((await onBranch("push", { mode: "commit" })).status).toBe(0);
    expect(repository.paths("main")).toHaveLength(240);
  });

  it("after the commit is made up for by running the job again", async () => {
    const { github, act } = await setUp();
    const event = pullEvent(github, github.openPull(EDIT));
    github.inject("issues/create-comment", refuse(502), 3);
    expect((await act(event, { mode: "commit" })).status).toBe(1);
    expect(await act(event, { mode: "commit" })).toMatchObject({
      status: 0,
      writes: ["issues/create-comment"],
    });
  });

  it("leaves a rejected review's findings in the summary", async () => {
    const { github, onPull } = await setUp();
    github.inject("pulls/create-review", refuse(422, "Line could not be resolved"));
    const result = await onPull(github.openPull({ [OPEN]: page({ text: "See demo_gone(3)." }) }));
    expect(result.status).toBe(0);
    expect(github.comments[0].body).toMatch(/demo_gone.*did not accept the inline review/s);
  });

  it("posts the summary anew if someone deleted it meanwhile", async () => {
    const { github, onPull } = await setUp();
    const pull = github.openPull(EDIT);
    await onPull(pull);
    github.push(pull, { [OPEN]: page({ text: "B." }) });
    github.inject("issues/update-comment", (proceed) => {
      github.comments.pop();
      return proceed();
    });
    expect((await onPull(pull)).status).toBe(0);
    expect(github.comments).toHaveLength(1);
  });
});

describe("a read that fails", () => {
  it.each(["issues/list-comments", "pulls/list-review-comments", "git"])(
    "for good, in %s, fails the step",
    async (id) => {
      const { github, onPull } = await setUp();
      github.inject(id, refuse(500), 10);
      expect(await onPull(github.openPull(EDIT))).toMatchObject({
        status: 1,
        writes: [],
        errors: expect.stringContaining("again later"),
      });
    },
  );

  it.each([
    ["issues/list-comments", () => CUT],
    ["pulls/list-review-comments", () => CUT],
    [
      "graphql",
      () => ({ status: 200, headers: { "retry-after": "1" }, body: { errors: [{ type: "RATE_LIMITED" }] } }),
    ],
  ])("with status 200, in %s, does not make it forget its comments", async (id, fault) => {
    const { github, onPull } = await setUp();
    github.user = { login: "manual-app[bot]", type: "Bot" };
    const pull = github.openPull(EDIT);
    await onPull(pull);
    github.inject(id, fault);
    expect(await onPull(pull)).toMatchObject({ status: 0, writes: [] });
  });

  it("once is tried again", async () => {
    const { github, onPull } = await setUp();
    github.inject("git", refuse(503));
    github.inject("repos/compare-commits-with-basehead", () => DROP);
    expect((await onPull(github.openPull(EDIT))).status).toBe(0);
  });
});

describe("a rate limit", () => {
  const reset = () => String(Math.floor(Date.now() / 1000));

  it.each([
    ["retry-after", () => refuse(429, "Slow down", { "retry-after": "1" })()],
    [
      "x-ratelimit-reset",
      () =>
        refuse(403, "API rate limit exceeded", {
          "x-ratelimit-remaining": "0",
          "x-ratelimit-reset": reset(),
        })(),
    ],
  ])("is waited out by %s", async (_name, fault) => {
    const { github, onPull } = await setUp();
    github.inject("issues/create-comment", fault);
    expect(await onPull(github.openPull(EDIT, { fork: "stranger/manual" }))).toMatchObject({
      status: 0,
      log: expect.stringContaining("Waiting 1 s"),
    });
    expect(github.comments).toHaveLength(1);
  });

  it("that names no time counts as a minute", async () => {
    const { github, onPull } = await setUp();
    const pull = github.openPull(EDIT);
    // Timers run a thousand times as fast, so that the bound is reached at once.
    const preload = makeFolder({
      "fast.cjs":
        'const t = require("node:timers/promises"), s = t.setTimeout; t.setTimeout = (ms) => s(ms / 1000);',
    });
    github.inject("issues/list-comments", refuse(403, "You have exceeded a secondary rate limit"), 4);
    const { status, log } = await onPull(
      pull,
      {},
      { NODE_OPTIONS: `--require ${JSON.stringify(join(preload, "fast.cjs"))}` },
    );
    expect([status, log.match(/Waiting 60 s/g).length]).toEqual([1, 3]);
  });

  it("past the bound fails at once, and names the bound", async () => {
    const { github, onPull } = await setUp();
    github.inject(
      "repos/compare-commits-with-basehead",
      refuse(403, "API rate limit exceeded", { "retry-after": "3000" }),
    );
    expect(await onPull(github.openPull(EDIT))).toMatchObject({
      status: 1,
      errors: expect.stringContaining("at most 180 s"),
    });
  });
});

describe("a missing permission is named", () => {
  it.each([
    [{ contents: "read", "pull-requests": "read" }, "comment", "pull-requests: write"],
    [{ contents: "read" }, "comment", "pull-requests: write"],
    [{ "pull-requests": "write" }, "comment", "contents: read"],
    [{ contents: "read", "pull-requests": "write" }, "commit", "contents: write"],
  ])("on a pull request, given %j", async (permissions, mode, line) => {
    const { github, onPull } = await setUp();
    github.permissions = permissions;
    expect(await onPull(github.openPull(EDIT), { mode })).toMatchObject({
      status: 1,
      errors: expect.stringContaining(`Add "${line}" under "permissions:"`),
    });
  });

  it.each([
    [{}, "push", "contents: read"],
    [{ contents: "read", "pull-requests": "write" }, "schedule", "contents: write"],
    [{ contents: "write" }, "schedule", "pull-requests: write"],
  ])("on a branch, given %j", async (permissions, event, line) => {
    const { github, onBranch } = await setUp();
    github.permissions = permissions;
    expect(await onBranch(event)).toMatchObject({
      status: 1,
      errors: expect.stringContaining(`Add "${line}" under "permissions:"`),
    });
  });

  it("and a bad token is told apart", async () => {
    const { github, onPull } = await setUp();
    expect((await onPull(github.openPull(EDIT), { "github-token": "wrong" })).errors).toContain(
      "check the github-token input",
    );
  });
});

describe("the workspace's clone", () => {
  const cloneOf = (repository, ...flags) => {
    const workspace = makeFolder();
    git(workspace, ["clone", "--quiet", ...flags, pathToFileURL(repository.folder).href, "."]);
    return workspace;
  };

  it("saves the fetch when it holds the commits", async () => {
    const { github, repository, onPull } = await setUp();
    const pull = github.openPull(EDIT);
    expect((await onPull(pull, {}, { GITHUB_WORKSPACE: cloneOf(repository) })).status).toBe(0);
    expect([github.gitRequests.length, github.comments.length]).toEqual([0, 1]);
  });

  it.each([
    ["shallow", "--depth=1"],
    ["partial", "--filter=blob:none"],
  ])("when %s is neither relied on nor touched", async (_name, flag) => {
    const { github, repository, onPull } = await setUp();
    repository.git("config", "uploadpack.allowFilter", "true");
    const pull = github.openPull(EDIT);
    const workspace = cloneOf(repository, flag, "--branch", pull.branch);
    const credentials = `[http "${github.url}/"]\n\textraheader = AUTHORIZATION: basic other\n`;
    appendFileSync(join(workspace, ".git", "config"), credentials);
    const before = readFiles(workspace, "base64");
    const home = makeFolder({ ".gitconfig": credentials });
    expect((await onPull(pull, { mode: "commit" }, { GITHUB_WORKSPACE: workspace, HOME: home })).status).toBe(
      0,
    );
    expect(github.comments[0].body).toContain("Added-in `1.2` → `2.0`");
    expect(readFiles(workspace, "base64")).toEqual(before);
  });
});

describe("a 422 that passes", () => {
  it.each([
    ["pulls/create-review", "Validation Failed: was submitted too quickly"],
    ["issues/create-comment", "Validation Failed: was submitted too quickly"],
    ["git/create-commit", "Tree SHA does not exist"],
  ])("in %s is tried again", async (id, message) => {
    const { github, onPull } = await setUp();
    github.inject(id, refuse(422, message));
    expect(await onPull(github.openPull(EDIT), { mode: "commit" })).toMatchObject({
      status: 0,
      warnings: "",
    });
    expect([github.comments.length, github.reviews.length, github.verified.size]).toEqual([1, 1, 1]);
  });
});

describe("when compare gives up on a large diff", () => {
  const COMPARE = "repos/compare-commits-with-basehead";

  it.each([422, 500])("with a %i, git finds the merge base, however far back", async (status) => {
    const { github, repository, onPull } = await setUp();
    const pull = github.openPull(EDIT);
    const merged = { [CLOSE]: page({ Title: "demo_close", text: "Theirs." }) };
    repository.commit(pull.ref, merged, { merge: [repository.commit("main", merged)] });
    let tip = repository.commit("main", { "docs/demo_later.md": page({ Title: "demo_later" }) });
    for (let count = 0; count < 60; count++) tip = repository.writeCommit("main^{tree}", [tip], "Later");
    // A short way back to an older common commit must not pass for the merge base.
    const side = repository.commit("side", { "side.txt": "x" }, { parent: pull.baseSha });
    repository.commit("main", { "side.txt": "x" }, { parent: tip, merge: [side] });
    github.inject(COMPARE, refuse(status, "Sorry, this diff is taking too long to generate."), 3);
    const result = await onPull(pull);
    expect(result.status).toBe(0);
    expect(JSON.parse(result.outputs["changed-pages"])).toMatchObject([{ source: OPEN }]);
  });

  it("the weekly branch still keeps a person's commit", async () => {
    const { github, repository, onBranch } = await setUp();
    await onBranch("schedule");
    const theirs = repository.commit("curldown/regenerate/main", { "NOTES.txt": "Mine.\n" });
    repository.commit("main", EDIT);
    github.inject(COMPARE, refuse(422));
    const { outputs } = await onBranch("schedule");
    expect(repository.isAncestor(theirs, outputs["commit-sha"])).toBe(true);
    expect(repository.read(outputs["commit-sha"], "docs/demo_open.3")).toContain("2.0");
  });

  it("and git fails too, the step fails", async () => {
    const { github, onPull } = await setUp();
    github.inject(COMPARE, refuse(422));
    github.inject("git", refuse(500), 10);
    expect(await onPull(github.openPull(EDIT))).toMatchObject({ status: 1, writes: [] });
  });
});

describe("a locked conversation", () => {
  it.each([
    ["a review", EDIT],
    ["a summary alone", { [OPEN]: page({ text: "Other." }) }],
  ])("is named when it refuses %s, and fails nothing", async (_name, files) => {
    const { github, repository, onPull } = await setUp();
    const pull = Object.assign(github.openPull(files), { locked: true });
    const result = await onPull(pull, { mode: "commit" });
    expect(result).toMatchObject({
      status: 0,
      warnings: expect.stringContaining("conversation is locked"),
      outputs: { "commit-sha": repository.resolve(pull.ref) },
    });
    expect(result.log).not.toContain("permissions");
  });
});

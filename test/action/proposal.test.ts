import { describe, expect, it } from "vitest";
import { CLOSE, MANUAL, OPEN, setUp, setUpGenerated } from "../support/action.js";
import { afterTakingEffect, refuse } from "../support/github/refusal.js";
import { branchEvent } from "../support/github/runner.js";
import { page } from "../support/pages.js";

const BRANCH = "curldown/regenerate/main";
const proposed = (repository) =>
  repository.git("diff", "--name-status", "--no-renames", `main...${BRANCH}`).split("\n");

/** An open pull request that updates demo_open.3. */
async function setUpProposal() {
  const world = await setUpGenerated();
  world.repository.commit("main", { [OPEN]: page({ text: "Newer." }) });
  await world.onBranch("schedule");
  return world;
}

describe("mode: pull-request", () => {
  it.each(["schedule", "workflow_dispatch"])("is what auto means on %s", async (event) => {
    const { github, repository, onBranch } = await setUp();
    const result = await onBranch(event);
    expect(result).toMatchObject({
      status: 0,
      outputs: { "pull-request-number": "1", "commit-sha": repository.resolve(BRANCH) },
    });
    expect(github.pulls).toMatchObject([
      {
        branch: BRANCH,
        base: "main",
        title: "Regenerate man pages",
        body: expect.stringContaining("2 missing"),
      },
    ]);
    expect(proposed(repository)).toEqual(["A\tdocs/demo_close.3", "A\tdocs/demo_open.3"]);
  });

  it("writes nothing when nothing differs", async () => {
    const { onBranch } = await setUpGenerated();
    expect(await onBranch("schedule")).toMatchObject({ status: 0, writes: [] });
  });

  it("leaves its pull request alone while that is right, whatever else the base does", async () => {
    const { repository, onBranch } = await setUpProposal();
    repository.time += 86400 * 7;
    repository.commit("main", { "other.txt": "x" });
    expect((await onBranch("schedule")).writes).toEqual([]);
  });

  it("keeps one pull request up to date", async () => {
    const { github, repository, onBranch } = await setUpProposal();
    repository.commit("main", { [OPEN]: MANUAL[OPEN], [CLOSE]: null });
    await onBranch("schedule");
    expect(github.pulls).toMatchObject([{ state: "open", body: expect.stringContaining("1 orphaned") }]);
    expect(proposed(repository)).toEqual(["D\tdocs/demo_close.3"]);
    expect((await onBranch("schedule")).writes).toEqual([]);
  });

  it("closes it when the difference is gone, and opens another when it is back", async () => {
    const { github, repository, onBranch } = await setUpProposal();
    repository.commit("main", { [OPEN]: MANUAL[OPEN] });
    expect((await onBranch("schedule")).writes).toEqual(["pulls/update"]);
    repository.commit("main", { [CLOSE]: page({ Title: "demo_close" }) });
    await onBranch("schedule");
    expect(github.pulls.map(({ state }) => state)).toEqual(["closed", "open"]);
    expect(proposed(repository)).toEqual(["M\tdocs/demo_close.3"]);
  });

  it.each(["merge", "squash"])("goes on from a branch that was left after a %s", async (how) => {
    const { github, repository, onBranch } = await setUpProposal();
    const merge = how === "merge" ? [repository.resolve(BRANCH)] : [];
    repository.commit("main", { "docs/demo_open.3": repository.read(BRANCH, "docs/demo_open.3") }, { merge });
    github.pulls[0].state = "closed";
    expect((await onBranch("schedule")).writes).toEqual([]);
    repository.commit("main", { [OPEN]: page({ text: "Newest." }) });
    await onBranch("schedule");
    expect(proposed(repository)).toEqual(["M\tdocs/demo_open.3"]);
    expect(repository.read(BRANCH, "docs/demo_open.3")).toContain("Newest.");
  });

  it("keeps a person's commits and their content, over any number of updates", async () => {
    const { repository, onBranch } = await setUpProposal();
    const theirs = repository.commit(BRANCH, {
      "NOTES.txt": "Mine.\n",
      "README.md": null,
      [CLOSE]: page({ Title: "demo_close", text: "By hand." }),
    });
    for (const text of ["Second.", "Third."]) {
      repository.commit("main", { [OPEN]: page({ text }) });
      await onBranch("schedule");
      expect(repository.read(BRANCH, "docs/demo_open.3")).toContain(text);
    }
    expect(repository.isAncestor(theirs, BRANCH)).toBe(true);
    expect(proposed(repository)).toEqual([
      "A\tNOTES.txt",
      "D\tREADME.md",
      "M\tdocs/demo_close.3",
      "M\tdocs/demo_close.md",
      "M\tdocs/demo_open.3",
    ]);
  });

  it("does not close a pull request that holds a person's work", async () => {
    const { github, repository, onBranch } = await setUpProposal();
    repository.commit(BRANCH, { "NOTES.txt": "Mine.\n" });
    repository.commit("main", { [OPEN]: MANUAL[OPEN] });
    await onBranch("schedule");
    expect(github.pulls[0].state).toBe("open");
    expect(proposed(repository)).toEqual(["A\tNOTES.txt"]);
  });

  it("leaves the branch alone rather than overwrite a person's edit to a generated file", async () => {
    const { repository, onBranch } = await setUpProposal();
    repository.commit(BRANCH, {
      "docs/demo_open.3": `${repository.read(BRANCH, "docs/demo_open.3")}By hand.\n`,
    });
    expect(await onBranch("schedule")).toMatchObject({
      status: 0,
      writes: [],
      warnings: expect.stringContaining("docs/demo_open.3"),
    });
  });

  it("goes on after its commit was rebased, and keeps what was amended into it", async () => {
    const { repository, onBranch } = await setUpProposal();
    const roff = repository.read(BRANCH, "docs/demo_open.3");
    const message = repository.git("show", "-s", "--format=%B", BRANCH);
    const parent = repository.commit("main", { "other.txt": "x" });
    repository.commit(BRANCH, { "docs/demo_open.3": roff, "docs/alias.3": roff }, { parent, message });
    repository.commit("main", { [OPEN]: page({ text: "Newest." }) });
    await onBranch("schedule");
    expect(repository.read(BRANCH, "docs/demo_open.3")).toContain("Newest.");
    expect(proposed(repository)).toEqual(["A\tdocs/alias.3", "M\tdocs/demo_open.3"]);
  });

  it("forgets a person's work once it was squashed into the base", async () => {
    const { github, repository, onBranch } = await setUpProposal();
    repository.commit(BRANCH, { "README.md": "Mine.\n" });
    Object.assign(github.pulls[0], { state: "closed", merged_at: "2026-03-05T00:00:00Z" });
    repository.commit("main", { "README.md": "Mine, and more.\n" });
    await onBranch("schedule");
    expect(proposed(repository)).toEqual(["M\tdocs/demo_open.3"]);
    expect(github.pulls[1].state).toBe("open");
  });

  it("keeps the description of a pull request that a person opened", async () => {
    const { github, onBranch } = await setUp();
    github.actionsMayOpenPulls = false;
    await onBranch("schedule");
    github.addPull({ branch: BRANCH, body: "My words." });
    expect(await onBranch("schedule")).toMatchObject({ status: 0, writes: [] });
  });

  it("leaves the branch alone when a person and the base changed one file", async () => {
    const { repository, onBranch } = await setUpProposal();
    repository.commit(BRANCH, { "README.md": "Mine.\n" });
    repository.commit("main", { "README.md": "Theirs.\n", [CLOSE]: null });
    expect(await onBranch("schedule")).toMatchObject({
      status: 0,
      writes: [],
      warnings: expect.stringContaining("README.md"),
    });
  });

  it("keeps a commit that lands while it runs", async () => {
    const { github, repository, onBranch } = await setUpProposal();
    repository.commit("main", { [CLOSE]: null });
    github.inject("graphql/update-refs", (proceed) => {
      repository.commit(BRANCH, { "NOTES.txt": "Mine.\n" });
      return proceed();
    });
    expect((await onBranch("schedule")).status).toBe(0);
    expect(proposed(repository)).toEqual(["A\tNOTES.txt", "D\tdocs/demo_close.3", "M\tdocs/demo_open.3"]);
  });

  it("names the setting and links the branch when Actions may not open pull requests", async () => {
    const { github, onBranch } = await setUp();
    github.actionsMayOpenPulls = false;
    const { status, errors } = await onBranch("schedule");
    expect(status).toBe(1);
    expect(errors).toContain("Allow GitHub Actions to create and approve pull requests");
    expect(errors).toContain(`${github.url}/demo/manual/compare/main...${BRANCH}`);
    github.actionsMayOpenPulls = true;
    expect((await onBranch("schedule")).writes).toEqual(["pulls/create"]);
  });

  it("uses another branch for another id or base", async () => {
    const { github, repository, act, onBranch } = await setUp();
    repository.commit("stable", { "x.txt": "x" });
    await onBranch("schedule", { id: "site", format: "html" });
    await onBranch("schedule", { branch: "bot/man" });
    await act(branchEvent(github, "workflow_dispatch", "stable"));
    expect(github.pulls.map(({ branch }) => branch)).toEqual([
      "curldown/site/main",
      "bot/man",
      "curldown/regenerate/stable",
    ]);
  });
});

describe("the weekly branch", () => {
  const WORKFLOW = ".github/workflows/test.yml";
  const parentsOf = (repository) => repository.git("show", "-s", "--format=%P", BRANCH).split(" ");

  it("stays one commit on the base, even once that changes a workflow", async () => {
    const { github, repository, onBranch } = await setUpProposal();
    for (const text of ["Second.", "Third."]) {
      const base = repository.commit("main", { [OPEN]: page({ text }), [WORKFLOW]: text });
      const { outputs } = await onBranch("schedule");
      expect([parentsOf(repository), outputs["commit-sha"]]).toEqual([[base], repository.resolve(BRANCH)]);
      expect(repository.read(BRANCH, "docs/demo_open.3")).toContain(text);
    }
    expect(github.pulls).toMatchObject([{ state: "open" }]);
  });

  it("is taken over from version 0.1, whose updates were merge commits", async () => {
    const { github, repository, onBranch } = await setUpProposal();
    const files = { "other.txt": "x" };
    const message = "Regenerate man pages\n\nGenerated-by: curldown";
    const base = repository.commit("main", files);
    const old = repository.commit(BRANCH, files, { message, merge: [base] });
    await onBranch("schedule");
    expect([parentsOf(repository), repository.git("diff", old, BRANCH)]).toEqual([[base], ""]);
    expect(github.pulls).toHaveLength(1);
    expect((await onBranch("schedule")).writes).toEqual([]);
  });

  it.each([
    ["an empty commit", (repository) => repository.commit(BRANCH, {})],
    [
      "an amendment of ours",
      (repository) => {
        const message = repository.git("show", "-s", "--format=%B", BRANCH);
        const sha = repository.writeCommit(
          `${BRANCH}^{tree}`,
          [`${BRANCH}^`],
          message,
          "github-actions[bot]",
          "author",
        );
        repository.git("update-ref", `refs/heads/${BRANCH}`, sha);
        return sha;
      },
    ],
  ])("is not rewritten once a person has made %s", async (_name, commit) => {
    const { repository, onBranch } = await setUpProposal();
    const theirs = commit(repository);
    const base = repository.commit("main", { [OPEN]: page({ text: "Second." }) });
    await onBranch("schedule");
    expect(parentsOf(repository)).toEqual([theirs, base]);
  });

  it("is rewritten once when the reply is lost", async () => {
    const { github, repository, onBranch } = await setUpProposal();
    repository.commit("main", { [CLOSE]: null });
    github.inject("graphql/update-refs", afterTakingEffect(refuse(502)));
    const { outputs, writes } = await onBranch("schedule");
    expect(outputs["commit-sha"]).toBe(repository.resolve(BRANCH));
    expect(writes.filter((id) => id.includes("update-ref"))).toEqual(["graphql/update-refs"]);
  });

  it.each([
    ["once is tried again", 1, 1, /^$/],
    ["each time gives a merge commit", 3, 2, /Something went wrong.*tries again\.$/],
  ])(
    "a GraphQL fault that comes %s, with no advice on force pushes",
    async (_name, times, parents, notice) => {
      const { github, repository, onBranch } = await setUpProposal();
      repository.commit("main", { [CLOSE]: null });
      const errors = [{ message: "Something went wrong while executing your query." }];
      github.inject("graphql/update-refs", () => ({ status: 200, body: { errors } }), times);
      expect(await onBranch("schedule")).toMatchObject({ status: 0, notices: expect.stringMatching(notice) });
      expect(parentsOf(repository)).toHaveLength(parents);
    },
  );

  it("gets a merge commit where force pushes are forbidden", async () => {
    const { github, repository, onBranch } = await setUpProposal();
    github.allowsForcePushes = false;
    const parents = [repository.resolve(BRANCH), repository.commit("main", { [CLOSE]: null })];
    expect(await onBranch("schedule")).toMatchObject({
      status: 0,
      notices: expect.stringContaining("allow force pushes"),
    });
    expect(parentsOf(repository)).toEqual(parents);
  });

  it("names the workflow file, not a permission that it has, when a person's commit needs a merge", async () => {
    const { repository, onBranch } = await setUpProposal();
    repository.commit(BRANCH, { "NOTES.txt": "Mine.\n" });
    repository.commit("main", { [CLOSE]: null, [WORKFLOW]: "x" });
    const { status, errors } = await onBranch("schedule");
    expect([status, errors]).toEqual([1, expect.stringContaining(".github/workflows")]);
    expect(errors).not.toContain("contents: write");
  });
});

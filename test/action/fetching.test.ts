import { randomBytes } from "node:crypto";
import { chmodSync } from "node:fs";
import { delimiter, join } from "node:path";
import { describe, expect, it } from "vitest";
import { MANUAL, OPEN, setUp } from "../support/action.js";
import { manyPages, page } from "../support/pages.js";
import { CLEAN_ENV, makeFolder } from "../support/process.js";
import { findTool } from "../support/tools.js";

const FAULTY = { [OPEN]: page({ text: "a < b" }) };
const ASSET_BYTES = 500_000;
/** Random bytes do not compress. */
const asset = () => randomBytes(ASSET_BYTES);
const LARGE_PAGE = {
  "docs/demo_large.md": page({ Title: "demo_large", text: randomBytes(50_000).toString("hex") }),
};

describe("what is fetched", () => {
  it.each([
    ["code", { "main.c": "int x;\n" }],
    ["other markdown", { "README.md": "# Other\n" }],
  ])("is no page and no asset, for a change to %s", async (_name, files) => {
    const { github, onPull } = await setUp({ ...MANUAL, ...LARGE_PAGE, "asset.bin": asset() });
    const result = await onPull(github.openPull(files), { mode: "commit" });
    expect(result).toMatchObject({ status: 0, writes: [] });
    expect(result.gitBytes).toBeLessThan(10_000);
  });

  it("is no asset, even one that comes or goes beside a new page", async () => {
    const { github, onPull, onBranch } = await setUp({ ...MANUAL, "old.bin": asset() });
    const added = { "docs/demo_new.md": page({ Title: "demo_new", text: "a < b" }) };
    const results = [
      await onPull(github.openPull({ ...added, "old.bin": null, "new.bin": asset() })),
      await onBranch("schedule"),
    ];
    expect([github.reviewComments.length, github.pulls.length]).toEqual([1, 2]);
    for (const { gitBytes } of results) expect(gitBytes).toBeLessThan(20_000);
  });

  it("takes as many requests for many pages as for one", async () => {
    const requestsFor = async (count) => {
      const { github, onPull, onBranch } = await setUp(manyPages(count));
      await onBranch("push", { mode: "commit" });
      await onPull(github.openPull(manyPages(count, () => ({ text: "New." }))), { mode: "commit" });
      await onBranch("push");
      return github.gitRequests.length;
    };
    expect(await requestsFor(20)).toBeLessThanOrEqual((await requestsFor(2)) + 1);
  });

  it.each([
    ["cannot filter", { "uploadpack.allowReachableSHA1InWant": true }, true],
    ["forbids our filter", { "uploadpack.allowFilter": true, "uploadpackfilter.allow": false }, true],
    ["gives out no blob by its id", { "uploadpack.allowFilter": true }, false],
  ])("is everything, from a server that %s", async (_name, gitSettings, speaksGitVersion2) => {
    const { github, onPull } = await setUp();
    Object.assign(github, { gitSettings, speaksGitVersion2 });
    await onPull(github.openPull(FAULTY));
    expect(github.reviewComments).toMatchObject([{ path: OPEN }]);
  });
});

describe("the runner's git", () => {
  it.each([
    ["sha256", "sha1"],
    ["sha1", "sha256"],
  ])("may default to %s when the repository has %s", async (GIT_DEFAULT_HASH, objectFormat) => {
    const { github, onPull } = await setUp(MANUAL, { objectFormat });
    await onPull(github.openPull(FAULTY), {}, { GIT_DEFAULT_HASH });
    expect(github.reviewComments).toMatchObject([{ path: OPEN }]);
  });

  it.skipIf(!findTool("sh"))("is named when it is older than 2.31", async () => {
    const { github, onPull } = await setUp();
    // Such a git takes no settings from its environment.
    const script = `[ "$1" = --version ] && echo "git version 2.30.2" && exit\nunset GIT_CONFIG_COUNT\nexec "${findTool("git")}" "$@"`;
    const folder = makeFolder({ git: `#!/bin/sh\n${script}\n` });
    chmodSync(join(folder, "git"), 0o755);
    const { status, errors } = await onPull(
      github.openPull(FAULTY),
      {},
      { PATH: folder + delimiter + CLEAN_ENV.PATH },
    );
    expect([status, errors]).toEqual([1, expect.stringMatching(/git 2\.30\.2.*2\.31 or later/)]);
    expect(errors).not.toContain("permissions");
  });
});

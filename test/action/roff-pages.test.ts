import { randomBytes } from "node:crypto";
import { describe, expect, it } from "vitest";
import { setUp } from "../support/action.js";
import { MDOC_PAGE, roffLibrary, roffPage } from "../support/reviews.js";

const PATH = "man/demo_1.3";
const LIBRARY = roffLibrary(30, "src/demo.h");

describe("a library with pages in roff, and no configuration", () => {
  it("gets a review in few downloads, of its pages and headers alone, and no commit", async () => {
    const noise = () => randomBytes(200_000).toString("hex");
    const { github, onPull } = await setUp({ ...LIBRARY, "src/private.h": noise(), "src/demo.c": noise() });
    const pull = github.openPull({ [PATH]: roffPage({ name: "demo_1", parameter: "char *" }) });
    const result = await onPull(pull, { mode: "commit" });

    expect(result).toMatchObject({ status: 0, outputs: { "warning-count": "1", "commit-sha": "" } });
    expect(JSON.parse(result.outputs["changed-pages"])).toEqual([
      { status: "changed", source: PATH, output: PATH },
    ]);
    expect(github.reviewComments).toMatchObject([
      { path: PATH, line: 8, body: expect.stringContaining("suggestion") },
    ]);
    expect(github.comments[0].body).toContain("1 prototype compared with 1 header.");
    expect(github.comments[0].body).not.toContain("committed");
    expect(result.gitBytes).toBeLessThan(50_000);
    expect(github.gitRequests.filter((url) => url.includes("info/refs")).length).toBeLessThanOrEqual(4);
  });

  it.each([
    ["push", "commit"],
    ["schedule", "pull-request"],
  ])("has nothing to generate on %s in %s mode, and is told what was compared", async (event, mode) => {
    const { onBranch } = await setUp({ ...LIBRARY, "man/reef.1": MDOC_PAGE });
    const result = await onBranch(event, { mode });
    expect(result).toMatchObject({ status: 0, writes: [], warnings: "", outputs: { "changed-pages": "[]" } });
    expect(result.summary).toMatch(
      /30 man pages: nothing found; 1 more not read.*30 prototypes compared.*reef/s,
    );
  });

  it("gets a comment that names a changed page which was not read", async () => {
    const { github, onPull } = await setUp(LIBRARY);
    await onPull(github.openPull({ "man/reef.1": MDOC_PAGE }), { comment: "noteworthy" });
    expect(github.comments[0].body).toMatch(/1 not read.*mdoc \(`man\/reef.1`\)/s);
  });
});

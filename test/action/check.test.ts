import { describe, expect, it } from "vitest";
import { CLOSE, MANUAL, OPEN, setUp, setUpGenerated } from "../support/action.js";
import { page } from "../support/pages.js";
import { readFiles } from "../support/process.js";

describe("mode: check", () => {
  it.each(["push", "merge_group"])(
    "is what auto means on %s, and needs only to read contents",
    async (event) => {
      const { github, onBranch } = await setUp();
      github.permissions = { contents: "read" };
      const result = await onBranch(event);
      expect(result).toMatchObject({
        status: 0,
        requests: [],
        summary: expect.stringContaining("2 man pages: no problems"),
      });
      expect(Object.keys(readFiles(result.outputs["pages-dir"]))).toEqual([
        "docs/demo_close.3",
        "docs/demo_open.3",
      ]);
    },
  );

  it("fails on a page with an error", async () => {
    const { onBranch } = await setUp({ [OPEN]: page({ text: "a < b" }) });
    expect(await onBranch("push")).toMatchObject({ status: 1, outputs: { "error-count": "1" } });
  });

  it("names stale, missing and orphaned files, with their diff", async () => {
    const { repository, onBranch } = await setUpGenerated();
    expect((await onBranch("push")).status).toBe(0);
    repository.commit("main", {
      [OPEN]: page({ text: "Newer." }),
      [CLOSE]: null,
      "docs/demo_new.md": page({ Title: "demo_new" }),
    });
    const result = await onBranch("push");
    expect(result).toMatchObject({ status: 1, writes: [] });
    expect(result.commands.filter(({ file }) => file).map(({ file, title }) => `${file} ${title}`)).toEqual([
      "docs/demo_new.3 missing-output",
      "docs/demo_open.3 stale-output",
      "docs/demo_close.3 orphaned-output",
    ]);
    for (const text of [result.summary, result.log]) expect(text).toMatch(/-It opens a thing\.\n.*\+Newer\./);
  });

  it("on a pull request answers only for what that changed", async () => {
    const { github, repository, onPull } = await setUpGenerated();
    repository.commit("main", { [CLOSE]: page({ Title: "demo_close", text: "Stale on main." }) });
    const result = await onPull(github.openPull({ [OPEN]: page({ text: "Newer." }) }), { mode: "check" });
    expect(result).toMatchObject({ status: 1, writes: [], outputs: { "error-count": "1" } });
    expect(result.summary).toContain("<code>docs/demo_open.3</code> (stale)");
  });

  it("puts a whole site in the output folder", async () => {
    const { onBranch } = await setUp();
    const result = await onBranch("push", { format: "html" });
    expect(Object.keys(readFiles(result.outputs["pages-dir"]))).toEqual([
      "demo_close.3.html",
      "demo_open.3.html",
      "index.html",
    ]);
  });

  it("names the line of a fault in the configuration", async () => {
    const { onBranch } = await setUp({ ...MANUAL, ".curldown.yml": "exact: true\noutput-dir: .git/hooks\n" });
    expect(await onBranch("push")).toMatchObject({
      status: 1,
      errors: expect.stringContaining(".curldown.yml:2:1: `output-dir`"),
    });
  });

  it("warns when it finds no pages", async () => {
    const { onBranch } = await setUp();
    expect((await onBranch("push", { paths: "dcos" })).warnings).toContain("No curldown pages");
  });
});

import { statSync, utimesSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { curldown } from "../support/cli.js";
import { BANNER, page } from "../support/pages.js";
import { bundle, makeFolder, readFiles, runSync } from "../support/process.js";
import { findTool } from "../support/tools.js";

const PAGES = { "a.md": page(), "b.md": page(), ".curldown.yml": "" };

/** As if all was built a minute ago, and `touched` saved again since. */
function age(folder, touched) {
  for (const path of Object.keys(readFiles(folder))) {
    const time = Math.floor(Date.now() / 1000 / 60) * 60 - (path === touched ? 30 : 60);
    utimesSync(join(folder, path), time, time);
  }
}

describe("a source that is touched but unchanged", () => {
  it.skipIf(!findTool("make")).each([
    ["a rule for each page", "%.3: %.md .curldown.yml\n\t$(CURLDOWN) build $<", "a.md"],
    ["the configuration", "%.3: %.md .curldown.yml\n\t$(CURLDOWN) build $<", ".curldown.yml"],
    ["one rule for all pages", "a.3 b.3: a.md b.md\n\t$(CURLDOWN) build $^", "a.md"],
  ])("lets Make settle, with %s", (_name, rule, touched) => {
    const folder = makeFolder({ ...PAGES, Makefile: `all: a.3 b.3\n${rule}\n` });
    const env = { CURLDOWN: `"${process.execPath}" "${bundle("cli.js")}"` };
    const make = (...args) => runSync("make", args, { cwd: folder, env }).status;
    make();
    age(folder, touched);
    expect([make("-q"), make(), make("-q")]).toEqual([1, 0, 0]);
  });

  it("gives a new time to its own man page only, and to none under --check", () => {
    const folder = makeFolder(PAGES);
    curldown(folder, ["build"]);
    age(folder, "a.md");
    const timeOf = (path) => statSync(join(folder, path)).mtimeMs;
    const newer = () => ["a.3", "b.3"].filter((path) => timeOf(path) > timeOf("a.md"));
    curldown(folder, ["build", "--check"]);
    expect(newer()).toEqual([]);
    curldown(folder, ["build"]);
    expect(newer()).toEqual(["a.3"]);
  });
});

it("an empty output, as an interrupted `cd2nroff > file` leaves, is stale and is replaced", () => {
  const folder = makeFolder({ "a.md": page(), "a.3": "" });
  expect(curldown(folder, ["build", "--check"]).stdout).toContain("[stale-output]");
  expect(curldown(folder, ["build"]).status).toBe(0);
  expect(readFiles(folder)["a.3"]).toContain(BANNER);
});

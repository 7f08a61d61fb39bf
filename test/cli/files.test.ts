import { chmodSync, chownSync, existsSync, linkSync, readFileSync, statSync, symlinkSync } from "node:fs";
import { join, win32 } from "node:path";
import { describe, expect, it } from "vitest";
import { findProgram } from "../../src/system/find-program.js";
import { rewriteFile } from "../../src/system/rewrite-file.js";
import { expandWildcards, pathFrom } from "../../src/system/typed-paths.js";
import { curldown } from "../support/cli.js";
import { manyPages, page, WRITTEN_OUT } from "../support/pages.js";
import { bundle, makeFolder, readFiles, runSync } from "../support/process.js";
import { findTool } from "../support/tools.js";

const [FAULTY, MENDED] = ["Two  spaces.", "Two spaces."].map((text) => page({ text }));
const isRoot = process.getuid?.() === 0;
const inShell = (cwd, script) =>
  runSync("sh", ["-c", script.replace("curldown", '"$NODE" "$CLI"')], {
    cwd,
    env: { NODE: process.execPath, CLI: bundle("cli.js") },
  });

describe.skipIf(process.platform === "win32")("fix changes a file's text and nothing else", () => {
  it("mends it once under all its names", () => {
    const folder = makeFolder({ "a/demo_open.md": FAULTY, "b/keep": "" });
    linkSync(join(folder, "a/demo_open.md"), join(folder, "b/demo_open.md"));
    curldown(folder, ["fix"]);
    expect(readFiles(folder)).toEqual({ "a/demo_open.md": MENDED, "b/demo_open.md": MENDED, "b/keep": "" });
    expect(statSync(join(folder, "a/demo_open.md")).nlink).toBe(2);
  });

  it("writes through a symbolic link that is named", () => {
    const folder = makeFolder({ source: FAULTY });
    symlinkSync("source", join(folder, "demo_open.md"));
    curldown(folder, ["fix", "demo_open.md"]);
    expect(readFiles(folder)).toEqual({ source: MENDED });
  });

  it.runIf(isRoot)("keeps its owner", () => {
    const file = join(makeFolder({ "demo_open.md": FAULTY }), "demo_open.md");
    chownSync(file, 1234, 5678);
    rewriteFile(file, Buffer.from(FAULTY), Buffer.from(MENDED));
    expect([statSync(file), readFileSync(file, "utf8")]).toMatchObject([{ uid: 1234, gid: 5678 }, MENDED]);
  });

  it("leaves and names a read-only file, and mends the others", () => {
    const folder = makeFolder({ "a/demo_open.md": FAULTY, "b/demo_open.md": FAULTY });
    chmodSync(join(folder, "a/demo_open.md"), 0o444);
    expect(curldown(folder, ["fix"])).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(
        /Cannot write a\/demo_open\.md: it is read-only.*Mended 1 finding in 1 page/s,
      ),
    });
    expect(readFiles(folder)).toEqual({ "a/demo_open.md": FAULTY, "b/demo_open.md": MENDED });
  });

  it("puts the old text back if a write in place fails half way", () => {
    // The page fits in one block of 512 bytes, and its escapes make it outgrow that.
    const text = page({ text: "<a> ".repeat(50).trim().replaceAll(" ", "\n") });
    const folder = makeFolder({ "demo_open.md": text });
    linkSync(join(folder, "demo_open.md"), join(folder, "twin"));
    expect(text.length).toBeLessThan(512);
    expect(inShell(folder, "ulimit -f 1; curldown fix").stderr).toContain("would pass the size limit");
    expect(readFiles(folder)).toEqual({ "demo_open.md": text, twin: text });
  });

  it("overwrites neither an edit made meanwhile, nor what an interrupted run saved", () => {
    const folder = makeFolder({ a: "one", "a.curldown-backup": "old" });
    linkSync(join(folder, "a"), join(folder, "b"));
    const rewrite = (before) => () => rewriteFile(join(folder, "a"), Buffer.from(before), Buffer.from("new"));
    expect(rewrite("other")).toThrow("has changed since it was read");
    expect(rewrite("one")).toThrow("a.curldown-backup");
    expect(readFiles(folder)).toEqual({ a: "one", b: "one", "a.curldown-backup": "old" });
  });

  it("mends as many as check says, though most are a habit that check shows once", () => {
    const folder = makeFolder(manyPages(12, () => WRITTEN_OUT));
    const { stdout, stderr } = curldown(folder, ["check"]);
    expect([stdout.match(/written-section\]/g).length, stderr]).toEqual([
      1,
      expect.stringContaining("fix mends 12."),
    ]);
    expect(curldown(folder, ["fix"]).stderr).toContain("Mended 12 findings");
  });

  it("with --check, only says whether it would", () => {
    const folder = makeFolder({ "demo_open.md": FAULTY });
    expect(curldown(folder, ["fix", "--check"])).toMatchObject({
      status: 1,
      stderr: expect.stringContaining("in demo_open.md"),
    });
    expect(readFiles(folder)).toEqual({ "demo_open.md": FAULTY });
    expect(curldown(makeFolder({ "a.md": page({ Title: undefined }) }), ["fix", "--check"]).status).toBe(0);
  });
});

describe.skipIf(process.platform !== "linux" || (isRoot && !findTool("setpriv")))(
  "what cannot be opened",
  () => {
    const asUser = isRoot ? "setpriv --bounding-set -dac_override,-dac_read_search " : "";

    it.each([
      ["docs/locked", "check", 2],
      ["docs/locked/demo_open.md", "check", 2],
      ["docs/locked/demo_open.md", "fix --check", 2],
      ["docs/locked", "check demo_open.md", 1],
    ])("is named, and the rest is read: %s in %s", (path, args, status) => {
      const folder = makeFolder({ "demo_open.md": FAULTY, "docs/locked/demo_open.md": MENDED });
      chmodSync(join(folder, path), 0);
      const result = inShell(folder, `${asUser}curldown ${args}`);
      chmodSync(join(folder, path), 0o700);
      expect(result).toMatchObject({
        status,
        stderr: expect.stringContaining(`Cannot read ${path}: permission denied`),
      });
      expect(result.stderr).toMatch(/1 page: 1 error|1 finding in 1 page/);
    });
  },
);

describe.runIf(existsSync("/dev/full"))("an unwritable standard error", () => {
  it.each([
    ["check 2>/dev/full", 0],
    ["check 2<demo_open.md", 0],
    ["check missing 2>/dev/full", 2],
  ])("leaves %s its own status", (args, status) =>
    expect(inShell(makeFolder({ "demo_open.md": MENDED }), `curldown ${args}`).status).toBe(status),
  );
});

describe("on Windows", () => {
  const FILES = [
    "C:\\Tide\\git.exe",
    "C:\\Tide\\Docs\\A.md",
    "C:\\Tide\\Docs\\b.MD",
    "C:\\Tide\\Docs\\c.txt",
    "C:\\Git\\git.exe",
  ];
  const below = (path) => {
    const start = `${win32.resolve("C:\\Tide", path)}\\`.replace("\\\\", "\\").toLowerCase();
    return FILES.filter((file) => `${file}\\`.toLowerCase().startsWith(start)).map((file) =>
      file.slice(start.length),
    );
  };
  const disk = {
    path: win32,
    ignoresCase: true,
    exists: (path) => below(path).length > 0,
    namesIn: (folder) => [...new Set(below(folder).map((rest) => rest.split("\\")[0]))].filter(Boolean),
  };

  it("git is taken from the PATH, and never from the current folder", () => {
    const find = (env) => findProgram("git", env, "win32", disk.exists);
    expect(find({ Path: '.;;\\Tide;..\\Tide;"C:\\Git"' })).toBe("C:\\Git\\git.exe");
    expect(find({ PATH: "." })).toBeUndefined();
    expect(findProgram("git", {}, "linux")).toBe("git");
  });

  it.each([
    ["docs\\*.md", ["docs\\A.md", "docs\\b.MD"]],
    ["c:/tide/*/?.txt", ["c:\\tide\\Docs\\c.txt"]],
    ["docs\\*.3", ["docs\\*.3"]],
  ])("%s is expanded as a Unix shell would", (pattern, paths) =>
    expect(expandWildcards([pattern], disk)).toEqual(paths),
  );

  it("a path gets the letter case that it has on disk", () => {
    expect(pathFrom("C:\\Tide", "c:\\TIDE\\docs\\a.MD", disk)).toBe("Docs/A.md");
    expect(pathFrom("C:\\Tide", "C:\\Tide\\DOCS\\New.md", disk)).toBe("Docs/New.md");
  });
});

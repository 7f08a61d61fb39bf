import { spawn } from "node:child_process";
import { existsSync, mkdirSync, readFileSync, rmSync, statSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it, onTestFinished } from "vitest";
import { curldown } from "../support/cli.js";
import { BANNER, DATE, page } from "../support/pages.js";
import { bundle, git, makeFolder, readFiles, writeFiles } from "../support/process.js";

const PAGES = {
  "docs/demo_open.md": page(),
  "tool.md": page({ Title: "tool", Section: 1 }),
  "README.md": "# Demo\n",
};
const generated = (folder) =>
  Object.keys(readFiles(folder)).filter((path) => !/\.(md|yml)$|^\.git/i.test(path));

describe("curldown build", () => {
  it.each([
    [[], ["docs/demo_open.3", "tool.1"]],
    [["docs"], ["docs/demo_open.3"]],
    [["tool.md", "README.md"], ["tool.1"]],
    [
      ["--out", "man/man{section}"],
      ["man/man1/tool.1", "man/man3/demo_open.3"],
    ],
    [["--exclude", "**/demo_*"], ["tool.1"]],
    [
      ["--format", "text"],
      ["docs/demo_open.3.txt", "tool.1.txt"],
    ],
    [
      ["--format", "html", "--out", "site"],
      ["site/demo_open.3.html", "site/index.html", "site/tool.1.html"],
    ],
  ])("%j writes %j, and is then up to date", (args, files) => {
    const folder = makeFolder(PAGES);
    expect(curldown(folder, ["build", ...args]).status).toBe(0);
    expect(generated(folder)).toEqual(files);
    expect(
      curldown(folder, ["build", "--check", ...args], { env: { SOURCE_DATE_EPOCH: "0" } }),
    ).toMatchObject({ status: 0, stdout: "" });
  });

  it("takes spaces, accents, brackets and .MD in paths, from anywhere", () => {
    const [folder, out] = [makeFolder({ "my döcs [x]/a b.MD": page() }), makeFolder()];
    expect(curldown(makeFolder(), ["build", join(folder, "my döcs [x]"), "--out", out]).status).toBe(0);
    expect(readFiles(out)).toEqual({
      "a b.3": expect.stringContaining(`${BANNER}a b.MD\n.TH demo_open 3 "${DATE}"`),
    });
  });

  it("keeps a site whole when it builds one of its pages", () => {
    const folder = makeFolder({ ...PAGES, "tool.md": page({ Section: 1, text: "See demo_open(3)." }) });
    const flags = ["--format", "html", "--out", "site"];
    curldown(folder, ["build", ...flags]);
    expect(curldown(folder, ["build", "tool.md", ...flags]).stderr).toContain(
      "0 files written, 2 up to date",
    );
  });

  it("does not rewrite a page for its date", () => {
    const folder = makeFolder(PAGES);
    curldown(folder, ["build"]);
    const before = statSync(join(folder, "tool.1")).ino;
    expect(curldown(folder, ["build"], { env: { SOURCE_DATE_EPOCH: "" } }).stderr).toBe(
      "2 pages: 0 files written, 2 up to date.\n",
    );
    expect(statSync(join(folder, "tool.1")).ino).toBe(before);
  });

  it("fails only for a page that it cannot render, and writes the others", () => {
    const folder = makeFolder({
      "a.md": page({ Section: undefined }),
      "b.md": page({ text: "a <  b" }),
      "c.md": page({ Protocol: ["HTPP"] }),
    });
    const { status, stderr } = curldown(folder, ["build"]);
    expect(status).toBe(1);
    expect(stderr).toMatch(/^a\.md:11:1: error: .*\nc\.md:10:5: error: .*Did you mean `HTTP`.*\n3 pages/);
    expect(generated(folder)).toEqual(["b.3"]);
  });

  it("says so when it reads a file as Windows-1252", () => {
    const folder = makeFolder({ "a.md": Buffer.from(page({ text: "é" }), "latin1") });
    expect(curldown(folder, ["build"])).toMatchObject({
      status: 0,
      stderr: expect.stringMatching(/a\.md:20:1: warning: .*Windows-1252/),
    });
  });

  it("refuses two sources with one output", () => {
    const folder = makeFolder({ "a/x.md": page(), "b/x.md": page() });
    expect(curldown(folder, ["build", "--out", "man"])).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/a\/x\.md:1:1: .*`b\/x\.md`/),
    });
    expect(generated(folder)).toEqual([]);
  });

  it("passes over what git ignores, unless it is named", () => {
    const folder = makeFolder({
      ...PAGES,
      "build/copy.md": page(),
      "node_modules/x/y.md": page(),
      ".gitignore": "build/\n*.3\n",
    });
    git(folder, ["init", "--quiet"]);
    curldown(folder, ["build"]);
    expect(generated(folder)).toEqual(["docs/demo_open.3", "tool.1"]);
    curldown(folder, ["build", "build"]);
    expect(generated(folder)).toContain("build/copy.3");
  });

  it("builds again on each change with --watch", async () => {
    const folder = makeFolder(PAGES);
    const child = spawn(process.execPath, [bundle("cli.js"), "build", "--watch"], { cwd: folder });
    onTestFinished(() => child.kill());
    let log = "";
    child.stderr.on("data", (text) => {
      log += text;
    });
    const eventually = (read) => expect.poll(read, { timeout: 60_000 });
    await eventually(() => log).toContain("Watching");
    writeFiles(folder, { ".curldown.yml": "exat: true\n" });
    await eventually(() => log).toContain(".curldown.yml:1:1");
    writeFiles(folder, { ".curldown.yml": "", "new/a.md": page({ text: "Fresh." }) });
    await eventually(() => existsSync(join(folder, "new/a.3"))).toBe(true);
    writeFiles(folder, { "new/a.md": page({ text: "Edited." }) });
    await eventually(() => readFileSync(join(folder, "new/a.3"), "utf8")).toContain("Edited.");
  });
});

describe("curldown build -", () => {
  it.each([
    [[], "a.3"],
    [["--exact"], "a.3"],
    [["--format", "text"], "a.3.txt"],
  ])("%j prints what it would write, with the project's settings", (args, output) => {
    const input = page({ text: "A\\user é" });
    const folder = makeFolder({ "a.md": input, ".curldown.yml": "project: tide\n" });
    const result = curldown(folder, ["build", "-", ...args], { input });
    expect(generated(folder)).toEqual([]);
    curldown(folder, ["build", ...args]);
    const stdout = readFiles(folder)[output].replace("from a.md", "from STDIN");
    expect(result).toMatchObject({ status: 0, stderr: "", stdout });
  });

  it("prints HTML that links to no missing file", () => {
    const { stdout } = curldown(makeFolder(PAGES), ["build", "-", "--format", "html"], { input: page() });
    expect(stdout).toMatch(/^<!DOCTYPE html>/);
    expect(stdout).not.toMatch(/href="[^#]/);
  });

  it("prints nothing for a page that it cannot render", () => {
    expect(curldown(makeFolder(), ["build", "-"], { input: page({ Protocol: ["HTPP"] }) })).toMatchObject({
      status: 1,
      stdout: "",
      stderr: expect.stringMatching(/^STDIN:10:5: error: /),
    });
  });
});

describe("curldown build --check", () => {
  it.each([[[]], [["--out", "man{section}"]]])(
    "%j names missing, stale and orphaned files, and writes nothing",
    (args) => {
      const folder = makeFolder({ ...PAGES, "docs/gone.md": page() });
      curldown(folder, ["build", ...args]);
      rmSync(join(folder, "docs/gone.md"));
      writeFiles(folder, { "tool.md": page({ Section: 1 }), "new.md": page(), "docs/written.3": ".TH x\n" });
      const before = readFiles(folder);
      const { status, stdout } = curldown(folder, ["build", "--check", ...args]);
      expect(status).toBe(1);
      expect(stdout).toMatch(/^\S*new\.3:.* missing.*\n\S*tool\.1:.* stale.*\n\S*gone\.3:.* orphaned.*\n$/);
      expect(readFiles(folder)).toEqual(before);

      curldown(folder, ["build", "--prune", ...args]);
      expect(curldown(folder, ["build", "--check", ...args]).status).toBe(0);
      expect(generated(folder)).toContain("docs/written.3");
    },
  );

  it("takes no file for an orphan whose source is elsewhere, excluded or broken", () => {
    const folder = makeFolder({ ...PAGES, "docs/broken.md": page() });
    curldown(folder, ["build", "--out", "man"]);
    writeFiles(folder, { "docs/broken.md": page({ Section: undefined }) });
    for (const args of [["docs", "--out", "man"], ["--out", "man", "--exclude", "docs"], []]) {
      curldown(folder, ["build", "--prune", ...args]);
    }
    expect(Object.keys(readFiles(join(folder, "man")))).toEqual(["broken.3", "demo_open.3", "tool.1"]);
  });
});

describe("nothing is written outside the output folder, or over a written file", () => {
  it("whatever Title or Section says", () => {
    const folder = makeFolder({
      "p/a.md": page({ Title: "../../x" }),
      "p/b.md": page({ Section: "3/../../../x" }),
    });
    curldown(join(folder, "p"), ["build", "--out", "man{section}"]);
    expect(generated(folder)).toEqual(["p/man3/a.3"]);
  });

  it.each([
    ["man/man3/demo_open.3", "victim.3"],
    ["man/man3", ""],
    ["man", ""],
  ])("whatever a link at %s says", (link, target) => {
    const outside = makeFolder({ "victim.3": `${BANNER}victim.md\n` });
    const folder = makeFolder({ "demo_open.md": page(), ".curldown.yml": "output-dir: man/man{section}\n" });
    mkdirSync(join(folder, link, ".."), { recursive: true });
    symlinkSync(join(outside, target), join(folder, link));
    expect(curldown(folder, ["build", "--prune"])).toMatchObject({
      status: 1,
      stderr: expect.stringContaining("output-in-the-way"),
    });
    expect(readFiles(outside)).toEqual({ "victim.3": `${BANNER}victim.md\n` });
  });

  it("but a link that --out itself names is followed", () => {
    const [folder, out] = [makeFolder(PAGES), makeFolder()];
    symlinkSync(out, join(folder, "link"));
    curldown(folder, ["build", "--out", "link"]);
    expect(generated(out)).toEqual(["demo_open.3", "tool.1"]);
  });

  it.each([
    ["roff", "a.3"],
    ["text", "a.3.txt"],
    ["html", "index.html"],
  ])("in %s", (format, name) => {
    const folder = makeFolder({ "a.md": page(), [name]: "By hand.\n" });
    expect(curldown(folder, ["build", "--format", format]).status).toBe(1);
    expect(readFiles(folder)[name]).toBe("By hand.\n");
  });
});

describe(".curldown.yml", () => {
  it("that names a missing folder fails, instead of finding nothing wrong", () => {
    const result = curldown(makeFolder({ ...PAGES, ".curldown.yml": "paths: doc\n" }), ["build", "--check"]);
    expect(result).toMatchObject({ status: 2, stderr: expect.stringContaining("names doc,") });
  });

  it("sets the sources, the folder, the style and the project, from any subfolder", () => {
    const config = "paths: docs\nexclude: ['**/old']\noutput-dir: man\nexact: yes\nproject: 1.10\n";
    const folder = makeFolder({
      ...PAGES,
      "docs/old/a.md": page(),
      "docs/b.md": page({ text: "*~x*" }),
      ".curldown.yml": config,
    });
    curldown(join(folder, "docs"), ["build"]);
    curldown(folder, ["build"]);
    expect(generated(folder)).toEqual(["man/b.3", "man/demo_open.3"]);
    expect(readFiles(folder)["man/b.3"]).toMatch(/\*~x\*.*Added in 1\.10 1\.2/s);
    curldown(folder, ["build", "--no-exact", "--out", "other"]);
    expect(readFiles(folder)["other/b.3"]).toContain("\\fI\\(tix\\fP");
  });

  it.each([
    ["exact: true\noutput_dir: man\n", "2:1: `output_dir` is not a setting. Did you mean `output-dir`?"],
    ["exact: maybe\n", "1:1: `exact` must be true or false."],
    [
      "rules:\n  double-spaces: off\n",
      "2:3: `rules.double-spaces` is not a rule. Did you mean `double-space`?",
    ],
    ["rules:\n  double-space: fatal\n", "2:3: `rules.double-space` must be error, warning, notice or off."],
    ["required-fields:\n  - Title\n  - Author\n", "3:5: `required-fields` must be one of"],
    ["output-dir: ../man\n", "1:1: `output-dir` must be a relative path inside"],
    ["exclude:\n  - *.md\n", "2:5: A value that starts with `*`"],
    ["paths: [a\nexact: true\n", "2:1: "],
    ["output-dir: man{sect}\n", "1:1: `output-dir` may hold no braces but {section} and {language}."],
    ["- docs\n", "1:1: Write `setting: value` lines."],
  ])("%j is refused by key and line", (config, message) => {
    expect(curldown(makeFolder({ ...PAGES, ".curldown.yml": config }), ["build"])).toMatchObject({
      status: 2,
      stderr: expect.stringContaining(`.curldown.yml:${message}`),
    });
  });
});

import { chmodSync, statSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { curldown } from "../support/cli.js";
import { page } from "../support/pages.js";
import { bundle, git, makeFolder, readFiles, runSync, writeFiles } from "../support/process.js";
import { findTool } from "../support/tools.js";

const FAULTY = { "docs/demo_open.md": page({ text: "One.  Two *~x*." }) };

describe("usage", () => {
  it.each([[["--help"]], [["build", "-h"]]])("%j shows examples", (args) => {
    expect(curldown(makeFolder(), args)).toMatchObject({
      status: 0,
      stdout: expect.stringContaining("Examples:"),
    });
  });

  it.each(["build", "check", "fix", "explain", "show", "diff", "new", "import", "init", "completion"])(
    "%s has help of its own",
    (name) => {
      const { stdout } = curldown(makeFolder(), [name, "--help"]);
      expect(stdout).toMatch(new RegExp(`^Usage: curldown ${name} `));
      expect(curldown(makeFolder(), ["help", name]).stdout).toBe(stdout);
    },
  );

  it("--version shows the version", () =>
    expect(curldown(makeFolder(), ["--version"]).stdout).toMatch(/^curldown \d+\.\d+\.\d+\n$/));

  it.each([
    [[], "Name a command"],
    [["biuld"], "Did you mean `build`?"],
    [["build", "--nope"], "--nope"],
    [["build", "--out"], "--out"],
    [["build", "--format", "pdf"], "roff, text, html"],
    [["check", "missing"], "Cannot read missing: no such file"],
    [["check", "--fail-on", "all"], "error, warning, notice, never"],
    [["check", "--nope"], "See curldown check --help."],
    [["fix", "--rule", "double-spaces"], "Did you mean `double-space`?"],
    [["explain", "double-spaces"], "Did you mean `double-space`?"],
    [["help", "biuld"], "Did you mean `build`?"],
    [["build", "-", "--out", "man"], "does not go with --out"],
    [["build", "-", "docs"], "does not go with a PATH"],
    [["show", "nothing"], 'No page, option or file is named "nothing"'],
    [["show"], "one FILE"],
    [["show", "."], "it is a folder"],
    [["diff"], "needs a git repository"],
    [["check", "--color", "loud"], "auto, always, never"],
    [["check", "-", "docs"], "does not go with a PATH"],
    [["check", "--since", "main"], "needs a git repository"],
    [["check", "--since", "main", "--compile"], "does not go with --since"],
    [["check", "--rule", "example-compile"], "only with --compile"],
    [["init", "--uses", "a/b@v1\nrun: x"], "OWNER/REPO@REF"],
    [["completion", "csh"], "bash, zsh, fish"],
    [["new", "a b"], "letters, digits"],
  ])("%j exits 2 and says why", (args, message) => {
    const { status, stdout, stderr } = curldown(makeFolder(), args);
    expect([status, stdout]).toEqual([2, ""]);
    expect(stderr).toContain(message);
    expect(stderr).not.toMatch(/^\s+at /m);
  });
});

describe.skipIf(process.platform === "win32")("a failure of the file system is put in words", () => {
  it("for links in a circle", () => {
    const folder = makeFolder(FAULTY);
    symlinkSync("loop", join(folder, "loop"));
    const message = expect.stringMatching(/^curldown: Cannot \w+ \S*loop\S*: its symbolic links lead round/);
    expect(curldown(folder, ["check", "loop"])).toMatchObject({ status: 2, stderr: message });
    expect(curldown(folder, ["build", "--out", "loop"])).toMatchObject({ status: 2, stderr: message });
  });

  it.each(["build", "fix", "new docs/demo_new", "build - <docs/demo_open.md >out"])(
    "for a size limit in %s, and no source is lost",
    (args) => {
      const folder = makeFolder(FAULTY);
      const env = { NODE: process.execPath, CLI: bundle("cli.js") };
      expect(
        runSync("sh", ["-c", `ulimit -f 0; "$NODE" "$CLI" ${args}`], { cwd: folder, env }),
      ).toMatchObject({
        status: 2,
        stderr: expect.stringMatching(/^curldown: Cannot write .*: the file would pass the size limit/),
      });
      expect(readFiles(join(folder, "docs"))).toEqual({ "demo_open.md": FAULTY["docs/demo_open.md"] });
    },
  );
});

describe("curldown check", () => {
  it("prints one line for each finding, and fails on errors", () => {
    const { status, stdout, stderr } = curldown(makeFolder(FAULTY), ["check"]);
    expect(status).toBe(1);
    expect(stdout).toMatch(
      /^docs\/demo_open\.md:20:1: notice: .* \[cd2nroff-look\]\ndocs\/demo_open\.md:20:5: error: .* \[double-space\]\n$/,
    );
    expect(stderr).toBe("1 page: 1 error, 1 notice. curldown fix mends 2.\n");
  });

  it("prints JSON", () => {
    expect(JSON.parse(curldown(makeFolder(FAULTY), ["check", "--format", "json", "--quiet"]).stdout)).toEqual(
      [
        {
          file: "docs/demo_open.md",
          line: 20,
          column: 5,
          severity: "error",
          rule: "double-space",
          message: expect.any(String),
        },
      ],
    );
    expect(curldown(makeFolder(), ["check", "--format=json"])).toMatchObject({ status: 0, stdout: "[]\n" });
  });

  it("resolves one file's references against the whole repository, and passes with warnings", () => {
    const folder = makeFolder({
      "a/demo_open.md": page({ text: "demo_b(3) demo_gone(3)" }),
      "b/demo_b.md": page({ Title: "demo_b" }),
    });
    git(folder, ["init", "--quiet"]);
    expect(curldown(join(folder, "a"), ["check", "demo_open.md"])).toMatchObject({
      status: 0,
      stdout: expect.stringMatching(/^demo_open\.md:20:11: warning: .*demo_gone.*\n$/),
    });
  });
});

describe.skipIf(process.platform !== "linux" || !findTool("script"))("on a terminal", () => {
  const onTerminal = (args, env = {}) =>
    runSync("script", ["-qec", `stty cols 42; "$NODE" "$CLI" ${args}`, "/dev/null"], {
      cwd: makeFolder({ "demo_open.md": page({ text: `日本  **bold** *it* ${"word ".repeat(20)}end` }) }),
      env: { NODE: process.execPath, CLI: bundle("cli.js"), TERM: "xterm", ...env },
    }).stdout.replaceAll("\r", "");

  it("findings show their line with a caret, in colour unless NO_COLOR is set", () => {
    expect(onTerminal("check --quiet")).toContain("\x1b[31merror:");
    expect(onTerminal("check --quiet", { NO_COLOR: "1" })).toMatch(
      /\[double-space\]\n {2}20 \| 日本 {2}\*\*bold.*\n {5}\| {5}\^\n/,
    );
  });

  it("show fills its width, with bold and underline", () => {
    expect(onTerminal("show demo_open.md")).toContain("\x1b[1mbold\x1b[0m \x1b[4mit\x1b[0m");
    const plain = onTerminal("show demo_open.md", { NO_COLOR: "1" });
    expect(plain).not.toContain("\x1b");
    expect(Math.max(...plain.split("\n").map((line) => line.length))).toBe(40);
  });
});

describe("curldown show", () => {
  it("is plain in a pipe, and shows the exact page on request", () => {
    const folder = makeFolder({ "a.md": page({ text: "**A\\user**" }) });
    expect(curldown(folder, ["show", "a.md"]).stdout).toContain("DESCRIPTION\n       A\\user\n");
    expect(curldown(folder, ["show", "a.md", "--exact"]).stdout).toContain("DESCRIPTION\n       Aser\n");
  });

  it.each([
    ["demo_open", "demo_open(3)"],
    ["DEMO_OPEN", "demo_open(3)"],
    ["demo_reopen", "demo_open(3)"],
    ["tool(5)", "tool(5)"],
    ["tool.5", "tool(5)"],
    ["tool", "tool(1)"],
  ])("finds %s from anywhere in the project", (name, title) => {
    const folder = makeFolder({
      ".curldown.yml": "",
      "docs/demo_open.md": page().replace("demo_open - ", "demo_open, demo_reopen - "),
      "docs/1/tool.md": page({ Title: "tool", Section: 1 }),
      "docs/5/tool.md": page({ Title: "tool", Section: 5 }),
      "src/tool": "#!/bin/sh\n",
    });
    const { stdout, stderr } = curldown(join(folder, "src"), ["show", name]);
    expect(stdout.split(" ")[0]).toBe(title);
    expect(stderr.includes("also fits ../docs/5/tool.md")).toBe(name === "tool");
  });

  it("says why a file is no page", () => {
    expect(curldown(makeFolder({ "a.md": "# Hello\n" }), ["show", "a.md"])).toMatchObject({
      status: 1,
      stderr: expect.stringContaining("a.md:1:1: error"),
    });
  });
});

describe("curldown fix", () => {
  it("mends in place, keeps the file's mode, and then has nothing to do", () => {
    const folder = makeFolder(FAULTY);
    const file = join(folder, "docs/demo_open.md");
    chmodSync(file, 0o640);
    expect(curldown(folder, ["fix"])).toMatchObject({ status: 0, stderr: "Mended 2 findings in 1 page.\n" });
    expect(readFiles(folder)).toEqual({ "docs/demo_open.md": page({ text: "One. Two `~x`." }) });
    expect(statSync(file).mode & 0o777).toBe(0o640);
    expect(curldown(folder, ["fix"]).stderr).toContain("0 findings");
  });

  it("with --dry-run prints a diff that git can apply, and writes nothing", () => {
    const folder = makeFolder(FAULTY);
    const { stdout } = curldown(folder, ["fix", "--dry-run"]);
    expect(readFiles(folder)).toEqual(FAULTY);
    git(folder, ["apply"], { input: stdout });
    expect(curldown(folder, ["check"]).stdout).toBe("");
  });

  it("with --dry-run says in words what a diff cannot show", () => {
    const { stdout, stderr } = curldown(makeFolder({ "demo_open.md": `\ufeff${page()}` }), [
      "fix",
      "--dry-run",
    ]);
    expect(stdout).toBe("");
    expect(stderr).toContain("Would save demo_open.md without a byte order mark.");
  });

  it("fails while an error is left", () =>
    expect(curldown(makeFolder({ "a.md": page({ Title: undefined }) }), ["fix"]).status).toBe(1));
});

describe("curldown diff", () => {
  it("compares the working tree, untracked files too, with the merge base", () => {
    const folder = makeFolder({ "docs/demo_open.md": page(), "docs/.curldown.yml": "" });
    const commit = () =>
      [
        ["add", "."],
        ["commit", "--quiet", "-m", "Edit"],
      ].map((args) => git(folder, args));
    git(folder, ["init", "--quiet", "--initial-branch=main"]);
    commit();
    git(folder, ["branch", "topic"]);
    writeFiles(folder, { "docs/demo_later.md": page({ Title: "demo_later" }) });
    commit();
    git(folder, ["switch", "--quiet", "topic"]);
    expect(curldown(folder, ["diff"]).stdout).toContain("No man page changed");

    writeFiles(folder, {
      "docs/demo_open.md": page({ "Added-in": "7.20" }),
      "docs/demo_new.md": page({ Title: "demo_new", text: "a < b" }),
    });
    for (const cwd of [folder, join(folder, "docs")]) {
      expect(curldown(cwd, ["diff", "main"])).toMatchObject({
        status: 1,
        stdout: expect.stringMatching(
          /2 man pages changed: 1 error.*Added in libdemo <del>1\.2<\/del> <ins><b>7\.20/s,
        ),
      });
    }
    expect(curldown(folder, ["diff", "nowhere"]).status).toBe(2);
  });
});

describe("curldown new", () => {
  it.each([
    ["an empty folder", {}, ["demo_new"]],
    ["section 1", {}, ["docs/tool.md", "--section", "1", "--source", "tool"]],
    ["libcurl", { "docs/curl_a.md": page({ Title: "curl_a", Source: "libcurl" }) }, ["docs/curl_b"]],
    [
      "a configured project",
      {
        ".curldown.yml":
          "required-fields: [Protocol, TLS-backend]\nsection-order: [NAME, EXAMPLE, SYNOPSIS]\n",
      },
      ["a"],
    ],
  ])("starts a page that passes check once its blanks are filled, for %s", (_name, files, args) => {
    const folder = makeFolder(files);
    expect(curldown(folder, ["new", ...args]).status).toBe(0);
    expect(curldown(folder, ["check", "--fail-on", "warning"]).status).toBe(1);
    for (const [path, text] of Object.entries(readFiles(folder))) {
      writeFiles(folder, { [path]: text.replaceAll("TODO: ", "") });
    }
    expect(curldown(folder, ["check", "--quiet"])).toMatchObject({
      status: 0,
      stdout: "",
      stderr: expect.stringMatching(/^\d pages?:/),
    });
    expect(curldown(folder, ["new", ...args])).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("exists already"),
    });
  });
});

import { readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { parse } from "yaml";
import { roffPage } from "../roff/roff-project.js";
import { curldown } from "../support/cli.js";
import { codeSection, page } from "../support/pages.js";
import { git, makeFolder, ROOT, readFiles, writeFiles } from "../support/process.js";

const described = (name, header, text = "It works.") =>
  page({
    Title: name,
    body: `${codeSection("SYNOPSIS", `#include <${header}>\n\nint ${name}(char *path);`)}# DESCRIPTION\n\n${text}\n\n# %PROTOCOLS%\n\n# %AVAILABILITY%\n`,
  });
const LIBRARY = {
  "include/tide.h": "int tide_open(void);\n",
  "include/reef.h": "int reef_open(char *path);\n",
  "docs/tide_open.md": described("tide_open", "tide.h"),
  "docs/reef_open.md": described("reef_open", "reef.h", "Two  spaces."),
  "src/tide.c": "",
};
const found = (folder, args, options = {}) =>
  JSON.parse(curldown(folder, ["check", "--quiet", "--format=json", ...args], options).stdout).map(
    ({ file, rule }) => `${file} ${rule}`,
  );
const [MISMATCH, SPACES] = ["docs/tide_open.md synopsis-mismatch", "docs/reef_open.md double-space"];

it("a page may have more prototypes than a call can take arguments", () => {
  const body = codeSection("SYNOPSIS", "int f(int);\n".repeat(140_000));
  const { status, stderr } = curldown(makeFolder({ "demo_open.md": page({ body }) }), ["check"]);
  expect([status, stderr]).toEqual([0, expect.stringMatching(/^1 page: /)]);
});

it("a link to a roff page, when it is named, stands for that page", () => {
  const folder = makeFolder({ "man/tide_open.3": roffPage("It is is open.") });
  symlinkSync("tide_open.3", join(folder, "man/tide_reopen.3"));
  for (const paths of [["man/tide_reopen.3"], ["man/tide_open.3", "man/tide_reopen.3"]])
    expect(curldown(folder, ["check", ...paths]).stdout).toMatch(/^man.tide_open\.3:5:.*\[doubled-word]\n$/);
});

describe("naming a file that is no page", () => {
  const folder = makeFolder({
    ...LIBRARY,
    ".curldown.yml": "paths: docs\n",
    "scripts/cd2nroff": "",
    "symbols-in-versions": "tide_open 1.2\nreef_open 1.2\n",
  });

  it.each([
    [["include/tide.h"], [MISMATCH]],
    [["include/tide.h", "docs/tide_open.md"], [MISMATCH]],
    [
      ["include/tide.h", "docs/reef_open.md"],
      [SPACES, MISMATCH],
    ],
    [["include/tide.h", "--exclude", "docs/tide_open.md"], []],
    [["include/t*.h"], [MISMATCH]],
    [[".curldown.yml"], [SPACES, MISMATCH]],
    [["scripts/cd2nroff"], [SPACES, MISMATCH]],
    [["symbols-in-versions"], [SPACES, MISMATCH]],
    [["src/tide.c"], []],
  ])("%j checks the pages that depend on it", (args, findings) =>
    expect(found(folder, args)).toEqual(findings),
  );

  it("counts only those pages, and passes if there are none", () => {
    expect(curldown(folder, ["check", "include/tide.h"]).stderr).toMatch(/^1 page: .*1 prototype compared/);
    expect(curldown(folder, ["check", "src/tide.c"]).status).toBe(0);
  });

  it("means the same to fix", () => {
    const statusFor = (header) => curldown(folder, ["fix", "--check", header]).status;
    expect(["include/tide.h", "include/reef.h"].map(statusFor)).toEqual([0, 1]);
  });

  it("is what the pre-commit hook does", () => {
    const [{ files }] = parse(readFileSync(join(ROOT, ".pre-commit-hooks.yaml"), "utf8"));
    const isPassed = (path) => new RegExp(files.replace("(?i)", ""), "i").test(path);
    const wanted =
      "a.md a.3 a.3pcap.in a.manmisc.in a.H a.h.in a/.curldown.yml a/cd2nroff symbols-in-versions";
    expect([...wanted.split(" "), "a.c", "a.html"].filter(isPassed).join(" ")).toBe(wanted);
  });
});

describe("a page belongs to the nearest configuration", () => {
  const ANGLE = page({ text: "Give it a <name>." });
  const FILES = {
    "a/.curldown.yml": "cd2nroff: false\npaths: docs\noutput-dir: man\n",
    "a/docs/demo_open.md": ANGLE,
    "a/old/demo_open.md": page({ Title: undefined }),
    "b/.curldown.yml": "rules: {unescaped-angle: warning}\n",
    "b/demo_open.md": ANGLE,
  };
  const ONLY_B = ["b/demo_open.md unescaped-angle"];

  it.each([[[]], [["a", "b"]], [[".", "b"]], [["a/docs/demo_open.md", "b/demo_open.md"]]])(
    "given %j",
    (paths) => {
      const folder = makeFolder(FILES);
      expect(found(folder, paths)).toEqual(ONLY_B);
      expect(curldown(folder, ["check", ...paths])).toMatchObject({
        status: 0,
        stderr: expect.stringMatching(/^2 pages/),
      });
    },
  );

  it.each([
    ["exclude: b", []],
    ["paths: a", []],
    ["paths: ['*/demo_*.md']", ONLY_B],
  ])("if the outer one, with %s, reaches it", (setting, findings) =>
    expect(found(makeFolder({ ...FILES, ".curldown.yml": setting }), [])).toEqual(findings),
  );

  it.each([
    ["exat: true", /^(curldown: )?b\/\.curldown\.yml/],
    ["paths: gone", /In b: `paths`/],
  ])("which is named if it is wrong, as %s is, but stops no build", (setting, message) => {
    const folder = makeFolder({ "b/demo_open.md": page(), "b/.curldown.yml": setting });
    const stderr = expect.stringMatching(message);
    expect(curldown(folder, ["check"])).toMatchObject({ status: 2, stderr });
    expect(curldown(folder, ["build"])).toMatchObject({ status: 0, stderr });
  });

  it("unless --config names one", () =>
    expect(found(makeFolder(FILES), ["a/docs", "--config", "b/.curldown.yml"])).toEqual([
      "a/docs/demo_open.md unescaped-angle",
    ]));

  it("for build too, which names those that one output folder leaves unused", () => {
    const folder = makeFolder(FILES);
    expect(curldown(folder, ["build"]).status).toBe(0);
    expect(Object.keys(readFiles(folder))).toEqual(
      expect.arrayContaining(["a/man/demo_open.3", "b/demo_open.3"]),
    );
    expect(curldown(folder, ["build", "--out", "all"]).stderr).toMatch(
      /^a\/\.curldown\.yml is not used.*\nb\//,
    );
  });
});

describe("standard input", () => {
  const folder = makeFolder({ ...LIBRARY, ".curldown.yml": "", "README.md": "# Hello\n" });
  const input = described("tide_open", "tide.h", "Two  spaces.");

  it("is checked as the file that it stands for, saved or not", () => {
    const as = (name) => found(folder, ["-", "--stdin-filename", name], { input });
    expect(as("docs/tide_open.md")).toEqual([MISMATCH, "docs/tide_open.md double-space"]);
    expect(as("new/folder/tide_open.md")).toContain("new/folder/tide_open.md synopsis-mismatch");
    expect(found(join(folder, "src"), ["--stdin-filename", "../docs/tide_open.md"], { input })).toContain(
      `../${MISMATCH}`,
    );
  });

  it("without a name stands for the page of its title, and must be a page", () => {
    expect(found(folder, ["-"], { input })).toEqual(["<stdin> synopsis-mismatch", "<stdin> double-space"]);
    expect(found(folder, ["-"], { input: ".TH A 1\n.SH NAME\na \\- be\n.SH X\nthe the end\n" })).toEqual([
      "<stdin> doubled-word",
    ]);
    for (const top of ["% a\\_b(1)", "---\ntitle: a_b(1)\n---"]) {
      const input = `${top}\n\n# NAME\n\na_b - be\n\n# X\n\nthe the end\n`;
      expect(found(folder, ["-"], { input })).toEqual(["<stdin> doubled-word"]);
    }
    expect(found(folder, ["-"], { input: "Hello\n" })).toEqual(["<stdin> broken-header"]);
  });

  it("comes back from fix mended or byte for byte, and no file changes", () => {
    const before = readFiles(folder);
    const fixed = (name, text, ...flags) =>
      curldown(folder, ["fix", "-", "--stdin-filename", name, ...flags], { input: text }).stdout;
    expect(fixed("docs/tide_open.md", input)).toBe(input.replace("Two  ", "Two "));
    expect(fixed("docs/tide_open.md", input, "--exclude", "docs")).toBe(input);
    expect(fixed("docs/tide_open.md", input, "--check")).toBe("");
    expect(fixed("README.md", "No  page.\r\nNo end")).toBe("No  page.\r\nNo end");
    expect(readFiles(folder)).toEqual(before);
  });

  it("is refused, and not cut short, past a page's limit", () =>
    expect(curldown(folder, ["fix", "-"], { input: input + "a\n".repeat(2 ** 21) })).toMatchObject({
      status: 2,
      stdout: "",
    }));
});

describe("check --since", () => {
  function repository() {
    const folder = makeFolder(LIBRARY);
    for (const line of ["init -qb main", "add .", "commit -qm Start"]) git(folder, line.split(" "));
    return folder;
  }
  const SINCE = ["--since", "main"];

  it("reports what the working tree caused, in the paths named", () => {
    const folder = repository();
    expect(curldown(folder, ["check", ...SINCE])).toMatchObject({
      status: 0,
      stdout: "",
      stderr: expect.stringMatching(/^2 pages: nothing new since main\./),
    });
    writeFiles(folder, { "include/reef.h": "int reef_open(int path);\n" });
    const caused = ["docs/reef_open.md synopsis-mismatch"];
    expect(found(folder, SINCE)).toEqual(caused);
    expect(found(folder, [...SINCE, "include/reef.h"])).toEqual(caused);
    expect(found(folder, [...SINCE, "docs/tide_open.md"])).toEqual([]);
  });

  it("does not blame a page for having moved, even if only its new path is named", () => {
    const folder = repository();
    git(folder, ["mv", "docs", "manual"]);
    expect(found(folder, [...SINCE, "manual/reef_open.md"])).toEqual([]);
  });

  it("says when prototypes are no longer compared", () => {
    const folder = repository();
    git(folder, ["rm", "-rq", "include"]);
    expect(found(folder, SINCE).join()).toContain("no-longer-checked");
  });
});

describe("what check could not see", () => {
  const folder = makeFolder({
    "docs/tide_open.md": LIBRARY["docs/tide_open.md"],
    "man/reef.1": ".Dd May 1, 2024\n.Dt REEF 1\n",
  });

  it.each(["text", "json", "sarif", "github"])("goes to standard error with --format %s", (format) => {
    const errorsIn = (cwd) => curldown(cwd, ["check", "--format", format]).stderr;
    expect(errorsIn(folder)).toMatch(/1 prototype not compared.*mdoc \(man\/reef\.1\)/);
    expect(errorsIn(makeFolder())).toMatch(/^No pages found/);
  });

  it("is listed on request, and is never called clean", () => {
    expect(curldown(folder, ["check", "--list-skipped", "--quiet"]).stdout).toMatch(
      /^docs\/tide_open\.md:\d+:\d+: tide_open not compared: .*\nman\/reef\.1: not read: .*mdoc\n$/,
    );
    expect(curldown(folder, ["check", "man"]).stderr).toMatch(/^No page was checked\. 1 page not read/);
  });
});

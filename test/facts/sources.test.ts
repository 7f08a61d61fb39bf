import { mkdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { parseConfig } from "../../src/config/parse-config.js";
import { MAX_FILE_BYTES } from "../../src/facts/finding/file-reader.js";
import { check } from "../../src/library.js";
import { Analysis } from "../../src/project/analysis.js";
import { Project, wholePages } from "../../src/project/project.js";
import { memorySnapshot } from "../../src/snapshot/memory-snapshot.js";
import { FolderSnapshot } from "../../src/system/folder-snapshot.js";
import { page } from "../support/pages.js";
import { makeFolder } from "../support/process.js";
import { checked, example, HEADER, synopsis } from "./support.js";

const WRONG = synopsis("int demo_open(void);");
const rulesWith = (files, config, body = WRONG) =>
  checked("demo_open", body, files, config).findings.map(({ rule }) => rule);
const configOf = (text) => parseConfig(".curldown.yml", Buffer.from(text));

describe("the headers", () => {
  it.each([
    ["include/a/demo.h", "", true],
    ["src/demo.h", "", false],
    ["src/demo.h", "headers: src", true],
    ["src/demo.h", 'headers: ["**/d*.h"]', true],
    ["demo.h.in", "headers: demo.h.in", true],
    ["include/demo.h", "headers: off", false],
    ["include/demo.h", "headers: []", false],
  ])("at %s with %j are read: %s", (path, text, isRead) => {
    expect(rulesWith({ [path]: HEADER }, configOf(text))).toEqual(isRead ? ["synopsis-mismatch"] : []);
  });

  it.each(["headers: ../x", "headers: [/usr/include]", "version-list: a/../../b"])(
    "stay inside: %s",
    (text) => {
      expect(() => configOf(text)).toThrow(/^.curldown.yml:1:\d+: .*inside the repository/);
    },
  );

  it("are named, and not read, if a link leads out of the project", () => {
    const root = makeFolder({ "demo_open.md": page({ body: WRONG }) });
    mkdirSync(join(root, "include"));
    symlinkSync(join(makeFolder({ "demo.h": HEADER }), "demo.h"), join(root, "include", "demo.h"));
    const project = new Project(new FolderSnapshot(root, [], undefined), {});
    const findings = wholePages(project.selected).flatMap((one) => new Analysis(project).findingsOf(one));
    expect(findings.map(({ rule }) => rule)).toEqual(["unread-header"]);
  });

  it("may be saved as on Windows, and passed to the library", () => {
    const saved = Buffer.from(`\ufeff${HEADER.replaceAll("\n", "\r\n")}`, "utf16le");
    const source = page({ Title: "demo", body: synopsis("int demo_send(DEMO_STREAM *s, const char *d);") });
    expect(check({ "demo.md": source, "include\\demo.h": saved })).toMatchObject([
      { rule: "synopsis-mismatch" },
    ]);
  });

  it("call no name missing when one of them is unread", () => {
    const body = synopsis("int demo_unheard(void);");
    const rules = (other) =>
      checked("demo_unheard", body, { "include/demo.h": HEADER, "include/b.h": other }).findings;
    expect(rules("")).toHaveLength(1);
    expect(rules(" ".repeat(MAX_FILE_BYTES + 1))).toEqual([]);
    expect(rules('#include "generated.h"')).toEqual([]);
  });

  it("are not read for a build", () => {
    const files = memorySnapshot(
      new Map([
        ["demo_open.md", page()],
        ["include/demo.h", HEADER],
      ]),
    );
    const read = [];
    const project = new Project(
      { ...files, read: (path, limit) => read.push(path) && files.read(path, limit) },
      {},
    );
    expect(new Analysis(project).trees.documentOf(wholePages(project.selected)[0])).toBeDefined();
    expect(read).toEqual(["demo_open.md"]);
  });
});

it("the version list can be named, or turned off", () => {
  const list = "demo_open 1.2.0\n";
  expect(rulesWith({ "a/symbols-in-versions": list }, {}, "")).toEqual(["version-mismatch"]);
  expect(rulesWith({ "a/symbols-in-versions": list }, configOf("version-list: no"), "")).toEqual([]);
  expect(rulesWith({ VERSIONS: list }, configOf("version-list: VERSIONS"), "")).toEqual(["version-mismatch"]);
});

describe("C that is not sound", () => {
  it.each([
    "(",
    "*",
    "{",
    "struct a {",
    "int f(",
    "/*",
    '"',
    "#define a \\\n",
    "a[1]",
    "demo_add(",
    "typedef DEMO DEMO;",
  ])("breaks nothing when %j is repeated", (piece) => {
    const code = `int ${piece.repeat(20_000)}`;
    expect(
      rulesWith(
        { "include/a.h": code, "include/demo.h": HEADER },
        {},
        WRONG + example(`demo_open();\n${code}`),
      ),
    ).toContain("synopsis-mismatch");
  });

  it("never throws, wherever a header or a page is cut", () => {
    const cut = fc
      .tuple(fc.nat(HEADER.length), fc.nat(60))
      .map(([at, size]) => HEADER.slice(0, at) + HEADER.slice(at + size));
    fc.assert(
      fc.property(cut, cut, (header, code) => {
        const { source, findings } = checked("demo_open", synopsis(code) + example(code), {
          "include/demo.h": header,
        });
        for (const { line } of findings) expect(line).toBeLessThanOrEqual(source.split("\n").length);
      }),
      { seed: 1, numRuns: 150 },
    );
  });
});

/** What docs/configuration.md says of the settings. */
import { describe, expect, it } from "vitest";
import { parseConfig } from "../../src/config/parse-config.js";
import { Analysis } from "../../src/project/analysis.js";
import { filesToCheck, Project } from "../../src/project/project.js";
import { memorySnapshot } from "../../src/snapshot/memory-snapshot.js";
import { codeSection, manyPages, page } from "../support/pages.js";

const analysisOf = (files, yaml) =>
  new Analysis(
    new Project(memorySnapshot(new Map(Object.entries(files))), parseConfig("c", Buffer.from(yaml))),
  );
const PLAIN = { body: "# NOTES\n\nText.\n" };
const ROFF = ".TH TIDE 1\n.SH NAME\ntide \\- a tool\n";

describe("a missing field", () => {
  const LIBCURL = { ...PLAIN, Source: "libcurl" };
  const MODERN = manyPages(10, () => ({ Source: "libcurl" }));

  it.each([
    ["Title", PLAIN, "required-fields: []", {}, "error, not built"],
    ["Source", PLAIN, "cd2nroff: false", {}, "error"],
    ["Source", PLAIN, "required-fields: []", {}, ""],
    ["c", PLAIN, "", {}, "error"],
    ["c", PLAIN, "cd2nroff: false", {}, ""],
    ["See-also", PLAIN, "", {}, "notice"],
    ["See-also", PLAIN, "", { "scripts/cd2nroff": "" }, "warning"],
    ["See-also", PLAIN, "cd2nroff: true", {}, "warning"],
    ["See-also", PLAIN, "cd2nroff: false", {}, ""],
    ["See-also", LIBCURL, "", {}, "error"],
    ["Protocol", LIBCURL, "", MODERN, "error"],
    ["Protocol", { ...LIBCURL, Section: 1 }, "", MODERN, ""],
    ["Added-in", LIBCURL, "", MODERN, "error"],
    ["Added-in", LIBCURL, "", {}, "warning"],
    ["Added-in", PLAIN, "", {}, ""],
    ["Added-in", PLAIN, "required-fields: Added-in", {}, "error"],
    ["Added-in", {}, "required-fields: []", {}, "error, not built"],
    ["TLS-backend", { ...PLAIN, Protocol: ["TLS"] }, "required-fields: []", {}, "error"],
    ["Source", { ...PLAIN, Date: "2024" }, "", {}, ""],
    ["Source", { ...PLAIN, Date: "2024" }, "required-fields: Source", {}, "error"],
  ])("%s, on %j with %j", (field, fields, yaml, others, result) => {
    const analysis = analysisOf(
      { ...others, "docs/demo_open.md": page({ ...fields, [field]: undefined }) },
      yaml,
    );
    const own = filesToCheck(analysis.project).find(({ path }) => path === "docs/demo_open.md");
    const severities = analysis.findingsOf(own).map(({ severity }) => severity);
    expect([...severities, ...(analysis.trees.documentOf(own) ? [] : ["not built"])].join(", ")).toBe(result);
  });
});

it.each([
  ["", {}, true],
  ["roff-pages: false", {}, false],
  ["", { "a.md": page() }, false],
  ["roff-pages: yes", { "a.md": page() }, true],
  ["paths: [tide.1]", { "a.md": page() }, true],
])("with %j, among %j, reading roff is %s", (yaml, others, isRead) => {
  const { project } = analysisOf({ ...others, "tide.1": ROFF }, yaml);
  expect(filesToCheck(project).some(({ path }) => path === "tide.1")).toBe(isRead);
});

it.each([
  ["", ["include/a.H", "include/b.h.in", "src/demo.h", "src/more.h"]],
  ["headers: src/demo.h", ["src/demo.h"]],
  ["headers: [lib/list.def]", ["lib/list.def"]],
  ["headers: false", []],
])("%j reads the headers %j", (yaml, paths) => {
  const headers = ["include/a.H", "include/b.h.in", "src/more.h", "src/other.h", "lib/list.def"];
  const files = {
    ...Object.fromEntries(headers.map((path) => [path, "int a;\n"])),
    "src/demo.h": '#include "more.h"\n',
    "demo_open.md": page({ body: codeSection("SYNOPSIS", "#include <demo.h>") }),
  };
  expect(analysisOf(files, yaml).facts.headerFiles.map(({ path }) => path)).toEqual(paths);
});

it.each([
  ["exact: true\npaths:\u00a0docs\nproject: a\n", "c:2:7: This is a no-break space."],
  ["paths:\u00a0docs\n", "c:1:7: This is a no-break space."],
  ["rules:\n\u00a0 double-space: off\n", "c:2:1: This is a no-break space."],
  ["```yaml\npaths: docs\n```\n", "c:1:1: This line is markdown's"],
])("pasted text, %j, is refused with its cause", (yaml, message) => {
  expect(() => parseConfig("c", Buffer.from(yaml))).toThrow(message);
});

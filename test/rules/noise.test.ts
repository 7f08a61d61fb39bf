import { describe, expect, it } from "vitest";
import { check } from "../../src/library.js";
import { Analysis } from "../../src/project/analysis.js";
import { fixPage } from "../../src/project/fix-page.js";
import { Project, wholePages } from "../../src/project/project.js";
import { memorySnapshot } from "../../src/snapshot/memory-snapshot.js";
import { manyPages, page, WRITTEN_OUT } from "../support/pages.js";
import { rulesIn } from "../support/rules.js";

it.each([
  ["self-reference", { text: "See demo_open(3)." }],
  ["cd2nroff-hyphen", { text: "Pass --fast now." }],
  ["cd2nroff-look", { Protocol: ["TLS"], "TLS-backend": ["All"] }],
])("%s hides what an author need not or cannot mend, until it is named", (rule, fields) => {
  expect(rulesIn(page(fields))).toEqual([]);
  expect(rulesIn(page(fields), { rules: { [rule]: "notice" } })).toEqual([rule]);
  expect(rulesIn(page(fields), { rules: { [rule]: "off" }, askedRules: [rule] })).toEqual([rule]);
});

describe("a habit", () => {
  const pages = (total, written) => manyPages(total, (number) => (number <= written ? WRITTEN_OUT : {}));
  const projectOf = (files, config = {}) =>
    new Project(memorySnapshot(new Map(Object.entries(files))), config);

  it("is one notice", () => {
    expect(check(pages(30, 12))).toMatchObject([
      {
        file: "docs/demo_1.md",
        severity: "notice",
        message: expect.stringMatching(/^12 pages .* mends all 12/),
      },
    ]);
  });

  it("takes ten pages, and a quarter of them", () => {
    expect([check(pages(9, 9)).length, check(pages(60, 12)).length]).toEqual([9, 12]);
  });

  it("is shown on each page once its rule is named", () => {
    expect(check(pages(12, 12), { rules: { "written-section": "warning" } })).toHaveLength(12);
  });

  it("is known when only one page is checked", () => {
    const project = projectOf(pages(12, 12), { paths: ["docs/demo_7.md"] });
    expect(new Analysis(project).findingsOf(wholePages(project.selected)[0])).toMatchObject([
      { severity: "notice" },
    ]);
  });

  it("is mended on every page", () => {
    const files = pages(12, 12);
    const project = projectOf(files);
    const analysis = new Analysis(project);
    const counts = wholePages(project.selected).map(
      (one) => fixPage(one, Buffer.from(files[one.path]), analysis).fixCount,
    );
    expect(counts).toEqual(Array(12).fill(1));
  });
});

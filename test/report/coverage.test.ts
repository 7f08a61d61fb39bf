import { describe, expect, it } from "vitest";
import { coverageOf, joinCoverage } from "../../src/project/coverage.js";
import { coverageMarkdown, coverageText, uncomparedLines } from "../../src/report/coverage.js";
import { analysisOf, synopsis } from "../facts/support.js";
import { page } from "../support/pages.js";
import { githubHtml } from "../support/tools.js";

const pageOf = (Title, code, more = "") => ({
  [`docs/${Title}.md`]: page({ Title, body: more + synopsis(code) }),
});
const OPEN = pageOf("demo_open", "#include <demo.h>\nint demo_open(void);\nint demo_shut(void);");
const HEADER = {
  "include/demo.h": "int demo_open(void);\nint demo_shut(void);\nint demo_odd(int a, + b);\n",
};
const coverage = (files, config) => coverageOf(analysisOf(files, config));

describe("the summary", () => {
  it("counts prototypes and headers", () => {
    expect(coverageText(coverage({ ...OPEN, ...HEADER }))).toBe("2 prototypes compared with 1 header.");
  });

  it("says how to name a header where none is in reach", () => {
    expect(coverageText(coverage(OPEN))).toMatch(
      /^2 prototypes not compared: no C header was found\. .*`headers`/,
    );
  });

  it("does not call a header missing that it found and could not read", () => {
    expect(coverageText(coverage({ ...OPEN, "include/demo.h": " ".repeat(2_000_000) }))).toBe(
      "2 prototypes not compared. 1 file not read: larger than 1 MB (include/demo.h).",
    );
  });

  it("says nothing of pages without C", () => {
    expect(coverageText(coverage(pageOf("demo", "demo [options] (see below)")))).toBe("");
  });

  it("does not count what a setting or a comment leaves out as compared", () => {
    const silenced = pageOf(
      "demo_open",
      "int demo_open(long);",
      "<!-- curldown-disable synopsis-mismatch -->\n\n",
    );
    expect(coverageText(coverage({ ...OPEN, ...HEADER }, { headers: false }))).toMatch(/^2 .* turned off/);
    expect(coverageText(coverage({ ...silenced, ...HEADER }))).toMatch(/^1 .* turned off/);
  });

  it("counts and names the pages that were not read", () => {
    const mdoc = ".Dd May 1, 2024\n.Dt REEF 1\n.Sh NAME\n.Nm reef\n";
    const files = Object.fromEntries([..."abcde"].map((name) => [`man/${name}.1`, mdoc]));
    expect(coverageText(coverage(files))).toMatch(
      /^5 pages not read: .*mdoc \(man\/a.1, man\/b.1, man\/c.1 and 2 more\)\.$/,
    );
  });
});

it("each prototype that was not compared has its place and its reason", () => {
  const found = coverage({
    ...HEADER,
    ...pageOf(
      "demo_a",
      "#include <demo.h>\nint demo_open(void);\nint demo_gone(void);\nint demo_odd(int a);\nint demo_shut(int a[, int b]);",
    ),
    ...pageOf("demo_b", "#include <reef.h>\nint reef_dive(void);"),
    ...pageOf("demo_c", "#include <unistd.h>\nint close(int fd);"),
  });
  expect(uncomparedLines(found)).toEqual([
    "docs/demo_a.md:23:5: demo_gone not compared: no header that was read declares it",
    expect.stringMatching(/^docs\/demo_a.md:24:5: demo_odd .* its declaration could not be read$/),
    expect.stringMatching(/^docs\/demo_a.md:25:5: demo_shut .* prototype could not be read/),
    expect.stringMatching(/^docs\/demo_b.md:22:5: reef_dive .* header .* was not found$/),
    expect.stringMatching(/^docs\/demo_c.md:22:5: close .* system's headers$/),
  ]);
  expect(coverageText(found)).toMatch(/^1 prototype compared with 1 header; 1 not found, /);
});

it("two projects' headers are counted apart", () => {
  const one = coverage({ ...OPEN, ...HEADER });
  const joined = joinCoverage(["a", "b"].map((folder) => [one, (path) => `${folder}/${path}`]));
  expect(coverageText(joined)).toBe("4 prototypes compared with 2 headers.");
});

it("a file's name stays text in the report", () => {
  const path = `${"`".repeat(90)}![x](https://example.com/x.png) <img src=x> @someone.1`;
  const markdown = coverageMarkdown({
    prototypes: [],
    unreadFacts: [],
    unreadPages: [{ path, reason: `a link to ${path}` }],
  });
  expect(githubHtml(markdown)).not.toMatch(/<img|<a /);
});

import { describe, expect, it } from "vitest";
import { findingComments } from "../../src/report/inline-comments.js";
import { newFindings } from "../../src/review/review.js";
import { applySuggestion } from "../support/action.js";
import { codeSection, page } from "../support/pages.js";
import { runSync } from "../support/process.js";
import { MDOC_PAGE, reportOf, reviewOf, roffPage } from "../support/reviews.js";

const PATH = "man/demo_open.3";
const HEADER = { "include/demo.h": "int demo_open(const char *path);\nint demo_close(const char *path);\n" };
const BASE = { ...HEADER, [PATH]: roffPage() };
const firstLine = (report) => report.split("\n")[0];
const rulesOf = (review) => newFindings(review.findings).map(({ file, rule }) => `${file} ${rule}`);

describe("a change to a page in roff", () => {
  it("is shown in words, with no macro", () => {
    const report = reportOf(BASE, { [PATH]: roffPage({ text: "It opens\n.I path\nfor reading." }) });
    expect(report).toContain("It opens <del>a thing</del> <ins><b>path for reading</b></ins>.");
    expect(report).not.toMatch(/roff diff|\.I |\\f/);
    expect(report).toContain("1 prototype compared with 1 header.");
  });

  it("reads the same when only its macros differ", () => {
    const before = { [PATH]: roffPage({ text: "It opens\n.I path\nnow." }) };
    expect(reportOf(before, { [PATH]: roffPage({ text: "It opens \\fIpath\\fP now." }) })).toContain(
      "reads the same",
    );
  });

  it.each([
    ["its date", (text) => text.replace("2026-01-02", "2026-02-03"), "<del>2026-01-02</del>"],
    ["a font in its prototype", (text) => text.replace('" path "', "path"), "font: italic → bold"],
  ])("shows %s", (_name, edit, shown) =>
    expect(reportOf(BASE, { [PATH]: edit(roffPage()) })).toContain(shown),
  );

  it("names a stub that comes, and the references that one breaks when it goes", () => {
    const stub = { "man/demo_start.3": ".so man3/demo_open.3\n" };
    const other = { "man/demo_close.3": roffPage({ name: "demo_close", text: "See\n.BR demo_start (3)." }) };
    expect(reportOf(BASE, stub)).toContain("other names gains `demo_start(3)`");
    expect(rulesOf(reviewOf({ ...BASE, ...stub, ...other }, { "man/demo_start.3": null }))).toEqual([
      "man/demo_close.3 missing-reference",
    ]);
  });

  it.each([
    ["a prototype", { parameter: "char *" }],
    ["a line that starts with a quote", { text: "It opens\n'a' thing." }],
    ["a doubled word", { text: "It opens the the\n.I thing" }],
    ["two faults on one line", { text: "It opens the the thing in in time." }],
  ])("gets a suggestion for %s that mends it, and that mandoc accepts", (_name, fields) => {
    const text = roffPage(fields);
    const [{ line, endLine, body }] = findingComments(reviewOf(BASE, { [PATH]: text }), () => true);
    const mended = applySuggestion(text, { body, start_line: line, line: endLine });
    expect(reviewOf(BASE, { [PATH]: mended }).findings).toEqual([]);
    expect(runSync("mandoc", ["-Tlint", "-Wwarning"], { input: mended })).toMatchObject({
      status: 0,
      stdout: "",
    });
  });

  it("gets no suggestion that would turn its words into a request", () => {
    const review = reviewOf(BASE, { [PATH]: roffPage({ text: "It opens the the thing." }) });
    review.findings[0].fix.edits[0].lines = ["'It' opens the thing."];
    expect(findingComments(review, () => true)).toMatchObject([
      { body: expect.not.stringContaining("suggestion") },
    ]);
  });
});

describe("a page that is not read", () => {
  it("is named when it changes, and the verdict is not green", () => {
    const report = reportOf(BASE, { "man/reef.1": MDOC_PAGE });
    expect(firstLine(report)).toBe("### ⚠️ 1 man page changed: 1 not read");
    expect(report).toContain("written in mdoc (`man/reef.1`)");
    const both = reportOf(BASE, { "man/reef.1": MDOC_PAGE, [PATH]: roffPage({ text: "New." }) });
    expect(firstLine(both)).toBe("### ⚠️ 2 man pages changed: 1 not read; nothing found in the rest");
  });

  it("is left out of a review of other pages", () => {
    const report = reportOf({ ...BASE, "man/reef.1": MDOC_PAGE }, { [PATH]: roffPage({ text: "New." }) });
    expect(report).not.toContain("reef");
  });

  it("is not called removed when the change makes it unreadable", () => {
    const review = reviewOf(BASE, { [PATH]: MDOC_PAGE });
    expect([review.changes, rulesOf(review)]).toEqual([[], [`${PATH} no-longer-checked`]]);
  });
});

describe("a conversion from roff to curldown", () => {
  const text = "It opens the the thing.";
  const old = { ...HEADER, [PATH]: roffPage({ text, parameter: "char *" }) };
  const converted = (words) =>
    page({
      Protocol: undefined,
      "Added-in": undefined,
      body: `${codeSection("SYNOPSIS", "#include <demo.h>\n\nint demo_open(char *path);")}# DESCRIPTION\n\n${words}\n`,
    });
  const sibling = { "docs/demo_close.md": page({ Title: "demo_close" }) };

  it.each([
    ["of the only page", {}, { [PATH]: null }],
    ["beside other curldown pages", sibling, { [PATH]: null }],
    ["that keeps the old file", sibling, {}],
  ])("%s brings no old fault with it", (_name, others, removal) => {
    const review = reviewOf({ ...old, ...others }, { ...removal, "docs/demo_open.md": converted(text) });
    expect(review.changes).toMatchObject([{ status: "renamed", before: { page: { path: PATH } } }]);
    expect(rulesOf(review)).toEqual([]);
  });

  it("brings none that only the rules on markdown can see, and is one entry for all pages that read the same", () => {
    const names = ["demo_a", "demo_b"];
    const words = 'It opens a thing".';
    const roff = (name) =>
      `.TH ${name} 3 "" libdemo\n.SH NAME\n${name} \\- a demo\n.SH DESCRIPTION\n${words}\n`;
    const markdown = (Title) =>
      page({
        Title,
        "See-also": undefined,
        Protocol: undefined,
        "Added-in": undefined,
        body: `# DESCRIPTION\n\n${words}\n`,
      });
    const before = Object.fromEntries(names.map((name) => [`${name}.3`, roff(name)]));
    const after = Object.fromEntries(
      names.flatMap((name) => [
        [`${name}.3`, null],
        [`${name}.md`, markdown(name)],
      ]),
    );
    const config = { cd2nroff: false };
    expect(reviewOf(before, after, config).findings).toMatchObject(
      Array(2).fill({ rule: "roff-leftover", origin: "existing" }),
    );
    expect(reportOf(before, after, config).match(/converted.*/g)).toEqual([
      "converted: no problems",
      "converted, but read the same</p>",
    ]);
  });

  it("answers for a fault that it adds", () => {
    const review = reviewOf(old, { [PATH]: null, "man/demo_open.md": converted(`${text} It is in in use.`) });
    expect(rulesOf(review)).toEqual(["man/demo_open.md doubled-word"]);
  });

  it("is told that the other pages in roff will be passed over", () => {
    const before = { ...old, "man/demo_close.3": roffPage({ name: "demo_close" }) };
    const report = reportOf(before, { [PATH]: null, "man/demo_open.md": converted(text) });
    expect(firstLine(report)).toBe("### ⚠️ 1 man page converted: 1 warning");
    expect(report).toMatch(
      /`man\/demo_close.3:1` After this change, the page is not read.*`roff-pages: true`/,
    );
    expect(report).toMatch(/<\/b> converted/);
  });
});

it("a page written for pandoc is reviewed with no word of cd2nroff", () => {
  const pandoc = (words) => `% demo_open(3)\n\n# NAME\n\ndemo_open - a demo\n\n# DESCRIPTION\n\n${words}\n`;
  const report = reportOf(
    { "demo_open.3.md": pandoc("If a < b.") },
    { "demo_open.3.md": pandoc("If a < c.") },
  );
  expect(report).toMatch(/no problems.*<code>demo_open\(3\)<\/code>.*<del>b<\/del>/s);
});

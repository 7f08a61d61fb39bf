import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { Analysis } from "../../src/project/analysis.js";
import { countFixes, fixPage } from "../../src/project/fix-page.js";
import { filesToCheck, Project } from "../../src/project/project.js";
import { memorySnapshot } from "../../src/snapshot/memory-snapshot.js";
import { bodyText, seeded } from "../support/arbitrary.js";
import { manyPages, page, WRITTEN_OUT } from "../support/pages.js";
import { findingsIn, fixed, PATH, rulesIn, withFix } from "../support/rules.js";

/** What `check` says and counts, and the files that `fix` leaves. */
function run(files) {
  const analysis = new Analysis(new Project(memorySnapshot(new Map(Object.entries(files))), {}));
  const pages = filesToCheck(analysis.project);
  const results = pages.map((each) => fixPage(each, Buffer.from(files[each.path]), analysis));
  return {
    findings: pages.flatMap((each) => analysis.findingsOf(each)),
    promised: pages.reduce((sum, each) => sum + countFixes(each, analysis), 0),
    mended: results.reduce((sum, { fixCount }) => sum + fixCount, 0),
    files: { ...files, ...Object.fromEntries(pages.map(({ path }, at) => [path, results[at].bytes])) },
  };
}

describe("fix", () => {
  it.each([
    "Write ``a  `b`  c`` here.",
    "Use `tide --wide\n--pad  4` here.",
    "Use `tide  \n--pad` here.",
    "Use ```a  b``` here.",
    "Write ``a <b> c`` here.",
    "Write ``_a_ `b` `` here.",
    "One \\` and `a  b` here.",
    "- Use `tide --wide\n  --pad  4` here.",
  ])("leaves the code in %j whole", (text) => {
    expect(fixed(page({ text })).toString()).toBe(page({ text }));
  });

  it("still mends the text beside a code span", () => {
    expect(fixed(page({ text: "One.  Use ``a `b` c``." })).toString()).toContain("One. Use ``a `b` c``.");
  });

  it("passes over a fix that would bring a finding about, and applies the others", () => {
    const source = page({
      ...WRITTEN_OUT,
      body: `# DESCRIPTION\n\na  b\n\n# AVAILABILITY\n\n\nAdded in 1.2\n`,
    });
    const { promised, mended, files } = run({
      [PATH]: source,
      "docs/symbols-in-versions": "demo_open 1.5\n",
    });
    expect([promised, mended]).toEqual([1, 1]);
    expect(Buffer.from(files[PATH]).toString()).toBe(source.replace("a  b", "a b"));
  });

  it.each([0, 3, 12])("brings no warning out of a habit that it leaves on %i pages", (left) => {
    const unclear = { ...WRITTEN_OUT, body: "# AVAILABILITY\n\nSince the start.\n" };
    const before = run(manyPages(60, (n) => (n <= left ? unclear : WRITTEN_OUT)));
    const warnings = ({ findings }) => findings.filter(({ severity }) => severity === "warning").length;
    expect([before.promised, before.mended]).toEqual([60 - left, 60 - left]);
    expect([warnings(before), warnings(run(before.files))]).toEqual(left === 3 ? [3, 3] : [0, 0]);
  });

  it("never leaves more findings of a rule than there were", () => {
    const count = (rules, rule) => rules.filter((other) => other === rule).length;
    fc.assert(
      fc.property(bodyText, (body) => {
        const [before, after] = [rulesIn(page({ body })), rulesIn(fixed(page({ body })))];
        expect(after.filter((rule) => count(after, rule) > count(before, rule))).toEqual([]);
      }),
      seeded(150),
    );
  });
});

describe("advice", () => {
  it.each([
    ["Pass a *struct demo_info ** here.", "Pass a `struct demo_info *` here."],
    ["Pass a *struct demo_info *** here.", "Pass a `struct demo_info **` here."],
    ["## `-e` or `--event`\n\nText.", "## -e or --event"],
  ])("on %j is %j", (text, spelling) => {
    const source = page({ text });
    expect(withFix(source, findingsIn(source)[0]).toString()).toContain(spelling);
  });

  it("on emphasis over a line end is to keep it on one", () => {
    expect(findingsIn(page({ text: "A *Content-Type:\ntext/plain* header." }))[0].message).toContain(
      "same line",
    );
  });
});

describe("formula-stars", () => {
  const found = (text) => findingsIn(page({ text })).filter(({ rule }) => rule === "formula-stars");

  it.each([
    ["It takes width*height*depth bytes.", "`width * height * depth`"],
    ["It takes (n+1)*size*(m+1) bytes.", "`(n+1) * size * (m+1)`"],
    ["It is x**2 + y**2 at most.", "`x^2`, and do the same"],
    ["| a |\n|-|\n| rows*cols*size |", "`rows * cols * size`"],
  ])("reports %j", (text, advice) => {
    expect(found(text).map(({ message }) => message)).toEqual([expect.stringContaining(advice)]);
  });

  it.each([
    "a * b * c",
    "`a*bc*d`",
    "e**x**tract",
    "DEMO_*name*_DATA",
    "--size=*n*k",
    "*one* and *two*s",
    "a*b*c",
  ])("leaves %j alone", (text) => expect(found(`It is ${text} here.`)).toEqual([]));
});

import { applyPatch } from "diff";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { parse } from "../../src/library.js";
import { readerDiff } from "../../src/report/reader-diff.js";
import { reviewSummary } from "../../src/report/summary.js";
import { unifiedDiff } from "../../src/report/unified-diff.js";
import { reviewChange } from "../../src/review/review.js";
import { memorySnapshot } from "../../src/snapshot/memory-snapshot.js";
import { seeded } from "../support/arbitrary.js";
import { manyPages, page } from "../support/pages.js";

function summaryOf(before, after, maxBytes = 65_000) {
  const side = (files) => ({ snapshot: memorySnapshot(new Map(Object.entries(files))), config: {} });
  return reviewSummary(reviewChange(side(before), side(after)), { maxBytes, elsewhere: "elsewhere" });
}
const edit = (before, after) => summaryOf({ "demo_open.md": page(before) }, { "demo_open.md": page(after) });
const blockIn = (summary) => /^(?:```diff|<pre>)\n(.*?)\n(?:```|<\/pre>)$/ms.exec(summary)[1];
const forReaders = (before, after) => blockIn(edit({ text: before }, { text: after })).replace(/^.*\n/, "");

const LONG =
  "Zero one two three four five six seven eight\nnine ten eleven twelve thirteen fourteen fifteen sixteen.";

describe("what changes for a reader", () => {
  it("is one word with a little context, however the source was wrapped again", () => {
    expect(forReaders(LONG, LONG.replace("eight\nnine ten ", "8 nine ten\n"))).toBe(
      "  … one two three four five six seven <del>eight</del> <ins><b>8</b></ins> nine ten eleven twelve thirteen fourteen fifteen …",
    );
  });

  it("is nothing when the source was only wrapped again, though the roff differs", () => {
    expect(edit({ text: LONG }, { text: LONG.replace("\n", " ") })).toMatch(
      /reads the same<\/p>\n\n<details><summary>roff diff/,
    );
  });

  it.each([
    [
      "a font",
      "Do not stop.",
      "Do **not** stop.",
      "  Do <ins><b>not</b></ins> stop.\n  <i>(font: plain → bold)</i>",
    ],
    ["a new paragraph", "A b.\n\nE f.", "A b.\n\nA d.\n\nE f.", "+ A d."],
    ["a new list item", "- one\n- two", "- one\n- and a half\n- two", "+ • and a half"],
    [
      "a longer list",
      "Use red, green.",
      "Use red, green, blue.",
      "  Use red, green<ins><b>, blue</b></ins>.",
    ],
    [
      "a rewritten paragraph",
      "It opens a thing.",
      "Nothing happens here.",
      "- It opens a thing.\n+ Nothing happens here.",
    ],
    [
      "a word of code",
      "    a;\n    f(x, 20L);",
      "    a;\n    f(x, 30L);",
      "  f(x, <del>20L</del><ins><b>30L</b></ins>);",
    ],
    [
      "a new line of code, without its indent",
      "~~~c\nif(a)\n  f(x, 20L);\n~~~",
      "~~~c\nif(a)\n  f(x, 30L);\n  return;\n~~~",
      "    f(x, <del>20L</del><ins><b>30L</b></ins>);\n+   <ins>return;</ins>",
    ],
    [
      "a paragraph break",
      "A b. C d.",
      "A b.\n\nC d.",
      "  A b. <ins><b>¶</b></ins> C d.\n  <i>(¶ is a paragraph break)</i>",
    ],
    ["an indent", "## A\n\nOne.\n\n##\n\nTwo.", "## A\n\nOne.\n\nTwo.", "  Two.\n  <i>(indented more)</i>"],
  ])("is %s", (_name, before, after, shown) => expect(forReaders(before, after)).toBe(shown));

  it("includes sections that come, go or move, and the top line", () => {
    const summary = edit(
      { body: "# A\n\na\n\n# B\n\nb\n\n# C\n\nc\n" },
      { Source: "other", body: "# D\n\nd\n\n# B\n\nb\n\n# A\n\na\n" },
    );
    expect(summary).toMatch(
      /Top and bottom lines.*D \(new section\).*C \(section removed\).*Order of sections/s,
    );
  });

  it("is just the heading, when a section is renamed", () => {
    expect(blockIn(edit({ body: "# A\n\nText.\n" }, { body: "# B\n\nText.\n" }))).toBe(
      "@@ B (new heading) @@\n- A\n+ B",
    );
  });

  it("is told once for pages that changed alike", () => {
    const pages = (word) =>
      manyPages(5, (number) => ({ text: `Page ${number} is ${number < 5 ? word : `${word}er`}.` }));
    expect(summaryOf(pages("old"), pages("new")).match(/(?<=<\/code>).*changed( alike)?/g)).toEqual([
      " and 3 other pages</b> changed alike",
      "</b> changed",
    ]);
  });

  it("accounts for every word that came or went", () => {
    const paragraph = fc.array(fc.constantFrom("one", "two", "three", "four", "five"), {
      minLength: 1,
      maxLength: 25,
    });
    const text = fc
      .array(paragraph, { minLength: 1, maxLength: 5 })
      .map((all) => all.map((words) => words.join(" ")).join("\n\n"));
    const view = (source) => parse(page({ text: source }));
    fc.assert(
      fc.property(text, text, (before, after) => {
        const words = readerDiff(view(before), view(after))
          .flatMap(({ hunks }) => hunks.flat())
          .flatMap((line) => line.words);
        const marked = (change) =>
          words.filter((word) => word.change === change && word.text !== "¶").map((word) => word.text);
        expect([...before.split(/\s+/), ...marked("added")].sort()).toEqual(
          [...after.split(/\s+/), ...marked("removed")].sort(),
        );
        expect(words.length === 0).toBe(before === after);
      }),
      seeded(200),
    );
  });
});

describe("a summary", () => {
  it("reports references to a page whose file alone was renamed", () => {
    const [other, close] = [
      { "demo_open.md": page({ text: "See demo_close(3)." }) },
      page({ Title: "demo_close" }),
    ];
    const summary = summaryOf({ ...other, "demo_close.md": close }, { ...other, "demo_shut.md": close });
    expect(summary).toContain(
      "`demo_close(3)` is removed or renamed by this change. Did you mean `demo_shut`?",
    );
  });

  it("does not repeat a header field or a path that the entry already shows", () => {
    const summary = summaryOf(
      { "demo_open.md": page({ "See-also": ["fopen (3)"] }) },
      { "api/demo_open.md": page({ "See-also": ["fopen (3)", "fread (3)"], Title: "demo_start" }) },
    );
    expect(summary).toMatch(/Source file: .*<ins><b>demo_start\(3\).*<ins><b>, fread\(3\)/s);
    expect(summary).not.toMatch(/Header: |Man page: /);
  });

  it("names the man page's path, and a header field, when nothing else shows them", () => {
    expect(edit({ Section: 3 }, { Section: 7, c: "Others" })).toMatch(
      /- Man page: `demo_open.3` → `demo_open.7`\n- Header: c `[^`]*` → `Others`\n/,
    );
  });

  it("says so when a change to other files causes findings", () => {
    const finding = {
      file: "a.md",
      line: 3,
      severity: "warning",
      rule: "some-rule",
      message: "Wrong.",
      identity: "some-rule\nWrong.\n",
      origin: "caused",
    };
    expect(reviewSummary({ changes: [], findings: [finding] }, { maxBytes: 65_000, elsewhere: "" })).toBe(
      "### ⚠️ This change edits no man page, but causes 1 warning\n\n- ⚠️ `a.md:3` Wrong. <sub>some-rule</sub>\n",
    );
  });

  it("compares only so much of a page that was rewritten at length, and says so", () => {
    const paragraphs = (word) => ({ text: Array(60).fill(`${word} x `.repeat(500).trim()).join("\n\n") });
    const [before, after] = [paragraphs("old"), paragraphs("new")].map((fields) => parse(page(fields)));
    const allowance = { words: 5000 };
    const lines = readerDiff(before, after, allowance).flatMap(({ hunks }) => hunks.flat());
    expect(allowance.isExceeded).toBe(true);
    expect(lines.flatMap(({ words }) => words).filter(({ text }) => text === "new")).toHaveLength(1000);
    const pages = (word) => ({ "demo_open.md": page(paragraphs(word)) });
    expect(summaryOf(pages("old"), pages("new"), Infinity)).toContain("Cut here for length");
  });

  it.each([4000, 20_000])("stays under %i bytes", (maxBytes) => {
    const summary = summaryOf(
      {},
      manyPages(60, () => ({ text: "日本 < b\n".repeat(30) })),
      maxBytes,
    );
    expect(Buffer.byteLength(summary)).toBeLessThan(maxBytes);
    expect(summary).toContain("See elsewhere.");
  });
});

describe("a unified diff", () => {
  it("turns the old text into the new", () => {
    const text = fc
      .array(fc.constantFrom("a\n", "b\n", "c\n", "\n"), { maxLength: 40, size: "max" })
      .map((lines) => lines.join(""));
    fc.assert(
      fc.property(text, text, (before, after) => {
        expect(applyPatch(before, `${unifiedDiff(before, after)}\n`)).toBe(after);
      }),
      seeded(300),
    );
  });
});

import { applyPatch } from "diff";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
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
const forReaders = (before, after) => /```diff\n(.*?)\n```/s.exec(edit({ text: before }, { text: after }))[1];

const LONG =
  "One two three four five six seven eight\nnine ten eleven twelve thirteen fourteen fifteen sixteen.";

describe("what changes for a reader", () => {
  it("is one word with a little context, however the source was wrapped again", () => {
    expect(forReaders(LONG, LONG.replace("eight\nnine ten ", "8 nine ten\n"))).toBe(
      "@@ DESCRIPTION @@\n- … three four five six seven eight nine ten eleven twelve thirteen …\n+ … three four five six seven 8 nine ten eleven twelve thirteen …",
    );
  });

  it("is nothing when the source was only wrapped again, though the roff differs", () => {
    expect(edit({ text: LONG }, { text: LONG.replace("\n", " ") })).toMatch(
      /\| no visible change \|.*roff diff/s,
    );
  });

  it("is the font, when only that changed", () => {
    expect(forReaders("Do not stop.", "Do **not** stop.")).toContain('(font of "not": plain → bold)');
  });

  it("is a whole new paragraph, a line of code, or a paragraph break", () => {
    expect(forReaders("A b.\n\nE f.", "A b.\n\nC d.\n\nE f.")).toBe("@@ DESCRIPTION @@\n+ C d.");
    expect(forReaders("    a;\n    b  c;", "    a;\n    b c;")).toBe("@@ DESCRIPTION @@\n- b  c;\n+ b c;");
    expect(forReaders("A b. C d.", "A b.\n\nC d.")).toContain("paragraph break");
  });

  it("includes sections that come, go or move, and the top line", () => {
    const summary = edit(
      { body: "# A\n\na\n\n# B\n\nb\n\n# C\n\nc\n" },
      { Source: "other", body: "# D\n\nd\n\n# B\n\nb\n\n# A\n\na\n" },
    );
    expect(summary).toContain(
      "`Top and bottom lines`, `D (new section)`, `C (section removed)`, `Order of sections`",
    );
  });

  it("is just the heading, when a section is renamed", () => {
    expect(edit({ body: "# A\n\nText.\n" }, { body: "# B\n\nText.\n" })).toContain(
      "@@ B (new heading) @@\n- A\n+ B\n```",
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

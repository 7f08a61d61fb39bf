import { stripVTControlCharacters } from "node:util";
import { describe, expect, it } from "vitest";
import { reviewText } from "../../src/report/review-text.js";
import { page } from "../support/pages.js";
import { reviewOf, roffLibrary } from "../support/reviews.js";

const edit = (before, after) =>
  reviewOf({ "demo_open.md": page({ text: before }) }, { "demo_open.md": page({ text: after }) });

describe("a review on a terminal", () => {
  it("marks changed words without colour", () => {
    const review = edit("It reads the table slowly.\n\nGone now.", "It reads the table in in haste.");
    expect(reviewText(review, { isColoured: false }).split("\n")).toEqual([
      "1 man page changed: 1 warning",
      "",
      expect.stringMatching(/^demo_open.md:\d+:\d+: warning: .* \[doubled-word\]$/),
      "",
      "demo_open(3) changed",
      "",
      "  DESCRIPTION",
      "    It reads the table [-slowly-] {+in in haste+}.",
      "",
      "  - Gone now.",
    ]);
  });

  it("colours them instead where it can", () => {
    const text = reviewText(edit("It reads slowly.", "It reads swiftly."), { isColoured: true });
    expect(text).toContain("\x1b[31m\x1b[9mslowly");
    expect(text).toContain("\x1b[32m\x1b[4mswiftly");
    expect(stripVTControlCharacters(text)).toContain("It reads slowly swiftly.");
  });

  it("fits the terminal's width, in a diff and in a new page", () => {
    const text = "Some words go on. ".repeat(20).trim();
    for (const review of [edit("Old.", text), reviewOf({}, { "demo_open.md": page({ text }) })]) {
      const lines = reviewText(review, { isColoured: false, width: 60 }).split("\n");
      expect(Math.max(...lines.map((line) => line.length))).toBeLessThanOrEqual(60);
      expect(lines.join(" ").match(/Some/g)).toHaveLength(20);
    }
  });

  it("lets no page drive the terminal", () => {
    const hostile = "a\x1b]0;title\x07 b\u202e";
    const before = { "demo_open.md": page() };
    const after = {
      "demo_open.md": page({ text: hostile, c: hostile }),
      [`${hostile}.md`]: page({ text: hostile }),
    };
    expect(reviewText(reviewOf(before, after), { isColoured: false })).not.toMatch(/[^\P{Cc}\n]|\u202e/u);
  });

  it("tells one cause once, and what was compared", () => {
    const library = roffLibrary(5);
    const review = reviewOf(library, {
      "include/demo.h": library["include/demo.h"].replaceAll("char", "void"),
    });
    expect(reviewText(review, { isColoured: false })).toMatch(
      /1 warning in 5 places\n\nman\/demo_1.3:.*\n {2}Also at man\/demo_2.3:8 \(demo_2\),.*\n5 prototypes compared with 1 header\.$/s,
    );
  });
});

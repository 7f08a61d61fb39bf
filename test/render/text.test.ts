import { describe, expect, it } from "vitest";
import { parse, renderRoff, renderText } from "../../src/library.js";
import { DATE, page } from "../support/pages.js";
import { findTool, mandocView } from "../support/tools.js";

const BODY = `# OPTIONS

Some words that are enough to be wrapped over a line end
at sixty columns.

## -v

Short labels hang.

## --verbose

Long ones stand alone.

1. first
2. second

Still inside.

##

    code  keeps\tits spaces
`;

describe("the text format", () => {
  it.skipIf(!findTool("mandoc"))("is laid out line for line as mandoc lays out our roff", () => {
    const document = parse(page({ body: BODY }));
    expect(renderText(document, { date: DATE, width: 60 })).toBe(
      mandocView(renderRoff(document, { date: DATE }), 60).text,
    );
  });

  it("counts wide characters as two columns and accents as none", () => {
    const linesOf = (text) =>
      /DESCRIPTION\n(.*?)\n\n/s
        .exec(renderText(parse(page({ text })), { width: 20 }))[1]
        .split("\n")
        .map((line) => line.trim());
    expect(linesOf("日本語 日本語 日本語")).toEqual(["日本語 日本語", "日本語"]);
    expect(linesOf("日本語日本語日本語")).toEqual(["日本語日本語", "日本語"]);
    expect(linesOf("e\u0301e\u0301e\u0301e\u0301e\u0301e\u0301 abcdef")).toHaveLength(1);
  });
});

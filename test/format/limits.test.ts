import { describe, expect, it } from "vitest";
import { check, parse, renderHtml, renderRoff, renderText } from "../../src/library.js";
import { OPTION_MANUAL, option, RETRY } from "../support/manuals.js";
import { page } from "../support/pages.js";
import { PATHOLOGICAL_UNITS } from "../support/pathological.js";

describe("limits", () => {
  it("refuse a page over 4 MiB", () => {
    expect(() => parse(page({ text: "a".repeat(4 * 1024 * 1024) }))).toThrow(/page\.md:1: .*4 MiB/);
  });

  it.each([
    ["lists", (depth) => `${"- ".repeat(depth)}a`],
    ["emphasis", (depth) => `${"*a ".repeat(depth)}b${" c*".repeat(depth)}`],
  ])("refuse %s nested past 16 levels", (_name, nested) => {
    expect(parse(page({ text: nested(16) })).blocks.length).toBeGreaterThan(0);
    expect(() => parse(page({ text: nested(17) }))).toThrow(/page\.md:20: .*16 levels/);
  });
});

// No clock is read here: `npm run bench` measures growth. Quadratic work on these would not finish at all.
describe("a long run", () => {
  it.each(PATHOLOGICAL_UNITS)("of %j is converted to its end, in every format", (unit) => {
    const source = page({ text: `a ${unit.repeat(70_000 / unit.length)}\n\nlast` });
    const document = parse(source);
    for (const output of [
      renderRoff(document),
      renderRoff(document, { exact: true }),
      renderText(document),
      renderHtml(document),
    ]) {
      expect(output.slice(-400)).toContain("fopen");
    }
    expect(check({ "demo_open.md": source }).length).toBeLessThan(5000);
  });

  it.each(["\n", "\n|", "--a ", "(added in 1.0) ", "`%GLOBALS` ", "## a\n", "a  <"])(
    "of %j in an option's text is checked",
    (unit) => {
      const text = `a ${unit.repeat(150_000 / unit.length)}\n\nthe the end`;
      expect(check({ ...OPTION_MANUAL, [RETRY]: option({ text }) }).map(({ rule }) => rule)).toContain(
        "doubled-word",
      );
    },
  );
});

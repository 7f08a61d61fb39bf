import { describe, expect, it } from "vitest";
import * as library from "../../dist/library.mjs";
import { page } from "../support/pages.js";

const { check, importRoff, parse, renderRoff } = library;

describe("the library", () => {
  it("exports just what it promises to keep", () => {
    expect(Object.keys(library).sort()).toEqual([
      "CurldownError",
      "check",
      "importRoff",
      "parse",
      "renderHtml",
      "renderRoff",
      "renderText",
    ]);
  });

  it("names the file, the line and the rule of a page that it cannot render", () => {
    expect(() => parse(page({ Protocol: ["HTPP"] }), { fileName: "a.md" })).toThrow(
      expect.objectContaining({ file: "a.md", line: 10, rule: "unknown-protocol" }),
    );
  });

  it("imports a man page, or names the page that a stub stands for", () => {
    const { markdown, problems } = importRoff(".TH a 1 2020 tide\n.SH NAME\na \\- b\n.XY\n", {
      fileName: "a.1",
    });
    expect(parse(markdown).meta).toMatchObject({ title: "a", section: "1", source: "tide" });
    expect(problems).toMatchObject([{ file: "a.1", line: 4, severity: "error" }]);
    expect(importRoff(".so man1/b.1\n")).toEqual({ aliasOf: "man1/b.1", problems: [] });
  });

  it("names a wrong option", () => {
    expect(() => importRoff("", { licence: "MIT" })).toThrow("licence is not known");
    expect(() => check({}, { referencePrefixes: "a" })).toThrow("referencePrefixes must be a list");
    expect(() => check({}, { rules: { nope: "off" } })).toThrow("rules.nope is not known");
    expect(() => renderRoff(parse(page()), { date: new Date() })).toThrow("YYYY-MM-DD");
  });
});

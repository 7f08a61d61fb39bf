import { describe, expect, it } from "vitest";
import * as library from "../../dist/library.mjs";
import { page } from "../support/pages.js";

const { check, parse, renderRoff } = library;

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

  it("names a wrong option", () => {
    expect(() => check({}, { referencePrefixes: "a" })).toThrow("referencePrefixes must be a list");
    expect(() => check({}, { rules: { nope: "off" } })).toThrow("rules.nope is not known");
    expect(() => renderRoff(parse(page()), { date: new Date() })).toThrow("YYYY-MM-DD");
  });
});

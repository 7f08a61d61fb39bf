import { describe, expect, it } from "vitest";
import { importRoff, parse } from "../../src/library.js";
import { manPage } from "./roff-pages.js";

const comment = (...lines) => lines.map((line) => `.\\" ${line}\n`).join("");
const topOf = (roff, options = {}) => importRoff(roff, options).markdown.split("\n# NAME")[0];
const IDENTITY = "Title: tide\nSection: 3\nSource: libtide\nDate: 2020-01-01\nFonts: man-pages\n---\n";

describe("an imported header", () => {
  it("takes the copyright and the licence out of a boxed comment", () => {
    const box = comment(
      "*****",
      "*  _|_|_|_ ",
      "* Copyright (C) 2001, Al <al@x.test>",
      "*",
      "* See the file COPYING.",
      "*",
      "* SPDX-License-Identifier: MIT",
      "*****",
    );
    expect(topOf(box + manPage("a"), { copyright: "Other", license: "0BSD" })).toBe(
      `---\nc: Copyright (C) 2001, Al <al@x.test>\nSPDX-License-Identifier: MIT\n${IDENTITY}`,
    );
  });

  it("keeps every holder, and a licence's text where nothing names it", () => {
    const lines = [
      "Copyright 1993 Al",
      "and Copyright 2006 Bo",
      "",
      "Keep the above",
      "copyright notice and this text.",
    ];
    expect(topOf(comment(...lines) + manPage("a"))).toBe(
      `---\nc: Copyright 1993 Al; Copyright 2006 Bo\n${IDENTITY}\n<!--\nKeep the above\ncopyright notice and this text.\n-->\n`,
    );
  });

  it("follows a notice onto the next line", () => {
    const lines = ["Copyright (c) 1983, 1991", "The Tide Trust", "and Bo <bo@x.test>.", "Modified by Al"];
    expect(topOf(comment(...lines) + manPage("a"))).toBe(
      `---\nc: Copyright (c) 1983, 1991 The Tide Trust and Bo <bo@x.test>.\n${IDENTITY}\n<!-- Modified by Al -->\n`,
    );
  });

  it("invents neither, but takes them when they are given", () => {
    expect(topOf(manPage("a"))).toBe(`---\n${IDENTITY}`);
    expect(topOf(manPage("a"), { copyright: "Al: #1\nTitle: x", license: "MIT" })).toBe(
      `---\nc: "Al: #1 Title: x"\nSPDX-License-Identifier: MIT\n${IDENTITY}`,
    );
  });

  it.each([
    ['.TH "TIDE\\-X" "3ssl" "1 May" "lib tide: 1.0" "Manual"', ["TIDE-X", "3ssl", "lib tide: 1.0"], 0],
    ['.TH tide 1 "" "" "Tide Manual"', ["tide", "1", ""], 0],
    [".TH tide 3 12 March 2004 libtide 1.2 Tide Manual", ["tide", "3", "libtide 1.2"], 1],
    [".TH tide 3 Mar 12, 2004 libtide", ["tide", "3", "libtide"], 1],
    ['.TH tide 3 "12 Mar 2004 "libtide 1.2" "Manual"', ["tide", "3", "libtide 1.2"], 1],
    ['.TH tide(3) "1 Jun" "libtide" "Manual"', ["tide", "3", "libtide"], 1],
    ['.TH\ttide\t3\t"1 Jun"\tlibtide', ["tide", "3", "libtide"], 0],
    ['.TH tide 3 2004 "May" "Manual"', ["tide", "3", "May"], 0],
    ['.TH tide 3 2004 "libtide" "1.2"', ["tide", "3", "libtide"], 0],
    [".TH tide", ["tide", "5", ""], 1],
    ["", ["file", "5", ""], 2],
  ])("reads %j, with a notice for each field that it fills in", (line, [title, section, source], notices) => {
    const { markdown, problems } = importRoff(`${line}\n.SH NAME\na \\- b\n`, { fileName: "man/file.5.gz" });
    expect(parse(markdown).meta).toMatchObject({ title, section, source });
    expect(problems.map(({ severity }) => severity)).toEqual(Array(notices).fill("notice"));
  });

  it.each([
    ['.BR b "(3), " a "(3)," c "(1), "', ["b (3)", "a (3)", "c (1)"]],
    [".BR b(3)\n.BR a(3).", ["b (3)", "a (3)"]],
    ["\\fIb(3)\\fP, RFC 9110", ["b (3)", "RFC 9110"]],
    [".BR a (3)\nand\n.BR b (3)", []],
    ["The manual.", []],
    [".BR a (3)\n.SH AUTHOR\nAl", []],
    ["", []],
  ])("makes cd2nroff's See-also of %j only if it is a plain list at the end", (roff, seeAlso) => {
    const { markdown, problems } = importRoff(manPage(`a\n.SH "SEE ALSO"\n${roff}`, "libcurl"));
    expect([parse(markdown).meta.seeAlso, problems]).toEqual([seeAlso, []]);
    expect(markdown.includes("# SEE ALSO")).toBe(seeAlso.length === 0);
  });
});

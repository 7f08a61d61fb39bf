import { describe, expect, it } from "vitest";
import { check, parse, renderRoff } from "../../src/library.js";
import { DATE, page } from "../support/pages.js";
import { findingsIn, fixed } from "../support/rules.js";

const CLEAN = page({ Protocol: ["HTTP", "FTP"], "Added-in": "7.10", text: "Café – €." });
const PROTOCOLS = "Protocol:\n  - HTTP\n  - FTP";
const roffOf = (content, exact = false) => renderRoff(parse(content), { date: DATE, exact });
const errorsIn = (content) =>
  findingsIn(content)
    .filter(({ severity }) => severity === "error")
    .map(({ rule }) => rule);

/** With whether cd2nroff's build would break. */
const SAVED = [
  ["a byte-order mark", `\ufeff${CLEAN}`, true],
  ["CRLF", CLEAN.replaceAll("\n", "\r\n"), false],
  ["CR", CLEAN.replaceAll("\n", "\r"), true],
  ["UTF-16", Buffer.from(`\ufeff${CLEAN}`, "utf16le"), true],
  ["big-endian UTF-16 with no mark", Buffer.from(CLEAN, "utf16le").swap16(), true],
  ["Windows-1252", Buffer.from(CLEAN.replace("–", "\x96").replace("€", "\x80"), "latin1"), false],
  ["no final newline", CLEAN.trimEnd(), false],
  ["blank lines and a comment above", `\n<!--\nTitle: no\n-->\n\n${CLEAN}`, false],
  ["an underlined note above", `Note\n---\n\n${CLEAN}`, true],
  ["a colon in the copyright line", CLEAN.replace("Project", "Project: see #1, <a@example.com>"), false],
  ["keys in any case", CLEAN.replace("Title", "TITLE").replace("See-also", "see-Also"), false],
];
const TYPED = [
  ["a flow list", CLEAN.replace(PROTOCOLS, 'Protocol: [HTTP, "FTP"]')],
  ["a flow list over lines", CLEAN.replace(PROTOCOLS, "Protocol: [\n  HTTP,\n  FTP\n]")],
  ["names after the key", CLEAN.replace(PROTOCOLS, "Protocol: HTTP, FTP")],
  ["an unindented list", CLEAN.replaceAll("  - ", "- ")],
  ["a tab-indented list", CLEAN.replaceAll("  - ", "\t- ")],
  ["names in any case", CLEAN.replace("HTTP", "http")],
  ["a quoted version", CLEAN.replace("7.10", '"7.10"')],
  ["trailing spaces", CLEAN.replace("7.10", "7.10 ").replace("FTP", "FTP\t")],
  ["a blank line", CLEAN.replace("Title", "\nTitle")],
  ["a space before the colon", CLEAN.replace("Title:", "Title :")],
];
const COMMENTED = CLEAN.replace("Title", "# why\nTitle").replace("7.10", "7.10 # long ago");

describe("a file as people save it", () => {
  it.each([...SAVED, ...TYPED.map((row) => [...row, true]), ["comments", COMMENTED, true]])(
    "with %s gives the clean file's page",
    (_name, content, breaksScript) => {
      expect(roffOf(content)).toBe(roffOf(CLEAN));
      expect(roffOf(content, true)).toBe(roffOf(CLEAN, true));
      expect([...new Set(errorsIn(content))]).toEqual(breaksScript ? ["cd2nroff-header"] : []);
    },
  );

  it.each(TYPED)("with %s is fixed to the clean file", (_name, content) =>
    expect(fixed(content).toString()).toBe(CLEAN),
  );

  it("keeps its header's comments through fix", () => expect(fixed(COMMENTED).toString()).toBe(COMMENTED));

  it("with a quoted title is warned of the quotes that cd2nroff prints", () => {
    const quoted = CLEAN.replace("Title: demo_open", "Title: 'demo_open'");
    expect(roffOf(quoted)).toBe(roffOf(CLEAN));
    expect(findingsIn(quoted)).toContainEqual(
      expect.objectContaining({ rule: "cd2nroff-header", severity: "warning", line: 4 }),
    );
  });

  it("with decomposed accents gives the composed ones", () =>
    expect(roffOf(CLEAN.normalize("NFD"))).toBe(roffOf(CLEAN)));

  it("keeps its UTF-8 beside a byte that is not", () => {
    const mixed = Buffer.concat([Buffer.from(`${CLEAN}\nCafé`), Buffer.from(" na\xefve\n", "latin1")]);
    expect(roffOf(mixed)).toMatch(/Caf\\\[u00E9\] na\\\[u00EF\]ve/s);
  });
});

describe("what counts as a page", () => {
  it.each([
    ["plain markdown", "# Title\n\nText.\n\n---\n\nMore.\n"],
    ["front matter", "---\ntitle: Hello\nsection: guides\nsource: blog\n---\n"],
    ["one of curl's option files", "---\nc: x\nLong: ech\nSee-also:\n  - doh\nProtocols: HTTPS\n---\n"],
    ["a page quoted in a code block", `How to write one:\n\n~~~\n${CLEAN}~~~\n`],
    ["an empty file", ""],
    ["binary data", Buffer.from([0, 1, 2, 255, 254])],
  ])("is not %s", (_name, content) => expect(check({ "a.md": content })).toEqual([]));

  it.each([
    ["no Title", page({ Title: undefined }), 11],
    ["a misspelt Section", CLEAN.replace("Section", "Sectoin"), 5],
    ["a Section that is a path", page({ Section: "../3" }), 5],
    ["no opening line", CLEAN.slice(4), 1],
    ["no closing line", CLEAN.replace("7.10\n---", "7.10"), 1],
    ["an item without its dash", CLEAN.replace("- FTP", "FTP"), 11],
    ["an unclosed quote", CLEAN.replace("7.10", '"7.10'), 12],
  ])("is a file with %s, and it gets an error", (_name, content, line) => {
    expect(check({ "a.md": content })).toMatchObject([{ rule: "broken-header", severity: "error", line }]);
  });
});

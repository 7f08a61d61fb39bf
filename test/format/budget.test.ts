import { describe, expect, it } from "vitest";
import { runScript } from "../../src/cd2nroff/script.js";
import { check, parse } from "../../src/library.js";
import { FOLDER, OPTION_MANUAL, option, RETRY } from "../support/manuals.js";
import { DATE, page } from "../support/pages.js";

const row = (cell, count) => `${`|${cell}`.repeat(count)}|\n`;
const table = (columns, rows, cells) => row("a", columns) + row("-", columns) + row("x", cells).repeat(rows);
const links = (count, length) => `${"[a] ".repeat(count)}\n\n[a]: https://example.com/${"x".repeat(length)}`;
const LONG_VERSION = `1${".1".repeat(5000)}`;
const limitsIn = (files) => check(files).filter(({ rule }) => rule === "page-limit");

describe("a page is refused, with its file and the limit,", () => {
  it.each([
    [
      "for sparse tables",
      { text: `${table(250, 250, 1)}\n`.repeat(25) },
      /empty cells of tables .* limit of [\d,]+ char/,
    ],
    ["for links that repeat a long address", { text: links(7500, 30_000) }, /Links to definitions/],
    ["for list items", { text: "- a\n".repeat(160_000) }, /limit of 150,000 paragraphs, list items/],
    ["for definitions", { text: "a\n: b\n\n".repeat(110_000) }, /limit of 150,000/],
    ["for marks", { text: "[".repeat(310_000) }, /limit of 150,000/],
    ["for long quotes inside quotes", { text: "> ".repeat(16) + "a\n".repeat(20_000) }, /limit of 150,000/],
    ["for links, which cost more than marks", { text: links(60_000, 1) }, /limit of 150,000/],
    ["for header values", { Protocol: "a,".repeat(310_000) }, /limit of 150,000/],
    ["for lines", { text: "\n".repeat(400_001) }, /limit of 400,000 lines/],
    ["for words", { text: "a ".repeat(1_000_001) }, /limit of 1,000,000 words/],
    [
      "for placeholders",
      { "Added-in": LONG_VERSION, body: "# &#37;AVAILABILITY%\n".repeat(100) },
      /Placeholders/,
    ],
    [
      "for placeholders that only the exact style sees",
      { "Added-in": LONG_VERSION, body: `\`\`\`\n${"# %AVAILABILITY%\n".repeat(100)}\`\`\`\n` },
      /Placeholders/,
    ],
  ])("%s", (_name, fields, message) => {
    expect(() => parse(page(fields))).toThrow(new RegExp(`^page\\.md:\\d+: .*${message.source}`));
  });
});

it("a large table and many links to one address are well inside the limits", () => {
  const text = `${table(20, 2000, 20)}\n${table(10, 300, 1)}\n${links(500, 200)}`;
  expect(parse(page({ text })).blocks.filter(({ kind }) => kind === "table")).toHaveLength(2);
});

it("cd2nroff refuses placeholders that repeat a long header", () => {
  const source = page({ "Added-in": LONG_VERSION, body: "# %AVAILABILITY%\n".repeat(100) });
  expect(runScript("a.md", source, DATE)).toMatchObject({
    page: undefined,
    diagnostics: [{ message: expect.stringContaining("past the limit") }],
  });
});

describe("an option manual", () => {
  const options = (count, fields) =>
    Object.fromEntries(
      Array.from({ length: count }, (_, n) => [`${FOLDER}/o${n}.md`, option({ Long: `o${n}`, ...fields })]),
    );

  it("has one page's limits for all its files", () => {
    const [finding] = limitsIn({ ...OPTION_MANUAL, ...options(3, { text: "\n".repeat(150_000) }) });
    expect(finding).toMatchObject({
      file: `${FOLDER}/mainpage.idx`,
      message: expect.stringContaining("400,000"),
    });
    const marks = limitsIn({ ...OPTION_MANUAL, ...options(2, { text: "[".repeat(80_000) }) });
    expect(marks.map(({ message }) => message)).toEqual(Array(2).fill(expect.stringContaining("its share")));
  });

  it("cannot repeat its list of global options without end", () => {
    const text = "`%GLOBALS` ".repeat(5000);
    const files = { ...OPTION_MANUAL, ...options(100, { Scope: "global" }), [RETRY]: option({ text }) };
    expect(limitsIn(files).map(({ file }) => file)).toEqual([RETRY]);
  });
});

import { describe, expect, it } from "vitest";
import { offers } from "../../src/document/reader.js";
import { check, parse, renderRoff, renderText } from "../../src/library.js";
import { Project, pagesOf } from "../../src/project/project.js";
import { memorySnapshot } from "../../src/snapshot/memory-snapshot.js";
import { DATE } from "../support/pages.js";
import { findingsIn, withFix } from "../support/rules.js";

const PATH = "man/tide.3.md";
const NAME = "# NAME\n\ntide - read a table\n";
const yaml = (...fields) => `---\n${fields.join("\n")}\n---\n\n`;
const withText = (text) => `${yaml("title: tide", "section: 3")}${NAME}\n# DESCRIPTION\n\n${text}\n`;
const pageAt = (path, source) =>
  pagesOf(new Project(memorySnapshot(new Map([[path, source]])), {}).documents)[0];
const treeOf = (source) => parse(source, { fileName: PATH });
const shown = (source) => renderText(treeOf(source), { date: DATE });
const kindsOf = (source) => treeOf(source).blocks.flatMap(({ kind }) => (kind === "space" ? [] : kind));

describe("a page written for pandoc", () => {
  const FULL = { title: "TIDE", section: "3", source: "tide 1.0", volume: "Tide Manual", date: "May 2024" };

  it.each([
    [
      yaml(
        "date: May 2024",
        "footer: tide 1.0",
        'header: "Tide Manual"',
        "layout: page",
        "section: 3",
        "title: TIDE",
      ),
      FULL,
    ],
    ["% TIDE(3) tide 1.0 | Tide Manual\n% Ann\n% May 2024\n\n", FULL],
    ['% TIDE 3 "May 2024" "tide 1.0" "Tide Manual"\n\n', FULL],
    [yaml("title: tide\\_x(3)", "tagline: A manual"), { title: "tide_x", section: "3" }],
    [yaml("layout: page"), { title: "tide", section: "3" }],
    [yaml("title: tide", "author:", "  - name: Ann", "    title: Dr", "what is this"), { title: "tide" }],
    ["\n---\ntitle: tide\nSPDX-License-Identifier: MIT\n...\n\n", { title: "tide", section: "3" }],
    ["", { title: "tide", section: "3" }],
  ])("may start with %j", (header, meta) => {
    const page = pageAt(PATH, header + NAME);
    expect(page).toMatchObject({ meta, outputStem: "tide", fault: undefined, nameLine: { names: ["tide"] } });
    expect([offers(page, "cd2nroff"), offers(page, "curldown-header")]).toEqual([false, false]);
    expect(shown(header + NAME)).toMatch(/\nNAME\n +tide - read a table\n/);
  });

  it("needs no section in its file's name, and credits its authors", () => {
    const source = `% tide(1)\n% Ann; Bob\n\n${NAME}`;
    expect(pageAt("tide.md", source).meta.section).toBe("1");
    expect(shown(source)).toMatch(/AUTHORS\n +Ann; Bob\n/);
  });

  it.each([
    ["news/release-2.1.md", `${yaml("title: Release 2.1", "date: 2024-05-01")}# Changes\n\nMany.\n`],
    ["CHANGES.1.md", "# Changes\n\nMany.\n"],
    ["talk.md", "% A talk\n% Ann\n\n# Name\n\nAnn\n"],
    ["fields.md", `${yaml("title: Fields")}${NAME}`],
  ])("is not %s", (path, source) => expect(pageAt(path, source)).toBeUndefined());

  it.each([
    [PATH, yaml("Title: tide", "Section: 3")],
    [PATH, yaml("title: tide", "section: 3", "source: tide")],
    ["tide.md", yaml("title: tide", "section: 3")],
  ])("is not %s with %j, which is curldown", (path, header) => {
    expect(offers(pageAt(path, header + NAME), "curldown-header")).toBe(true);
  });

  it("is told of a header that is never closed", () => {
    expect(pageAt(PATH, `---\ntitle: tide\n\n${NAME}`)?.fault?.message).toContain("never closed");
  });

  it("is not held to cd2nroff's rules", () => {
    expect(
      check({ [PATH]: withText("One.  Two < three.\n\n```c\nf();\n```\n\n### Small\n\nText.") }),
    ).toEqual([]);
  });
});

describe("pandoc's markdown", () => {
  it.each([
    "# tide(3)\n\n## NAME\n\ntide - read a table\n\n## Description {#more}\n\n### Tables\n\nText.\n",
    "NAME\n----\n\ntide - read a table\n\nDescription\n---\n\n### Tables\n\nText.\n",
    "tide(3) -- read a table\n====\n\n## Description\n\n### Tables\n\nText.\n",
    "{% include setup %}\n\n# NAME\n\ntide - read a table\n\n# Description\n\n## Tables\n\nText.\n",
  ])("has its sections at the level of NAME: %j", (source) => {
    expect(kindsOf(source)).toEqual(["section", "paragraph", "section", "subheading", "paragraph"]);
    expect(shown(source)).toMatch(/\nNAME\n +tide - read a table\n\nDescription\n/);
    expect(pageAt(PATH, source).nameLine).toMatchObject({ names: ["tide"], description: "read a table" });
  });

  it.each([
    ["*path*\n:\tA file.", /\n {7}path +A file\.\n/],
    ["*path*\n\n  ~ A file.", /\n {7}path +A file\./],
    ["| tide -a\n| tide -b", /tide -a\n +tide -b/],
    ["Name  Size\n----  ----\nx     1", /Name {2}Size\n +---- {2}----\n +x {5}1/],
    ["A \\<path\\>, \\-x and `\\<`.", /A <path>, -x and \\<\./],
    ["**FLAG **\n:   On.", /FLAG +On\./],
    ["As follows:\n    one line.", /As follows: one line\./],
    ["# %PROTOCOLS%\n\nText.", /%PROTOCOLS%/],
  ])("shows %j", (text, pattern) => expect(shown(withText(text))).toMatch(pattern));

  it.each([
    "~~~ {.c}\nf();\n~~~",
    "{% highlight c %}\nf();\n{% endhighlight %}",
    "x\n:\tText.\n\n\t```c\nf();\n\t```",
  ])("has C code in %j", (text) =>
    expect(JSON.stringify(treeOf(withText(text)))).toContain('"lines":["f();"],"fence"'),
  );

  it("parts the entries of NAME so that whatis reads them all", () => {
    const roff = renderRoff(treeOf(`${NAME}\ntide_close - close it\n`), { date: DATE });
    expect(roff).toMatch(/read a table\n\.(?:PP|br)\n.*tide_close/);
  });

  it.each([
    ["#AUTHOR\n\nAnn", "\n# AUTHOR\n"],
    ["Text.\n# NOTES\n\nMore.", "Text.\n\n# NOTES"],
    ["x\n:   Text.\n# NOTES\n\nMore.", "Text.\n\n# NOTES"],
    ["Give a <path> here.", "\\<path\\>"],
  ])("loses text in %j, and is told so", (text, mended) => {
    const source = withText(`Start.\n\n${text}`);
    const findings = findingsIn(source, {}, PATH);
    expect(findings.map(({ rule }) => rule)).toEqual(["pandoc-lost-text"]);
    expect(withFix(source, findings[0]).toString()).toContain(mended);
  });

  it("may have footnotes and HTML, which pandoc handles", () => {
    const text = "A note[^1] in <table><tr><td>a cell</td></tr></table>.\n\n[^1]: The note.";
    expect(check({ [PATH]: withText(text) })).toEqual([]);
  });

  it("has none of pandoc's pitfalls when it is ronn's", () => {
    expect(check({ [PATH]: "tide(3) -- read a table\n====\n\n## SYNOPSIS\n\n`tide` <file>\n" })).toEqual([]);
  });

  it("refers to a page through a link to its HTML", () => {
    const files = {
      [PATH]: withText("See [`tide_a`(1)](tide_a.1.html)."),
      "man/tide_a.3.md": NAME.replace("tide", "tide_a"),
    };
    expect(check(files)).toMatchObject([{ rule: "wrong-section" }]);
  });

  it("is told which stars break a bold prototype", () => {
    expect(check({ [PATH]: withText("**sort(struct node **head, int n)**") })).toMatchObject([
      { message: expect.stringContaining("Write `\\*\\*head`") },
    ]);
  });

  it("is told of the stars of two products, which pandoc pairs", () => {
    expect(check({ [PATH]: withText("From size*count to rows*cols.") })).toMatchObject([
      { rule: "formula-stars" },
    ]);
  });
});

import { describe, expect, it } from "vitest";
import { check, parse, renderHtml, renderRoff, renderText } from "../../src/library.js";
import { DATE, page } from "../support/pages.js";
import { findingsIn, rulesIn } from "../support/rules.js";
import {
  findTool,
  folded,
  formatterWarnings,
  isIndexable,
  mandocView,
  manView,
  withoutGuards,
} from "../support/tools.js";

const LONG_CELL = "many words that no narrow column could hold on one line of a terminal, and then more";

/** The source, the lines that a reader sees, and a part of the HTML. */
const CASES = [
  ["Key | Use\n-|-:\n_ | .x\n`a\\|b` | 7", "Key   Use\n_      .x\na|b     7", '<td class="right">7</td>'],
  ["A | B\n-|-\none<br>two | c", "A     B\none   c\ntwo", "one<br>two"],
  ["Say:\n> Keep it\n> safe.\n\nDone.", "Say:\n\n    Keep it safe.\n\nDone.", "<blockquote>\n<p>Keep it"],
  ["> [!WARNING]\n> Hot.", "    Warning\n    Hot.", "<strong>Warning</strong><br>"],
  [
    "**-f**\n: Skip it.\n\n**--slower**\n: Wait.",
    "-f     Skip it.\n\n--slower\n       Wait.",
    "<dt><strong>-f</strong></dt>",
  ],
  ["one\\\ntwo  \nthree<br>\nfour", "one\ntwo\nthree\nfour", "one<br>two<br>three<br>"],
  ["a &lt; b &amp; &#65;&copy;", "a < b & A©", "a &lt; b &amp; A©"],
  [
    "Read [it][g].\n\n[g]: https://example.com/g",
    "Read it <https://example.com/g>.",
    'href="https://example.com/g"',
  ],
  ["See [below](#name) and [close](demo_close.md).", "See below and close.", "below"],
  ["- Open.\n\n    Then *wait*.", "• Open.\n\n  Then wait.", "<p>Then <em>wait</em>.</p>"],
  ["+ a\n+ b", "• a\n\n• b", "<ul>"],
  ["3) a\n3) b", "3.  a\n\n4.  b", '<li value="4">'],
  ["1. a\n1. b", "1.  a\n\n2.  b", '<li value="2">'],
  ["Limits\n------\n\nTen.", "Limits Ten.", "<h3"],
  ["## Limits ##\n\nTen.", "Limits Ten.", "<h3"],
  ["**--tag**=_name_", "--tag=name", "=<em>name</em>"],
  ["It is __never__ safe.", "It is never safe.", "<strong>never</strong>"],
  ["***xx** yy*", "xx yy", "<strong><em>xx</em></strong><em> yy</em>"],
  ["It is 1024*1024*8.", "It is 1024*1024*8.", "1024*1024*8"],
  [
    "Press <kbd>Enter</kbd>, <b>now</b>: 2<sup>8</sup>",
    "Press Enter, now: 2^8",
    "<code>Enter</code>, <strong>now",
  ],
  ["Give <code> a <file>.", "Give <code> a <file>.", "&lt;code&gt; a &lt;file&gt;"],
  ["**--mid**\n    Go *half* way.", "--mid Go half way.", "<em>half</em>"],
  ["a\n\n***\n\nb", "a\n\n————————\n\nb", "<hr>"],
];

const documentOf = (text) => parse(page({ text }));
const description = (text) =>
  /DESCRIPTION\n+(.*?)\n+PROTOCOLS/s
    .exec(text)[1]
    .replace(/^ {7}| +$/gm, "")
    .replaceAll("·", "•");
const hasFormatters = findTool("mandoc") && findTool("man") && findTool("groff");

describe.each(CASES)("%j", (text, seen, html) => {
  const document = documentOf(text);

  it("is shown in text and HTML", () => {
    expect(description(renderText(document))).toBe(seen);
    expect(renderHtml(document)).toContain(html);
  });

  it.skipIf(!hasFormatters)("is shown by mandoc and man, with no warning", () => {
    const roff = renderRoff(document, { date: DATE });
    expect([mandocView(roff).text, manView(roff)].map(description)).toEqual([seen, seen]);
    expect(formatterWarnings(roff)).toBe("");
  });

  it("draws a warning only while cd2nroff's output is shipped", () => {
    const warnings = (config) =>
      findingsIn(page({ text }), config).filter(({ severity }) => severity !== "notice");
    expect(warnings({})).not.toEqual([]);
    expect(warnings({ cd2nroff: false })).toEqual([]);
  });
});

describe("what a man page cannot show, or GitHub shows otherwise", () => {
  it.each([
    ["![a](https://example.com/a.png)", "unshown-markup"],
    ["It is ~~safe~~.", "unshown-markup"],
    ["Yes[^1].\n\n[^1]: No.", "unshown-markup"],
    ["<table>\n<tr><td>a</td></tr>\n</table>", "unshown-markup"],
    ["a | b\n-|-\nx | y | z", "unshown-markup"],
    ["##item", "github-differs"],
    ["Run this:\n    demo --now", "github-differs"],
    ["Match logs/*/a and logs/*/b.", "github-differs"],
    ["## Retry\n    if the version is \\>= 2", "escape-in-code"],
  ])("%j draws one finding", (text, rule) =>
    expect(rulesIn(page({ text }), { cd2nroff: false })).toEqual([rule]),
  );

  it("a header between dashes is a page with an error", () => {
    expect(check({ "a.md": page().replaceAll("---", "—") })).toMatchObject([
      { rule: "broken-header", line: 1, message: expect.stringContaining("three hyphens") },
    ]);
  });
});

describe.skipIf(!hasFormatters)("under groff", () => {
  it("a wide table wraps within 80 columns, and keeps its words", () => {
    const roff = renderRoff(documentOf(`## item\n\nKey | Use\n-|-\nlong | ${LONG_CELL}`), { date: DATE });
    for (const text of [manView(roff), mandocView(roff, 78).text]) {
      expect(folded(text.replace(/\u2010\n */g, ""))).toContain(`long ${LONG_CELL}`);
      expect(text).not.toMatch(/^.{81}/m);
    }
  });

  it.each([
    "DEMO_CONFIGURATION_INFORMATION",
    "(*demo_configuration_information*)",
    "--configuration-information",
    "https://example.com/documentation/information",
    "`internationalization`",
    "internationalization(3)",
    "configurationInformation",
  ])("%s is never split, wherever it falls in the line", (word) => {
    const text = Array.from({ length: 36 }, (_, count) => `${"a ".repeat(count)}${word} a`).join("\n\n");
    expect(manView(renderRoff(documentOf(text)))).not.toContain("\u2010");
  });

  it("characters that must paste are written as glyphs", () => {
    const text = "~a ^b `c'd`\n\n## ~e\n\n~~~\n'f' `g` --h ~ ^\n~~~";
    const roff = renderRoff(documentOf(text), { date: DATE }).split("DESCRIPTION")[1];
    expect(roff).not.toMatch(/['`~^]|(?<!\\)-/);
    expect(withoutGuards(roff)).toContain("'f' `g` --h ~ ^");
    expect(manView(renderRoff(documentOf(text)))).toContain("'f' `g` --h ~ ^");
  });
});

describe.skipIf(!findTool("lexgrog"))("a NAME line", () => {
  it.each([
    "demo_open - a demo",
    "**demo_open**, `demo_reopen` - a demo",
    "demo_open\n- a demo",
    "demo_open -- a demo",
    "demo_open: a demo",
    "demo_open",
    "demo_open -",
    "demo_open-a demo",
    "demo_open now - a demo",
    "demo_open\n\nmore - a demo",
  ])("%j draws a warning if lexgrog cannot read it, and only then", (line) => {
    const source = page().replace("demo_open - a demo", line);
    expect(rulesIn(source).includes("unreadable-name")).toBe(!isIndexable(renderRoff(parse(source))));
  });

  it.each(["demo_open – a demo", "demo_open &mdash; a demo"])(
    "%j draws a warning, since lexgrog cannot read what cd2nroff makes of it",
    (line) => {
      const source = page().replace("demo_open - a demo", line);
      expect(rulesIn(source)).toContain("unreadable-name");
      expect(isIndexable(renderRoff(parse(source), { exact: true }))).toBe(false);
      expect(rulesIn(source, { cd2nroff: false })).not.toContain("unreadable-name");
      expect(isIndexable(renderRoff(parse(source)))).toBe(true);
    },
  );
});

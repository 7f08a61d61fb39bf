import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { check, importRoff } from "../../src/library.js";
import { seeded } from "../support/arbitrary.js";
import { findTool, githubHtml } from "../support/tools.js";
import { lookOf } from "./judge.js";
import { imported, manPage, rebuild } from "./roff-pages.js";

const r = String.raw;
const hasMandoc = findTool("mandoc");
const fontsOf = (body) => /^Fonts: (.*)/m.exec(importRoff(manPage(body)).markdown)[1];
const synopsis = (...lines) => [".SH SYNOPSIS", ".nf", ...lines, ".fi"].join("\n");
const fence = (info, ...lines) => [`# SYNOPSIS\n\n~~~${info}`, ...lines, "~~~"].join("\n");

/** Name, roff, its markdown, and its `Fonts`. */
const CASES = [
  ["references and functions", ".BR ls (1)\nor\n.BR tide ().", "ls(1) or tide().", "man-pages"],
  ["italic references", ".IR ls (1)", "ls(1)", "man-pages, italic references"],
  ["roman references", "ls(1) or \\fBcp\\fP(1)", "ls(1) or **cp**(1)", "man-pages, plain references"],
  [
    "one roman reference among many",
    `${".BR a (1)\n".repeat(4)}b(1)`,
    r`a(1) a(1) a(1) a(1) b\(1)`,
    "man-pages",
  ],
  ["a name that needs escapes", ".BR __a__ (3)", r`**\_\_a__**(3)`, "man-pages"],
  ["a tag", '.TP\n.BI DEEP " depth"\na', "## DEEP *depth*\n\na", "man-pages"],
  ["a tag with roman in it", '.TP\n.BR \\-a ", " \\-b\na', "## **-a**, **-b**\n\na", "man-pages"],
  ["a roman tag", ".IP a\nb", "## a\n\nb", "man-pages, plain tags"],
  ["constant width", r`\f(CWa\fP`, "`a`", "man-pages, plain code"],
  [
    "a prototype",
    synopsis(
      '.BI "int f(struct s *" a ", int (*" hook ")(size, void *), char " b "[], ...);"',
      '.BR "#define X 1" " /* one */"',
    ),
    fence("c", "int f(struct s *a, int (*hook)(size, void *), char b[], ...);", "#define X 1 /* one */"),
    "man-pages",
  ],
  [
    "a bold prototype",
    synopsis(".B int f(int a);"),
    fence("c", "int f(int a);"),
    "man-pages, bold parameters",
  ],
  [
    "a prototype that departs",
    synopsis('.BI "int f(int " a ", int " b ", int " c ", int d);"'),
    fence('c bold="d"', "int f(int a, int b, int c, int d);"),
    "man-pages",
  ],
  [
    "a roman structure below a prototype",
    synopsis('.BI "int f(int " a ");"', "", "struct s {", "  int a;", "};"),
    `${fence("c", "int f(int a);")}\n\n~~~c plain\nstruct s {\n  int a;\n};\n~~~`,
    "man-pages",
  ],
  [
    "lined-up terms",
    "  \\fIsize\\fP   the size\n  \\fIhow\\fP    a mode",
    "~~~text italic-terms\n  size   the size\n  how    a mode\n~~~",
    "man-pages",
  ],
  [
    "one place of a word, and part of a word",
    ".nf\nsize or \\fIsize\\fP, \\fBx\\fP\\fINN\\fP\n.fi",
    '~~~text italic:2="size" bold:1="x" italic:1="NN"\nsize or size, xNN\n~~~',
    "man-pages",
  ],
  [
    "stars that go with their parameter",
    synopsis('.BI "int f(char " *a );'),
    fence("c", "int f(char *a);"),
    "man-pages, italic stars",
  ],
  [
    "a roman header",
    ".TS\nl l.\na\tb\n_\nc\td\n.TE",
    "| a | b |\n| --- | --- |\n| c | d |",
    "man-pages, plain headers",
  ],
  ["a subheading", r`.SS The \fIsize\fP`, "### The *size*", "man-pages"],
  ["a subheading below an item", ".TP\n.B a\nb\n.SS c\nd", "## a\n\nb\n\n### c\n\nd", "man-pages"],
  [
    "bold names in roman prototypes",
    synopsis(r`int \fBf\fP(int \fIa\fP);`, r`void *\fBg\fP (void (*\fIhook\fP)(int));`),
    fence("c", "int f(int a);", "void *g (void (*hook)(int));"),
    "man-pages, plain prototypes, bold names",
  ],
  [
    "roman prototypes outside SYNOPSIS",
    r`int f(int \fIa\fP, int \fIb\fP);`,
    "~~~c prototype\nint f(int a, int b);\n~~~",
    "man-pages, plain prototypes",
  ],
  [
    "parameters that hang below their function",
    '.SH SYNOPSIS\n.B int f(\n.RS\n.BI "char *" a ,\n.B int\n.IB b );\n.RE',
    fence("c", "int f(", "    char *a,", "    int b);"),
    "man-pages",
  ],
  [
    "a sentence below a prototype",
    synopsis('.BI "int f(int " a ");"', "", "Link with it."),
    `${fence("c", "int f(int a);")}\n\n~~~\nLink with it.\n~~~`,
    "man-pages",
  ],
  [
    "one bold word above roman ones",
    ".nf\n.BR a_long_function_name (3)\nit returns\n.fi",
    '~~~text bold="a_long_function_name"\na_long_function_name(3)\nit returns\n~~~',
    "man-pages",
  ],
  ["an e-mail address", "Jo <jo_x@x.test>", "Jo <jo_x@x.test>", "man-pages"],
  ["a name with a prefix", ".BR a::b (3)", "**a::b**(3)", "man-pages"],
  ["SEE ALSO", ".SH SEE ALSO\n.BR b (2),\n.BR a (2).", "# SEE ALSO\n\nb(2), a(2).", "man-pages"],
];

describe("an import's fonts", () => {
  it.each(CASES)("are declared once for %s", (_name, roff, body, fonts) => {
    expect({ ...imported(roff), fonts: fontsOf(roff) }).toEqual({ body, problems: [], fonts });
  });

  it.skipIf(!hasMandoc)("are the original's in all those, as mandoc sees them", () => {
    const roff = CASES.map(([, body]) => manPage(body));
    expect(roff.map((page) => lookOf(rebuild(importRoff(page).markdown)))).toEqual(roff.map(lookOf));
  });

  it.skipIf(!findTool("cmark-gfm"))("leave a prototype a C block on GitHub", () => {
    expect(githubHtml(fence('c plain italic="a"', "int f(int a);"))).toContain(
      '<code class="language-c">int f(int a);\n',
    );
  });

  it("are reported where they cannot be kept", () => {
    expect(imported(".nf\na \\f(BIboth\\fP\n.fi").problems).toEqual([
      "2 notice: `both` comes out in another font.",
    ]);
  });

  it.skipIf(!hasMandoc)("are kept or reported, whatever the words", () => {
    const word = fc.constantFrom(" ls(1) ", ..."a size f() x_y () , . -o [ *p __z".split(" "));
    const piece = fc.tuple(
      fc.constantFrom("\\fR", "\\fR", "\\fB", "\\fI"),
      word,
      fc.constantFrom(" ", " ", ""),
    );
    const line = fc
      .array(piece, { minLength: 1, maxLength: 5 })
      .map((pieces) => `${pieces.flat().join("").trim()}\\fR`);
    const body = fc.array(fc.tuple(fc.constantFrom("", "", ".TP\n", ".nf\n", ".fi\n.PP\n"), line), {
      minLength: 1,
      maxLength: 4,
    });
    const isKeptOrReported = (lines) => {
      const roff = manPage(lines.map((parts) => parts.join("")).join("\n"));
      const { markdown, problems } = importRoff(roff);
      if (problems.length === 0) expect(lookOf(rebuild(markdown)).fonts).toEqual(lookOf(roff).fonts);
    };
    fc.assert(fc.property(body, isKeptOrReported), seeded(100));
  });
});

describe("an import's top and bottom lines", () => {
  const pages = [
    '.TH TIDE 3tide "May 1, 2024" "tide 1.2" "Tide Manual"',
    '.TH TIDE 3TIDE "1 May 2024"',
    ".TH tide 3",
    '.TH tide 3 "" "" ""',
    '.TH tide 1 2024\\-05\\-01 "\\ \\&" "Tide: #1"',
    '.TH tide 3 2024-05-01 tide "Tide Manual" surplus',
  ].map((line) => `${line}\n.SH NAME\ntide \\- a page\n.SH AVAILABILITY\nSince 1.2, <soon>.\n`);

  it.skipIf(!hasMandoc).each(pages)("are those of %j", (roff) => {
    expect(lookOf(rebuild(importRoff(roff).markdown)).edges).toEqual(lookOf(roff).edges);
  });

  it.each(pages)("pass check with no configuration, for %j", (roff) => {
    expect(check({ "tide.md": importRoff(roff).markdown })).toEqual([]);
  });
});

describe("an imported paragraph", () => {
  it("is filled again where font macros shredded it, and keeps a sentence at the start of its line", () => {
    const { body } = imported(
      `The\n.I size\n${"is measured in bytes, and ".repeat(3)}so on.\n.B NULL\nends it.`,
    );
    expect(body.split("\n")).toEqual([
      "The *size* is measured in bytes, and is measured in bytes, and is measured in",
      "bytes, and so on.",
      "**NULL** ends it.",
    ]);
  });

  it("loses the comments that are marks for a tool, and says so", () => {
    expect(imported('See\n.\\" HREF\nthis.\n.\\" TODO')).toEqual({
      body: "See\nthis.\n\n<!-- TODO -->",
      problems: [expect.stringMatching(/^2 notice: Comments/)],
    });
  });
});

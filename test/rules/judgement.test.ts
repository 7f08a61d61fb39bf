import { describe, expect, it } from "vitest";
import { check, parse, renderRoff } from "../../src/library.js";
import { DATE, page } from "../support/pages.js";
import { findingsIn, rulesIn } from "../support/rules.js";

describe("the rules are quiet on", () => {
  it.each([
    [
      "other projects' pages",
      { text: "See select(2), fread(3), SSL_new(3) libdemofs(1) and libdemo(1).", "See-also": ["curl (1)"] },
    ],
    [
      "an error code in a heading",
      { text: "## LIBDEMO_MALFORMAT (3)\n\nAnd LIBDEMO_OK(0).\n\n## LIBDEMO_OTHER(3)" },
    ],
    ["pointers and globs", { text: "A char *name, a FILE *file, *.txt and *BSD.\n\nAlso OPT_*." }],
    [
      "a name that the code declares as a pointer",
      { text: "~~~c\nint f(int *out);\n~~~\n\nIt sets *out then." },
    ],
    ["a script's title", { Title: "demo_open.pl" }],
    ["a title in capitals", { Title: "DEMO_OPEN" }],
    ["anything inside a fence", { text: "~~~c\na  <b> \\n *c demo_gone(3)\n~~~" }],
    ["angle brackets in backticks", { text: "Use `<a>` here." }],
  ])("%s", (_name, fields) => expect(findingsIn(page(fields))).toEqual([]));

  it("a reference to one of several functions on a page", () => {
    const several = page({ Title: "demo_a" }).replace("demo_a - ", "demo_a,\ndemo_b - ");
    expect(check({ "demo_a.md": several, "demo_open.md": page({ text: "See demo_b(3)." }) })).toEqual([]);
  });

  it("pages that are generated elsewhere", () => {
    const source = page({ text: "See libdemo-symbols(3) and demo_gen_a(3)." });
    expect(rulesIn(source)).toEqual(["missing-reference", "missing-reference"]);
    expect(rulesIn(source, { externalPages: ["libdemo-symbols(3)", "demo_gen_*"] })).toEqual([]);
  });

  it("all that only cd2nroff minds, once that is switched off", () => {
    const source = page({
      c: undefined,
      Protocol: "[http]",
      "Added-in": "2.0-rc1",
      text: "a  <b> C:\\temp *--c*\n\n### d",
    });
    expect(new Set(rulesIn(source)).size).toBe(6);
    expect(rulesIn(source, { cd2nroff: false })).toEqual([]);
  });
});

describe("required fields", () => {
  const bare = { "See-also": undefined, Protocol: undefined, "Added-in": undefined, body: "" };
  const missing = (fields, config) =>
    findingsIn(page(fields), config)
      .filter(({ rule }) => rule === "missing-field")
      .map(({ severity, message }) => `${severity} ${message.split("`")[1]}`);

  it("are libcurl's only for libcurl", () => {
    expect(missing(bare)).toEqual([]);
    expect(missing({ ...bare, Source: "libcurl", "Added-in": "8.1" })).toEqual([
      "error See-also",
      "error Protocol",
    ]);
  });

  it("are errors in a page that only forgot one, among modern pages", () => {
    const files = {
      "a.md": page({ Title: "a", Source: "libcurl" }),
      "b.md": page({ Title: "b", Source: "libcurl", "Added-in": undefined, body: "" }),
    };
    expect(check(files)).toMatchObject([{ file: "b.md", severity: "error", rule: "missing-field" }]);
  });

  it("can be configured", () =>
    expect(missing(bare, { requiredFields: ["Added-in"] })).toEqual(["error Added-in"]));

  it("are only warned of in an old page, like its other faults", () => {
    const old = page({ Source: "libcurl", "Added-in": undefined, Protocol: ["RTMP"], body: "a < b\n" });
    expect(findingsIn(old).map(({ severity, rule }) => `${severity} ${rule}`)).toEqual([
      "warning missing-field",
      "warning unescaped-angle",
    ]);
  });
});

describe("a missing page is found", () => {
  it.each(["**demo_gone**(3)", "`demo_gone(3)`", "*see demo_gone(3)*", "- demo_gone(3)"])("in %s", (text) => {
    expect(rulesIn(page({ text }))).toContain("missing-reference");
  });
});

describe("a project's own vocabulary", () => {
  it("replaces curl's", () => {
    expect(rulesIn(page({ Protocol: ["SSH"] }), { protocols: ["SSH"] })).toEqual([]);
    expect(findingsIn(page({ Protocol: ["SHS"] }), { protocols: ["SSH"] })[0].message).toContain(
      "Did you mean `SSH`?",
    );
    expect(rulesIn(page(), { sectionOrder: ["AVAILABILITY", "PROTOCOLS"] })).toEqual(["section-order"]);
  });
});

describe("what cd2nroff's reader would see", () => {
  it.each([
    ["Log in as OFFICE\\user.", "warning", "`Log in as OFFICEser.`"],
    ['Say \\"hi\\" now.', "warning", "readers see `Say`"],
    ["The MODE_\\* values.", "warning", "`The MODE_values.`"],
    ["Not `\\` here.", "warning", "`Not \\fP here.`"],
    ['## "off" (default)', "warning", "readers see nothing"],
    ["### Detail", "warning", "drops the heading `Detail`"],
    ["Call _after_ that.", "notice", "`Call _after_ that.`"],
    ["Call *libdemo_a(3)* now.", "notice", "leaves a font switched on"],
    ["Read [this](https://example.com).", "notice", "[this](https://example.com)"],
    ["- one\n- two", "notice", "run into the line above"],
  ])("is shown for %j", (text, severity, shown) => {
    const found = findingsIn(page({ text })).filter(({ rule }) => rule.startsWith("cd2nroff"));
    expect(found).toMatchObject([{ severity, message: expect.stringContaining(shown) }]);
  });

  it("includes backends that it leaves out", () => {
    expect(findingsIn(page({ Protocol: ["SCP", "TLS"], "TLS-backend": ["All"] }))).toMatchObject([
      { rule: "cd2nroff-lost-text", line: 11 },
    ]);
  });
});

describe("a silencing comment", () => {
  const roffOf = (source, exact) => renderRoff(parse(source), { date: DATE, exact });
  const NOISY = page({ text: "See demo_a(3)\nand demo_b(3)." });

  it("covers one line or the page, and changes no byte in either style", () => {
    const onLine = NOISY.replace("demo_a(3)", "$&<!-- curldown-disable-line missing-reference -->");
    const onPage = NOISY.replace("\n---\n", "$&<!-- curldown-disable missing-reference, double-space -->\n");
    expect([NOISY, onLine, onPage].map((source) => rulesIn(source).length)).toEqual([2, 1, 0]);
    for (const exact of [false, true]) {
      expect([roffOf(onLine, exact), roffOf(onPage, exact)]).toEqual(Array(2).fill(roffOf(NOISY, exact)));
    }
  });

  it("changes no byte of the default style on any line of the body", () => {
    const source = page({ text: "*One\ntwo*.\n\n    a\n    b\n\n## item\n\n- a\n- b\n\nEnd." });
    const lines = source.split("\n");
    for (let at = lines.lastIndexOf("---") + 1; at < lines.length; at++) {
      expect(roffOf(lines.toSpliced(at, 0, "<!-- curldown-disable double-space -->").join("\n"))).toBe(
        roffOf(source),
      );
    }
  });

  it("works in and above the header, and may give a reason", () => {
    const listed = page({ "See-also": ["demo_a (3) <!-- curldown-disable-line missing-reference -->"] });
    expect(rulesIn(listed, { cd2nroff: false })).toEqual([]);
    expect(roffOf(listed)).toMatch(/\.BR \\%demo_a \(3\)\n$/);
    expect(rulesIn(`<!-- curldown-disable missing-reference -- made later -->\n${NOISY}`)).toEqual([]);
  });

  it.each(["curldown-disable", "curldown-disable-next-line double-space"])(
    "that says %j is reported",
    (text) => {
      expect(rulesIn(page({ text: `Text.\n\n<!-- ${text} -->` }))).toEqual(["unknown-rule"]);
    },
  );

  it("does nothing inside code", () => {
    expect(rulesIn(NOISY.replace("See ", "`<!-- curldown-disable missing-reference -->`"))).toContain(
      "missing-reference",
    );
  });
});

import { describe, expect, it } from "vitest";
import { page } from "../support/pages.js";
import { bodyWithFix, findingsIn, findingsOf, placesIn, projectOf, r, roffPage } from "./roff-project.js";

const CLOSE = { "man/tide_close.3": roffPage("It closes.", "tide_close") };

describe("a fault in roff", () => {
  it.each([
    ["high or\n'low', as you like", "2:1 lost-text", "high or\n\\&'low', as you like"],
    ["Edit\n.profile first", "2:1 lost-text", "Edit\n\\&.profile first"],
    [".nf\na();\n...\n.fi", "3:1 lost-text", ".nf\na();\n\\&...\n.fi"],
    ["a\n.in the end", "2:1 lost-text", "a\n\\&.in the end"],
    ["a\n.if you like", "2:1 lost-text", "a\n\\&.if you like"],
    [".PP Some words\na", "1:1 lost-text"],
    [".IP two words\na", "1:1 lost-text"],
    [r`say \"hi\" now`, "1:5 lost-text"],
    [".TS\nl l.\na\tb\tc\n.TE", "3:5 lost-text"],
    ["a\n.ig\nb", "2:1 lost-text"],
    ["a\n.Bold Never", "2:1 unknown-macro", "a\n.B Never"],
    ["a\n.b bold", "2:1 unknown-macro", "a\n.B bold"],
    ["a\n.br ls (1)", "2:1 unknown-macro", "a\n.BR ls (1)"],
    ["a\n.XY words", "2:1 unknown-macro"],
    [`.nf\n${r`puts("a\n");`}\n.fi`, "2:8 unknown-escape"],
    [r`x \flag\fP`, "1:3 unknown-escape"],
    [r`a \(zz b`, "1:3 unknown-escape"],
    [r`a \*(zz b`, "1:3 unknown-escape"],
    ['.BI "int" count', "1:11 joined-words", '.BI "int " count'],
    [".BR open (2) and", "1:14 joined-words", '.BR open "(2) " and'],
    [".IR struct tide_table .", "1:12 joined-words", '.IR "struct tide_table" .'],
    ["a\n.so common.man", "2:1 unread-text"],
    ["It reads the the line.", "1:10 doubled-word", "It reads the line."],
    ["It reads the\nthe line.", "1:10 doubled-word", "It reads the\nline."],
    ["It reads the\nthe .rc file.", "1:10 doubled-word", "It reads the\n\\&.rc file."],
    ["It takes a\n.I offset", "1:10 wrong-article", "It takes an\n.I offset"],
    [".BR tide_clsoe (3)", "1:5 missing-reference", ".BR tide_close (3)"],
    [".BR tide_close (2)", "1:5 wrong-section", ".BR tide_close (3)"],
    ["a\n.SH SEE ALSO\n.B tide_gone (3)", "3:4 missing-reference"],
    ["a\n.SH SEE ALSO\n.BR tide_open (3)", "3:5 self-reference"],
  ])("is found in %j", (body, place, mended = undefined) => {
    expect(placesIn(body, CLOSE)).toEqual([place]);
    if (mended) expect(bodyWithFix(body, findingsIn(body, CLOSE)[0].fix)).toBe(mended);
  });

  it.each([
    ".IR n th\n.BR file s\n.RB un signed\n.BI \\-I dir\n.BI TIDE_ name",
    "the device\n.I device\nand\n.I a\nexceeds b",
    "It makes an madvise call, an fsync, a umask, an fopen and an sprintf.",
    "a\n.\n'br\n.ne 4\n.PD 0\n...\\\" old\n\\f(CWb\\fP \\s-1c\\s0 \\w'd' 1\\+2",
    "a\n.mso other.tmac\n.XY words",
    ".BR tide_close (@MAN_LIBRARY@)",
    '.\\" the the\na',
    'a\n." one comment\n.\\ and another\n.\\\\" a third\n.# the last',
    ".de Ds\n.\\\\$1D\n..\na\n.Ds 0",
    r`a \(md b, an sid`,
    "a\n.SH SEE ALSO\n.BR tide_open (2),\n.BR tide_enter (2),\n.BR tide_<type> (3)",
  ])("is not seen in %j", (body) => expect(placesIn(body, CLOSE)).toEqual([]));

  it.each(["a\n.CE", "a\n.Nm", "a\n.Xr ls 1", '.BI "("enum kind " x);"'])(
    "gets no suggestion that would not mend %j",
    (body) => {
      expect(findingsIn(body)).toMatchObject([{ fix: undefined }]);
    },
  );

  it("is not seen in what an included file may define or fill", () => {
    expect(placesIn("a\n.so macros\n.CS\n\\*(xy b\n.SH NOTES\n.AP c")).toEqual(["2:1 unread-text"]);
  });

  it("is one notice where every page includes a file", () => {
    const pages = Array.from({ length: 12 }, (_, at) => [`t${at}x.3`, roffPage("a\n.so macros", `t${at}x`)]);
    expect(findingsOf(projectOf(Object.fromEntries(pages)))).toMatchObject([{ rule: "unread-text" }]);
  });

  it("is not seen in the grammar or the file name of a translation", () => {
    const french = roffPage("Il a ouvert, et nous nous levons.").replace("NAME", "NOM");
    expect(findingsOf(projectOf({ "tide_open.fr.3": french }))).toEqual([]);
  });

  it("is not an encoding that the page declares", () => {
    const rulesIn = (top) =>
      findingsOf(projectOf({ "tide_open.3": Buffer.from(top + roffPage("Café."), "latin1") })).map(
        ({ rule }) => rule,
      );
    expect(rulesIn("")).toEqual(["legacy-encoding"]);
    expect(rulesIn('.\\" -*- coding: ISO-8859-1 -*-\n')).toEqual([]);
  });

  it("is one finding where NAME has no name and no hyphen", () => {
    const source = roffPage().replace(r`tide_open \- open`, "How to open");
    expect(findingsOf(projectOf({ "tide_open.3": source }))).toMatchObject([{ rule: "unreadable-name" }]);
  });

  it("is silenced for the page, for its line, or for the next", () => {
    expect(placesIn('.\\" curldown-disable doubled-word -- meant\nthe the')).toEqual([]);
    expect(placesIn('the the \\" curldown-disable-line doubled-word\nx of of')).toEqual(["2:3 doubled-word"]);
    expect(placesIn('.\\" curldown-disable-line doubled-word\nthe the\nx of of')).toEqual([
      "3:3 doubled-word",
    ]);
  });

  it("is one notice where it is the project's habit", () => {
    const pages = Array.from({ length: 12 }, (_, at) => [`man/t${at}x.3`, roffPage("a\n.PU", `t${at}x`)]);
    expect(findingsOf(projectOf(Object.fromEntries(pages)))).toMatchObject([
      { severity: "notice", message: expect.stringContaining("12 pages have `.PU`") },
    ]);
  });
});

describe("a reference", () => {
  const body = ".BR tide_shut (3)";

  it.each([
    [
      "a further name",
      { "man/tide_close.3": roffPage("a", "tide_close").replace(r` \-`, r`, tide_shut \-`) },
    ],
    ["a stub", { ...CLOSE, "man/tide_shut.3": ".so man3/tide_close.3\n" }],
    [
      "a stub for a stub",
      { ...CLOSE, "man/tide_shut.3": ".so tide_end.3\n", "man/tide_end.3": '.\\" x\n.so tide_close.3' },
    ],
    [
      "a page in mdoc",
      { ...CLOSE, "man/tide_x.3": ".Dd May 1, 2024\n.Sh NAME\n.Nm tide_x ,\n.Nm tide_shut\n" },
    ],
    [
      "a generated page",
      { ...CLOSE, "man/tide_shut.3": `.\\" Generated by scdoc\n${roffPage("a", "tide_shut")}` },
    ],
    ["a source with no section in its name", { ...CLOSE, "doc/tide_shut.adoc": "" }],
    ["a longer section", { ...CLOSE, "man/tide_shut.3tide.in": roffPage("a", "TIDE_SHUT", "3TIDE") }],
  ])("resolves to %s", (_name, others) => {
    expect(placesIn(body, others).filter((place) => /reference|section/.test(place))).toEqual([]);
  });

  it("does not resolve to a stub that leads nowhere", () => {
    expect(placesIn(body, { ...CLOSE, "man/tide_shut.3": ".so tide_gone.3\n" })).toEqual([
      "1:5 missing-reference",
    ]);
  });

  it("from curldown resolves to a roff page that is passed over", () => {
    const files = {
      "docs/demo_open.md": page({ text: "See demo_old(3)." }),
      "docs/demo_close.md": page({ Title: "demo_close" }),
    };
    const missing = (all) => findingsOf(projectOf(all)).filter(({ rule }) => rule === "missing-reference");
    expect(missing(files)).toHaveLength(1);
    expect(missing({ ...files, "docs/demo_old.3": roffPage("a", "demo_old") })).toEqual([]);
  });

  it("to the system's page of a like name is no fault", () => {
    const pages = ["io_ring_a", "io_ring_b"].map((name) => [
      `${name}.3`,
      roffPage(".BR io_submit (2)\n.BR io_ring_gone (3)", name),
    ]);
    const findings = findingsOf(projectOf(Object.fromEntries(pages)));
    expect(findings.map(({ message }) => /`(.*?)`/.exec(message)[1])).toEqual([
      "io_ring_gone(3)",
      "io_ring_gone(3)",
    ]);
  });
});

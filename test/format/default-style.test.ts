import { describe, expect, it } from "vitest";
import { parse, renderRoff } from "../../src/library.js";
import { BANNER, DATE, page } from "../support/pages.js";
import { findTool, folded, formatterWarnings, mandocView } from "../support/tools.js";

/** Without the marks against hyphenation, which have a test of their own. */
const roffOf = (fields, options = {}) =>
  renderRoff(parse(page(fields), { fileName: "demo_open.md", ...options }), { date: DATE }).replaceAll(
    "\\%",
    "",
  );
const bodyOf = (text) => /\.SH DESCRIPTION\n(.*?)\n?\.SH PROTOCOLS/s.exec(roffOf({ text }))[1];

const BODIES = [
  // Escapes
  ["C:\\temp and \\\\", "C:\\\\temp and \\\\"],
  ['\\* \\_ \\" \\<a\\>', '* _ " <a>'],
  ['.dot\n\'tick\n"quote"', '\\&.dot\n\\(aqtick\n\\&"quote"'],
  ["-1 and --flag", "\\-1 and \\-\\-flag"],
  ["a\tb é 😀", "a b \\[u00E9] \\[u1F600]"],
  // Emphasis
  ["*a* **b** _c_ ***d***", "\\fIa\\fP \\fBb\\fP \\fIc\\fP \\f(BId\\fP"],
  ["*--flag* (*~/.rc*) *%HOME%*.", "\\fI\\-\\-flag\\fP (\\fI\\(ti/.rc\\fP) \\fI%HOME%\\fP."],
  ["*over\nlines* and **two\nmore**", "\\fIover\\fP\n\\fIlines\\fP and \\fBtwo\\fP\n\\fBmore\\fP"],
  ["**a *b* c** d", "\\fBa \\fP\\f(BIb\\fP\\fB c\\fP d"],
  ["*a **b** c* d", "\\fIa \\fP\\f(BIb\\fP\\fI c\\fP d"],
  ["**SSL *** and **OPT_*** and ***n**", "\\fBSSL \\fP* and \\fBOPT_\\fP* and \\fB*n\\fP"],
  ["char *a, void *b and OPT_* or *this*", "char *a, void *b and OPT_* or \\fIthis\\fP"],
  ["char **argv, char **envp", "char **argv, char **envp"],
  ['a "*" or "*m$", */*, 2*3*4, (*f)(*g)', 'a "*" or "*m$", */*, 2*3*4, (*f)(*g)'],
  ["a_b_c __FILE__ _WIN32 or OPT_ too", "a_b_c __FILE__ _WIN32 or OPT_ too"],
  ["logs/*/a and logs/*/b, */* or text/*, *.example.*", "logs/*/a and logs/*/b, */* or text/*, *.example.*"],
  ["https://x/_static_/a, _GNU_SOURCE and OPT_*_ too", "https://x/_static_/a, _GNU_SOURCE and OPT_*_ too"],
  ["*OPT_** and *const char **, */etc/hosts*", "\\fIOPT_\\fP* and \\fIconst char \\fP*, \\fI/etc/hosts\\fP"],
  // Code and references
  ["libdemo_*(3) ![a](b.png)", "\\fIlibdemo_*(3)\\fP a <b.png>"],
  ["`*a* \\<b\\> \\n` and `` a`b ``", "\\fI*a* <b> \\\\n\\fP and \\fIa\\(gab\\fP"],
  [
    "libdemo_a(3), *libdemo_a(3)*, **libdemo_a(3)**, read(2)",
    "\\fIlibdemo_a(3)\\fP, \\fIlibdemo_a(3)\\fP, \\fBlibdemo_a(3)\\fP, read(2)",
  ],
  ["libdemo_a(3)/LIBDEMO_B(3)", "\\fIlibdemo_a(3)/LIBDEMO_B(3)\\fP"],
  // Links and comments
  ["[a *b*](https://x/y_(z)) <https://x> t[i](j)", "a \\fIb\\fP <https://x/y_(z)> <https://x> t[i](j)"],
  ["a <!-- b\nc --> d\n\n<!--\n\n# e\n-->\n\nf `<!--`", "a  d\n\nf \\fI<!\\-\\-\\fP"],
  // Headings
  ['## `-x` "a" \\<b\\>\n\nc', '.IP "\\-x \\(dqa\\(dq <b>"\nc'],
  ["## a\n\nb\n\n##\n\nc\n\n##", ".IP a\nb\n.PP\nc"],
  ["a\n\n### b\n\nc", "a\n\n\\fBb\\fP\n.br\nc"],
  // Lists
  ["a\n1. b\n\n2. c", "a\n.RS 0\n.IP 1. 4\nb\n.IP 2. 4\nc\n.RE"],
  ["a:\n- b\n  c\n* d\n\ne", "a:\n.RS 0\n.IP \\(bu 2\nb\nc\n.IP \\(bu 2\nd\n.RE\n.PP\ne"],
  [
    "1. a\n   - b\n\n   c\n2. d",
    '.RS 0\n.IP 1. 4\na\n.RS\n.IP \\(bu 2\nb\n.RE\n.IP "" 4\nc\n.IP 2. 4\nd\n.RE',
  ],
  ["## a\n\n- b\n\nc", ".IP a\n.RS\n.IP \\(bu 2\nb\n.RE\n.IP\nc"],
  [
    "20.\n\nwrapped just\n- before a dash, in\n2019. Then",
    "20.\n\nwrapped just\n\\- before a dash, in\n2019. Then",
  ],
  // Verbatim
  ["````c\n.a \\n\n```\n````", ".nf\n\\&.a \\\\n\n\\(ga\\(ga\\(ga\n.fi"],
  ["a\n\n    b -c\n\nd", "a\n\n.nf\nb \\-c\n.fi\n\nd"],
  ["- a\n\n  ~~~\n  b\n\n  ~~~", ".RS 0\n.IP \\(bu 2\na\n\n.nf\nb\n\n.fi\n.RE"],
];

describe("the default style", () => {
  it("writes a whole page", () => {
    expect(
      roffOf({ Source: "libdemo 2.0", "See-also": ["b(3)", "RFC 9110", "a (1)"] }),
    ).toBe(`${BANNER}demo_open.md
.TH demo_open 3 "${DATE}" "libdemo 2.0"
.SH NAME
demo_open \\- a demo
.SH DESCRIPTION
It opens a thing.
.SH PROTOCOLS
This functionality affects http only
.SH AVAILABILITY
Added in libdemo 1.2
.SH SEE ALSO
.BR "RFC 9110" ,
.BR a (1),
.BR b (3)
`);
  });

  it.each(BODIES)("writes %j", (text, roff) => expect(bodyOf(text)).toBe(roff));

  it("closes an open block, and leaves out an empty SEE ALSO", () => {
    expect(roffOf({ body: "~~~\ncode", "See-also": undefined })).toMatch(/\n\.nf\ncode\n\.fi\n$/);
  });

  it("takes the project's name and prefixes from the options", () => {
    const roff = roffOf({ text: "dm_a(3) libdemo_a(3)" }, { project: "Demo", referencePrefixes: ["DM_"] });
    expect(roff).toMatch(/\\fIdm_a\(3\)\\fP libdemo_a\(3\).*Added in Demo 1.2/s);
  });

  it.skipIf(!findTool("mandoc") || !findTool("groff"))("draws no warning from mandoc or groff", () => {
    expect(
      formatterWarnings(
        roffOf({ text: BODIES.map(([text]) => text.replace("😀", "")).join("\n\n# MORE\n\n") }),
      ),
    ).toBe("");
  });

  it.skipIf(!findTool("mandoc"))("shows the reader each font where it was meant, and nowhere else", () => {
    const { text, fontOf } = mandocView(
      roffOf({ text: "**bold *both* again** *libdemo_a(3)* plain OFFICE\\user" }),
    );
    expect(["bold", "both", "again", "libdemo_a(3)", "plain"].map(fontOf)).toEqual(["B", "X", "B", "I", "R"]);
    expect(folded(text)).toContain("plain OFFICE\\user");
  });
});

describe("generated sections", () => {
  const TLS = "all TLS based protocols: HTTPS, FTPS, IMAPS, POP3S, SMTPS etc.";

  it.each([
    [["All"], undefined, "all supported protocols"],
    [["SMTP", "FTP", "IMAP"], undefined, "ftp, imap and smtp"],
    [["TLS"], ["All"], `${TLS}\n\nAll TLS backends support this option.`],
    [["TLS"], ["none"], `${TLS}\n\nNo TLS backend supports this option.`],
    [
      ["SCP", "TLS"],
      ["wolfSSL", "OpenSSL"],
      `scp and ${TLS}\n\nThis option works only with the following TLS backends:\nOpenSSL and wolfSSL`,
    ],
  ])("describe %j with %j", (Protocol, backends, text) => {
    expect(roffOf({ Protocol, "TLS-backend": backends })).toContain(
      `.SH PROTOCOLS\nThis functionality affects ${text}\n.SH`,
    );
  });

  it("leave out AVAILABILITY for n/a", () =>
    expect(roffOf({ "Added-in": "n/a" })).not.toContain("AVAILABILITY"));

  it.each([false, true])("follow each generation of the format (exact: %s)", (exact) => {
    const sections = (fields) =>
      renderRoff(parse(page({ Source: "libcurl", ...fields })), { exact })
        .match(/(?<=\.SH ).*/g)
        .slice(1, -1);
    const written = "# PROTOCOLS\n\nMost\n\n# EXAMPLE\n\nx\n";
    expect(sections({ Protocol: undefined, "Added-in": undefined, body: written })).toEqual([
      "PROTOCOLS",
      "EXAMPLE",
    ]);
    expect(sections({ Protocol: ["*"], "Added-in": undefined, body: "# EXAMPLE\n\nx\n" })).toEqual([
      "PROTOCOLS",
      "EXAMPLE",
    ]);
    expect(sections({ Source: "other", "Added-in": undefined, body: "# EXAMPLE\n\nx\n" })).toEqual([
      "EXAMPLE",
    ]);
    expect(sections({ body: "# EXAMPLE\n\nx\n" })).toEqual(["EXAMPLE"]);
  });
});

describe("the tree", () => {
  it("has source positions, inside lists too", () => {
    const [list] = parse(page({ body: "- one\n  two *three*\n" })).blocks.slice(2);
    expect(list).toMatchObject({ kind: "list", line: 18, endLine: 19 });
    expect(list.items[0].blocks[0].content).toMatchObject([
      { line: 18, column: 3 },
      { kind: "emphasis", line: 19, column: 7 },
    ]);
  });
});

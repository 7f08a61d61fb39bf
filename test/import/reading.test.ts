import { describe, expect, it } from "vitest";
import { importRoff } from "../../src/library.js";
import { findTool } from "../support/tools.js";
import { firstDifference, judge } from "./judge.js";
import { imported, manPage, rebuild } from "./roff-pages.js";

const r = String.raw;

/** Name, roff, the markdown that a person would have written, and a Source if it matters. */
const CASES = [
  ["paragraphs", "a\nb\n.PP\nc\n.LP\nd\n.P\ne\n.sp\nf\n\ng", "a\nb\n\nc\n\nd\n\ne\n\nf\n\ng"],
  ["a line break", "a\n.br\nb\n.ti 4\nc", "a\\\nb\\\nc"],
  ["a typesetter's settings", ".ad l\n.na\n.nh\n.PD 0\n.in +4n\n.HP 4\na\n.in", "a"],
  ["a subsection", '.SS "Two words"\na\n.SS\nNext line\nb', "### Two words\n\na\n\n### Next line\n\nb"],
  ["font macros", ".B a b\n.I c\n.BR d (1),\n.RI [ e ]\n.B\nf\n.SM G", "**a b** *c* d(1), [*e*] **f** G"],
  ["fonts that touch", r`.BI \-\-out= file`, "**--out=**`file`"],
  ["a font left open", "\\fBa\nb\n.PP\nc", "**a b**\n\nc"],
  ["a pointer type", r`\fIchar *\fP`, "`char *`"],
  ["constant width, which is not italic", r`\fIchar *\fP and \f(CWx\fP`, "*char \\** and `x`"],
  ["bold that stars cannot give", r`\fBf()\fPs`, "<b>f()</b>s"],
  ["the project's own reference", r`\fIlibtide_open(3)\fP, \fIls(1)\fP`, "*libtide_open(3)*, *ls(1)*"],
  ["curl's own reference", r`\fIcurl_open(3)\fP, \fIls(1)\fP`, "curl_open(3), *ls(1)*", "libcurl"],
  ["a path or a sign in italics", ".I /dev/\nor\n.IR .. ,", "`/dev/` or `..`,"],
  [
    "stars that would be misread, and no other escape",
    ".I /a b/c_\nthen.\nSo \\fIx\\fP.",
    "`/a b/c_` then.\nSo *x*.",
  ],
  ["a font ended in lower case", r`\fIa\fp b \fBc\fr.`, "*a* b **c**."],
  ["a request after an escaped dot", "\\.B a", "**a**"],
  ["joined lines", "un\\c\n.B bold\\c\nly lo\\\nng", "un**bold**ly long"],
  ["named characters", r`\(em \[u00E9] \*(lqa\*(rq \(aq \[char65] a\ b\~c \e`, r`— é “a” ' A a b c \\`],
  ["a dot or a quote first", "\\&.rc is\n\\&'it'", ".rc is\n'it'"],
  [
    "stars and underscores that are no marks",
    "char * a_b_c 2 * 3 OPT_* _exit",
    "char * a_b_c 2 * 3 OPT_* _exit",
  ],
  ["those that would be", "__FILE__ *a* <b> &amp; [a](b)", r`\_\_FILE__ \*a* \<b\> \&amp; [a\](b)`],
  ["marks at a line's start", "1. a\n# b\n- c\n20. d\n===", "1\\. a\n\\# b\n\\- c\n20. d\n\\==="],
  [
    "items",
    '.TP\n.B \\-a\n.TQ\n.B \\-\\-all\nAll.\n.IP\nMore.\n.IP "b ""c""" 4\nB.\n.PP\nAfter.',
    '## **-a**\n\n## **--all**\n\nAll.\n\nMore.\n\n## b "c"\n\nB.\n\n##\n\nAfter.',
  ],
  ["a tag with no closing quote", '.IP "a b\nc', "## a b\n\nc"],
  ["a tag that would need escapes", '.IP "-o <file>"\nc', "## -o \\<file\\>\n\nc"],
  ["such a tag for cd2nroff", '.IP "-o <file>"\nc', "## `-o <file>`\n\nc", "libcurl"],
  ["a tag above .RS", "\\fB\\-a\\fR\n.RS 4\nAll.\n.RE", "## -a\n\nAll."],
  ["items in an item", ".IP a\nA.\n.RS\n.IP \\fBb\nB.\n.RE\n.IP\nC.", "## a\n\nA.\n\n> **b**\\\n> B.\n\nC."],
  ["an indented paragraph", "Quote:\n.RS\na\n.RE\nb", "Quote:\n\n> a\n\nb"],
  ["lists", ".IP \\(bu 2\na\n.RS\n.IP 1.\nb\n.IP 2.\nc\n.RE\n.IP \\(bu\nd", "- a\n\n  1. b\n  2. c\n\n- d"],
  ["a number that skips", ".IP 1.\na\n.IP 3.\nb", "1. a\n\n## 3.\n\nb"],
  [
    "code",
    '.nf\n.B a *b\n\n  \\&.c \\e\n.fi\nd\n.EX\nputs("\\en");\n.EE',
    '~~~text bold\na *b\n~~~\n\n~~~\n  .c \\\n~~~\n\nd\n\n~~~c\nputs("\\n");\n~~~',
  ],
  ["code left open", ".nf\na\n.SH NEXT\nb", "~~~\na\n~~~\n\n# NEXT\n\nb"],
  ["a fence in code", ".nf\n~~~\n.fi", "```\n~~~\n```"],
  [
    "a prototype in font macros",
    '.SH SYNOPSIS\n.B #include <tide.h>\n.sp\n.BI "int tide(char *" name ");"\n.ad',
    "# SYNOPSIS\n\n~~~c\n#include <tide.h>\n\nint tide(char *name);\n~~~",
  ],
  [
    "a prototype in plain text",
    ".SH SYNOPSIS\n#include <tide.h>\n\nint \ntide(char *name,\n     int size)\n\nLink with -ltide.",
    "# SYNOPSIS\n\n~~~c\n#include <tide.h>\n\nint\ntide(char *name,\n     int size)\n~~~\n\nLink with -ltide.",
  ],
  [
    "a prototype that runs into prose",
    ".SH SYNOPSIS\n.B int tide(void);\nLink with -ltide.\n\nint tide_ex (int a)",
    "# SYNOPSIS\n\n~~~c\nint tide(void);\n~~~\n\nLink with -ltide.\n\n~~~\nint tide_ex (int a)\n~~~",
  ],
  [
    "a program that was never marked",
    "int f(void)\n{\n  return 0;\n}",
    "~~~c\nint f(void)\n{\n  return 0;\n}\n~~~",
  ],
  ["a sentence that only ends like C", "It then calls on exit(0);", "It then calls on exit(0);"],
  ["a command's synopsis", ".SY tide\n.OP \\-o file\n.YS", "**tide** [**-o** *file*]"],
  [
    "links",
    ".UR https://x.test/\nthe\nsite\n.UE ,\n.UR https://y.test/\n.UE\n.MT a@x.test\nAl\n.ME .",
    "[the site](https://x.test/), <https://y.test/> Al <a@x.test>.",
  ],
  [
    "a table",
    ".TS\ntab(:);\nlb lb\nl r.\nName:Size\n_\nT{\n.B a|b\nc\nT}:1\n.TE",
    "| Name | Size |\n| --- | --: |\n| **a\\|b** c | 1 |",
  ],
  [
    "an address that touches a mark",
    "<x>http://x.test/a\\fI*\\fP\nhttp://y.test\n.br\nb",
    "\\<x\\>http\\://x.test/a`*` http://y.test \\\nb",
  ],
  ["a star that cd2nroff leaves alone", "a 'char *' is\n.B long", "a 'char *' is\n**long**", "libcurl"],
  ["cd2nroff's list", ".IP \\(bu\na\nb\n.IP \\(bu\nc", "- a\nb\n\n- c", "libcurl"],
  ["a cell that is no rule", ".TS\nl l l.\na\t= \tb\n.TE", "| | | |\n| --- | --- | --- |\n| a | = | b |"],
  ["a table with no header", ".TS\nl l.\na\tb\n.TE", "| | |\n| --- | --- |\n| a | b |"],
  [
    "comments",
    'a \\" one\n.\\" two -->\nb\n.ig\nthree\n..',
    "a\nb\n\n<!-- one -->\n<!-- two -- > -->\n<!-- three -->",
  ],
  ["a macro that prints", ".de X\n.B \\\\$1\n..\n.X a", "**a**"],
  ["conditional text", ".ie n a\n.el b\n.if t \\{\\\n.sp\n.B c\n.\\}", "a"],
  ["a conditional string and a register", ".ie n .ds X a\n.el .ds X b\n.nr Y 1\n\\*X\\nY", "a1"],
  ["a string", ".ds N tide\n.ie \\n(.g .ds Q \\(aq\n.el .ds Q '\n\\*N\\*Qs", "tide's"],
  [
    "a macro and a condition for layout alone",
    ".de Vb\n.nf\n.ne \\\\$1\n..\n.if t \\{\\\n.ft CW\n.\\}\n.Vb 1\na",
    "~~~\na\n~~~",
  ],
  [
    "cd2nroff's spellings",
    "a\n.br\n\\fIn\\fP \\fBSSL *\\fP\n.BR curl_x (3)\n.SS Sub",
    "a\n\n`n` **SSL** *\ncurl_x(3)\n\n**Sub**",
    "libcurl",
  ],
  [
    "cd2nroff's items in an item",
    ".IP a\n.RS\n.IP b\nB.\n.RE\nC.",
    "## a\n\n## b\n\nB.\n\n##\n\nC.",
    "libcurl",
  ],
];

describe("import", () => {
  it.each(CASES)("writes %s", (_name, roff, body, source = undefined) => {
    expect(imported(roff, source)).toEqual({ body, problems: [] });
  });

  it.skipIf(!findTool("mandoc"))("keeps the words of all those, as mandoc sees them", () => {
    const faults = CASES.flatMap(([name, body, , source]) => {
      const roff = manPage(body, source);
      const difference = firstDifference(judge(roff, rebuild(importRoff(roff).markdown)).words);
      return difference ? `${name}: ${difference}` : [];
    });
    expect(faults).toEqual([]);
  });

  it("reads macros in the wrong letter case, and says that their text is new", () => {
    const { body, problems } = imported(".Ip tag\n.b bold\n.br ls (1)\n.BR\nx\n.pp\ny");
    expect(body).toBe("## tag\n\n**bold** ls(1)\\\nx\n\n##\n\ny");
    expect(problems.map((problem) => problem.slice(0, 9))).toEqual([
      "1 notice:",
      "2 notice:",
      "3 notice:",
      "6 notice:",
    ]);
  });

  it
    .skipIf(!findTool("mandoc"))
    .each([r`a \n`, r`"a\n\n"`, r`"\x01\x02" b`, r`\CURL b`, r`\Note b`, r`\.rc b`])(
    "prints the stray backslash of %s as mandoc does, and reports it",
    (body) => {
      const roff = manPage(`${body}\nend`);
      const { markdown, problems } = importRoff(roff);
      expect(firstDifference(judge(roff, rebuild(markdown)).words)).toBeUndefined();
      expect(problems[0]).toMatchObject({ line: 5, severity: "error" });
    },
  );

  it("takes a repeated star for a bullet, and says so", () => {
    expect(imported(".IP *\na\n.IP *\nb")).toEqual({
      body: "- a\n- b",
      problems: [expect.stringMatching(/^1 notice/)],
    });
  });

  it("reads Latin-1, CRLF and UTF-16", () => {
    const roff = manPage("caf\u00e9\n.B x");
    const { markdown } = importRoff(roff);
    expect(importRoff(Buffer.from(roff.replaceAll("\n", "\r\n"), "latin1"))).toMatchObject({
      markdown,
      problems: [{ line: 5, severity: "notice" }],
    });
    expect(importRoff(Buffer.from(`\ufeff${roff}`, "utf16le")).markdown).toBe(markdown);
  });
});

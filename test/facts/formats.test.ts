import { describe, expect, it } from "vitest";
import { codeSection } from "../support/pages.js";
import { checked, checkedRoff, FILES, HEADER, synopsis } from "./support.js";

const HEADER_LINE = HEADER.slice(0, HEADER.indexOf("long demo_send_ex")).split("\n").length;

/** The text that stands where a finding points. */
const wordAt = (source, { line, column }) => /\w*/.exec(source.split("\n")[line - 1].slice(column - 1))[0];

describe("a wrong parameter is found at its own column, and mended,", () => {
  it.each([
    [
      "in no-fill text",
      ".nf\n.ft B\nlong demo_send_ex(DEMO_STREAM *s, int id,\n    const char *data, size_t size);\n.ft\n.fi",
    ],
    [
      "in alternating fonts",
      '.nf\n.BI "long demo_send_ex(DEMO_STREAM *" s ", int " id ","\n.BI "    const char *" data ", size_t " size ");"\n.fi',
    ],
    [
      "after font escapes",
      ".B long demo_send_ex(DEMO_STREAM *\\fIs\\fP, int \\fIid\\fP, const char *\\fIdata\\fP, size_t \\fIsize\\fP);",
    ],
    [
      "in a filled paragraph",
      '.B long\n.B demo_send_ex\n.BI "(DEMO_STREAM *" s ,\n.BI "int " id ,\n.BI "const char *" data ,\n.BI "size_t " size );',
    ],
    [
      "among prose",
      "Link with \\-ldemo (see\n.BR ld (1)).\n.PP\n.B #include <demo.h>\n.PP\nIt's declared so:\n.br\nlong demo_send_ex(DEMO_STREAM *s, int id, const char *data, size_t size);\n.PP\nCall demo_open() first; then send.",
    ],
    [
      "in a hanging tag",
      ".HP\n.B long demo_send_ex(DEMO_STREAM *s,\n.RS\nint id, const char *data, size_t size);\n.RE",
    ],
  ])("%s", (_name, lines) => {
    const good = `.SH SYNOPSIS\n${lines}`;
    const { source, findings, mended } = checkedRoff("demo_send_ex", good.replace("const char", "char"));
    const sound = checkedRoff("demo_send_ex", good);
    expect(findings).toMatchObject([
      { rule: "synopsis-mismatch", related: { file: "include/demo.h", line: HEADER_LINE } },
    ]);
    expect(wordAt(source, findings[0])).toBe("char");
    expect([mended, sound.findings]).toEqual([sound.source, []]);
  });

  it.each([
    [
      "in bold markdown",
      "**long demo_send_ex(DEMO_STREAM \\***_s_**, int** *id*,\n**const char \\***_data_**, size_t** *size*);",
    ],
    ["in a code span", "`long demo_send_ex(DEMO_STREAM *s, int id, const char *data, size_t size);`"],
    [
      "in a fence without a language",
      "```\nlong demo_send_ex(DEMO_STREAM *s, int id, const char *data, size_t size);\n```",
    ],
    [
      "in a quote",
      "> ```c\n> long demo_send_ex(DEMO_STREAM *s, int id,\n>   const char *data, size_t size);\n> ```",
    ],
  ])("%s", (_name, text) => {
    const own = (body) => {
      const { source, findings } = checked("demo", `# SYNOPSIS\n\n${body}\n`, FILES, { cd2nroff: false });
      return { source, findings: findings.filter(({ rule }) => rule === "synopsis-mismatch") };
    };
    const { source, findings } = own(text.replace("const char", "unsigned char"));
    expect(findings.map((finding) => wordAt(source, finding))).toEqual(["unsigned"]);
    expect(findings[0].fix.edits[0].lines.join()).toContain("const char");
    expect(own(text).findings).toEqual([]);
  });

  it.each(["C SYNOPSIS", "Syntax", "PROTOTYPE", "FUNCTIONS"])("under %s", (title) => {
    const { findings } = checkedRoff("demo", `.SH "${title}"\n.nf\nint demo_inline(long a);\n.fi`);
    expect(findings).toMatchObject([{ rule: "synopsis-mismatch" }]);
  });
});

it("a suggestion that would cross a change of font is left out", () => {
  const { findings } = checkedRoff("demo", '.SH SYNOPSIS\n.BI "int demo_inline(int " a ", int " b );');
  expect(findings).toMatchObject([{ message: expect.stringContaining("no `int b`"), fix: undefined }]);
});

it("a quote that bad roff leaves hides nothing", () => {
  const { findings } = checkedRoff("demo", '.SH SYNOPSIS\n.BI "int demo_inline(long "a" );');
  expect(findings.filter(({ rule }) => /synopsis|prototype/.test(rule))).toMatchObject([
    { rule: "synopsis-mismatch" },
  ]);
});

it("two faults in one line of roff are one suggestion", () => {
  const good = '.SH SYNOPSIS\n.BI "long demo_send(DEMO_STREAM *" s ", const char *" data );';
  const { mended } = checkedRoff("demo", good.replace("long", "int").replace("const ", ""));
  expect(mended).toBe(checkedRoff("demo", good).source);
});

describe("the rules on prose read roff", () => {
  const declared = '.SH SYNOPSIS\n.BI "int demo_inline(int " amount );\n';
  it.each([
    [
      "unknown-parameter",
      `${declared}.SH DESCRIPTION\nThe\n.I amount\nargument is small.`,
      ".I amount",
      ".I amonut",
    ],
    ["unknown-parameter", `${declared}.SH ARGUMENTS\n.IP amount 12\nHow much.`, ".IP amount", ".IP size"],
    ["misspelt-symbol", ".SH DESCRIPTION\nSet\n.B DEMOOPT_WRITEFUNCTION\nfirst.", "WRITE", "WRIT"],
    ["value-mismatch", ".SH DESCRIPTION\nSet\n.B DEMO_FAST\n(4) first.", "(4)", "(16)"],
    ["example-type", ".SH EXAMPLE\n.EX\nDEMO_POOL *p = demo_pool();\n.EE", "DEMO_POOL", "DEMO"],
    [
      "incomplete-index",
      '.SH CODES\n.TP\n.BR DEMOE_OK " (0)"\nFine.\n.TP\n.BR DEMOE_BUSY " (1)"\nWait.\n.TP\n.B DEMOE_GONE\nStop.',
      "(1)",
      "(2)",
    ],
  ])("%s", (rule, good, from, to) => {
    const { findings, mended } = checkedRoff("demo", good.replace(from, to));
    expect(findings).toMatchObject([{ rule }]);
    expect(mended).toBe(checkedRoff("demo", good).source);
  });
});

describe("the habits of man pages are no fault:", () => {
  const files = {
    "include/demo.h": `#include <stdint.h>
typedef unsigned int demo_u32;
typedef struct demo_s demo_t;
typedef void *demo_handle;
struct demo_row { int id; union { long a; char *b; }; char name[8]; int reserved[4]; };
enum demo_kind { DEMO_KIND_A, DEMO_KIND_B, DEMO_NUM_KINDS };
int demo_read(demo_t *demo, void *buffer, size_t size);
int demo_sum(const uint8_t *bytes, demo_u32 count, __u64 seed);
int demo_close(demo_handle handle);
typedef struct { int first; } DemoPair, *DemoPairPtr;
int demo_put(DemoPairPtr pair);
int demo_log(int level, ...);
extern int demo_errno;
extern void (*demo_hook)(int code);
#define demo_shut demo_close
int demo_each(demo_t *demo, int (*visit)(struct demo_row *));
int demo_query(demo_t *demo, struct demo_old *out);
int demo_query_now(demo_t *demo, struct demo_row *out);
#define demo_query(demo, out) demo_query_now(demo, out)
#define demo_for_each(demo, row) for (row = 0; row; )
`,
  };
  const READ = "int demo_read(demo_t *demo, void *buffer, size_t size);";

  it.each([
    ["the old style", "int\ndemo_read(demo, buffer, size)\n  demo_t *demo;\n  void *buffer;\n  size_t size;"],
    ["empty parentheses", "int demo_read();"],
    ["attributes", `[[deprecated]] [[gnu::nonnull(1)]]\n${READ.replace("*demo", "*_Nullable demo")}`],
    ["a trailing attribute", READ.replace(";", "\n  __attribute__((warn_unused_result));")],
    [
      "restrict and sized arrays",
      "int demo_read(demo_t *restrict demo, void buffer[restrict .size], size_t size);",
    ],
    ["a size declared ahead", "int demo_read(size_t size;\n  demo_t *demo, void buffer[size], size_t size);"],
    ["comments", "int demo_read(demo_t *demo /* (open; or not */, // it's so\n  void *, size_t);"],
    ["a pointer to what a typedef points to", "int demo_put(DemoPair *pair);"],
    ["a sentence that names a function", "The function demo_close(void) is old; use demo_read() instead."],
    [
      "a variadic function shown with and without its argument",
      "int demo_log(int level);\nint demo_log(int level, long size);",
    ],
    ["the enum that a number holds", "int demo_sum(const uint8_t *bytes, enum demo_kind count, __u64 seed);"],
    ["a struct's tag", READ.replace("demo_t", "struct demo_s")],
    ["other names for integers", "int demo_sum(const u_char bytes[], uint32_t count, uint64_t seed);"],
    ["what a handle is", "int demo_close(void *handle);"],
    ["a name for a callback that has none", "int demo_each(demo_t *demo, demo_visit_t visit);"],
    ["a macro that leads to another function", "int demo_query(demo_t *demo, struct demo_row *out);"],
    ["the function behind that macro", "int demo_query(demo_t *demo, struct demo_old *out);"],
    ["a macro without a result", "demo_for_each(demo_t *demo, struct demo_row *row) { }"],
    [
      "feature macros",
      `#define _GNU_SOURCE\n${READ}\n\nFeature macros (see feature_test_macros(7)):\n\ndemo_read():\n  _DEMO_SOURCE || (_XOPEN_SOURCE >= 500)`,
    ],
    ["a command line", `cc [ flag ... ] file ... -ldemo [ library ... ]\n${READ}`],
    ["a comment in the place of members", "struct demo_row {\n  int id;\n  /* ... */\n};"],
    ["one use of a union, and no padding", "struct demo_row { int id; long a; char name[8]; };"],
    ["an enum without its count", "enum demo_kind { DEMO_KIND_A, DEMO_KIND_B };"],
    ["dots in an enum", "enum demo_kind { DEMO_KIND_A, ... };"],
  ])("%s", (_name, code) => {
    expect(checked("demo", synopsis(code), files).findings).toEqual([]);
    const wrong = checked("demo", synopsis(`${code}\n\nlong demo_close(demo_handle handle);`), files);
    expect(wrong.findings).toMatchObject([
      { message: expect.stringContaining("`demo_close` returns `long`") },
    ]);
  });

  it.each([
    ["the old style", "int demo_close(handle)\nlong handle;"],
    ["a struct with dots", "struct demo_row {\n  long id;\n  ...\n};"],
    ["a macro without a result", "demo_for_each(demo_t *demo);"],
    ["a second name for the function", "int demo_shut(long handle);"],
    ["a pointer that is called like a function", "int demo_hook(int code);"],
    ["being a variable's", "extern long demo_errno;"],
    ["being only that the dots are missing", "int demo_log(int level);"],
    ["being only that there are dots", "int demo_close(demo_handle handle, ...);"],
    ["an empty line after the result", "long\n\ndemo_close(demo_handle handle);"],
    ["an attribute", `[[deprecated]] ${READ.replace("size_t", "int")}`],
    ["an integer of another width", "int demo_sum(const u_char bytes[], uint32_t count, __u32 seed);"],
  ])("but a fault is seen despite %s", (_name, code) => {
    expect(checked("demo", synopsis(code), files).findings).toMatchObject([{ rule: "synopsis-mismatch" }]);
  });

  it("members left out, where the page says so", () => {
    const shown = (words) =>
      checked("demo", `# DATA\n\n${words}\n\n~~~c\nstruct demo_row { int id; };\n~~~\n`, files).findings;
    expect(shown("It has at least the following members.")).toEqual([]);
    expect(shown("It is declared so.")).toMatchObject([{ rule: "synopsis-mismatch" }]);
  });

  it("a prototype that history shows", () => {
    expect(checked("demo", codeSection("HISTORY", "void demo_close(int fd);"), files).findings).toEqual([]);
  });

  it.each([
    "static int demo_close(int a, int b)\n{\n  return 0;\n}\nint main(void)\n{\n  return demo_close(1, 2);\n}",
    "static int\ndemo_read(char *text);\ndemo_read(text);",
  ])("an example's own function: %j", (code) => {
    expect(checked("demo", codeSection("EXAMPLE", code), files).findings).toEqual([]);
  });
});

it("a function of any name is missed, if its page says which header has it", () => {
  const rules = (includes) =>
    checked("tidy", synopsis(`${includes}\nint tidy(void);`)).findings.map(({ rule }) => rule);
  expect(rules("#include <demo.h>")).toEqual(["synopsis-mismatch"]);
  expect(rules("#include <unistd.h>\n#include <demo.h>")).toEqual([]);
});

it("a term in bold or italics is not taken for a parameter", () => {
  const text = ".B libdemo\nis small.\n.PP\n.I errno\nis set if the amount is 0.";
  expect(
    checkedRoff("demo", `.SH SYNOPSIS\n.B int demo_inline(int amount);\n.SH DESCRIPTION\n${text}`).findings,
  ).toEqual([]);
});

describe("a page is no index", () => {
  const codes = "## DEMOE_OK\n\nFine.\n\n## DEMOE_BUSY\n\nWait.\n";
  it.each([
    [
      "if it lists a function's errors",
      `${synopsis("DEMOcode demo_setopt(DEMO *d, DEMOoption o, ...);")}# ERRORS\n\n${codes}`,
    ],
    ["if it says so", `# CODES\n\nThis list is not complete.\n\n${codes}`],
  ])("%s", (_name, body) => expect(checked("demo", body).findings).toEqual([]));
});

describe("a finding's subject", () => {
  const faults = (declared, shown) => {
    const { findings } = checked("demo", synopsis(shown), { "include/demo.h": declared });
    return findings.flatMap(({ identity }) => identity.split("\n")[1].split("\t"));
  };
  const DECLARED = "int demo_a(const char *a, const char *b, long c);";
  const before = faults(DECLARED, "int demo_a(char *a, const char *b, int c);");

  it.each([
    ["the header's line moves", `\n\n${DECLARED}`, "int demo_a(char *a, const char *b, int c);"],
    ["parameters are renamed", DECLARED.replace("*a", "*x"), "int demo_a(char *y,\n  const char *z, int c);"],
    [
      "both sides gain a parameter",
      DECLARED.replace("(", "(short s, "),
      "int demo_a(short s, char *a, const char *b, int c);",
    ],
    ["another fault is mended", DECLARED, "int demo_a(char *a, const char *b, long c);"],
  ])("has nothing new when %s", (_name, declared, shown) => {
    const after = faults(declared, shown);
    expect(after).not.toEqual([]);
    expect(before).toEqual(expect.arrayContaining(after));
  });

  it.each([
    "int demo_a(char *a, char *b, int c);",
    "int demo_a(const char *a, char *b, int c);",
    "int demo_a(char *a, const char *b, short c);",
    "void demo_a(char *a, const char *b, int c);",
  ])("has something new in %s", (shown) =>
    expect(before).not.toEqual(expect.arrayContaining(faults(DECLARED, shown))),
  );
});

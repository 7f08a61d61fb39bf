import { describe, expect, it } from "vitest";
import { codeSection, lineNumber, manyPages } from "../support/pages.js";
import { checked, FILES, HEADER, synopsis } from "./support.js";

const SEND = "long demo_send_ex(DEMO_STREAM *stream, int id, const char *data, size_t size);";

describe("a SYNOPSIS agrees with the header despite", () => {
  it.each([
    [
      "other names and spellings",
      "long int demo_send_ex(struct demo_stream *s, const signed, char const d[], size_t);",
    ],
    [
      "a constant and an argument for the dots",
      "DEMOcode demo_setopt(DEMO *d, DEMOOPT_URL, const char *url);",
    ],
    ["a bare name", "DEMOcode demo_setopt(DEMO *d, DEMOoption option, parameter);"],
    ["empty parentheses", "DEMO *demo_open();"],
    ["export macros", 'DEMO_LINKAGE DEMO_OLD(1, "") DEMOPcode demo_add(DEMO_POOL *, DEMO *);'],
    ["being a macro's", "long demo_send(DEMO_STREAM *stream, const char *text);"],
    [
      "a callback written out",
      "void demo_hook(void (*f)(void *), size_t (*w)(char *, size_t, void *), int *l);",
    ],
    ["a declaration that cannot be read", "char demo_broken(void);"],
    ["an unknown macro around the result", "int demo_odd(int a);"],
    ["either branch of an #if", "int demo_either(int a);\nint demo_either(int a, int b);"],
    ["another library's function", "int other_open(other_t *thing);"],
    ["an elided struct", "struct demo_info { const char *name; ... };"],
    ["an enum without its end marks", "typedef enum { DEMOE_OK, DEMOE_BUSY, DEMOE_GONE } DEMOcode;"],
    ["another spelling of a number", "#define DEMO_FAST 0x4"],
  ])("%s", (_name, code) => expect(checked("demo", synopsis(code)).findings).toEqual([]));
});

describe("a SYNOPSIS is mended", () => {
  it.each([
    [SEND, "const ", ""],
    [SEND, "long ", "int "],
    [SEND, "*data", "**data"],
    [SEND, "DEMO_STREAM", "oDEMO_STREAM"],
    [SEND, "size)", "size, int flags)"],
    ["DEMO *demo_open(void);", "void", "int flags"],
    ["DEMO *demo_open(void);", "DEMO *", "DEMO_POOL *"],
    ["DEMO *demo_open(void);", "open", "opne"],
    ["int demo_inline(int a);", "int a", "long a"],
    ["int demo_odd(int a);", "int a", "long a"],
    ["long demo_send(DEMO_STREAM *stream, const char *data);", "DEMO_STREAM", "DEMO"],
    ["long demo_send(DEMO_STREAM *stream, const char *data);", "data)", "data, size_t size)"],
    ["typedef size_t (*demo_write_callback)(char *data, size_t size, void *user);", "f size_t", "f int"],
    ["struct demo_info {\n  const char *name; /* it */\n  unsigned flags:3;\n  char tag[8];\n};", "8", "9"],
    ["#define DEMO_FAST (1L << 2)", "2", "3"],
    [
      "size_t on(char *d, size_t n, void *u);\nDEMOcode demo_setopt(DEMO *d, DEMOOPT_WRITEFUNCTION, on);",
      "size_t n",
      "int n",
    ],
    ["DEMOcode demo_setopt(DEMO *d, DEMOOPT_URL, char *url);", "char *url", "url"],
    ["DEMOcode demo_setopt(DEMO *d, DEMOOPT_URL, char *url);", "URL", "ULR"],
    ["DEMOcode demo_setopt(DEMO *d, DEMOOPT_SIZE, demo_off_t size);", "demo_off_t", "long"],
    ["DEMOcode demo_getinfo(DEMO *d, DEMOINFO_TIME, double *time);", "*time", "time"],
  ])("%s with %j as %j", (good, from, to) => {
    const { findings, mended } = checked("demo", synopsis(good.replace(from, to)));
    const sound = checked("demo", synopsis(good));
    expect(findings).toMatchObject([{ severity: "warning", fix: { isSafe: false } }]);
    expect([mended, sound.findings]).toEqual([sound.source, []]);
  });
});

describe("a finding", () => {
  it("names both sides, and stands on the wrong line", () => {
    const { source, findings } = checked("demo_send_ex", synopsis(SEND.replace(" const", "\n")));
    const place = `include/demo.h:${lineNumber(HEADER, "long demo_send_ex")}`;
    expect(findings).toMatchObject([
      {
        line: lineNumber(source, "char *data"),
        message: `The page gives parameter 3 of \`demo_send_ex\` as \`char *data\`, but \`${place}\` has \`const char *data\`.`,
      },
    ]);
  });

  it.each([
    ["demo", synopsis(SEND.replace("int id, ", "")), "lacks `int id`"],
    ["demo", synopsis("#define demo_send(a) demo_send_ex(a)"), "has `(stream, data)`"],
    ["demo", synopsis("DEMOcode demo_setopt(DEMO *d, DEMOINFO_TIME, double *t);"), "has `DEMOoption option`"],
    ["demo", synopsis("typedef enum { DEMOE_OK, DEMOE_GONE } DEMOcode;"), "lacks the member `DEMOE_BUSY`"],
    ["demo", synopsis("void on_tick(struct demo_missing *m);"), "names `demo_missing`"],
    [
      "demo",
      codeSection("DATA", "struct demo_info { const char *name; char tag[8]; };"),
      "`unsigned int flags`",
    ],
    ["demo_pool", synopsis("DEMO *demo_open(void);"), "shows `demo_open`"],
    ["DEMOOPT_SIZE", synopsis("DEMOcode demo_setopt(DEMO *d, DEMOOPT_URL, char *u);"), "shows `DEMOOPT_URL`"],
  ])("in %s with %j has %j", (title, body, part) => {
    expect(checked(title, body).findings).toMatchObject([
      { rule: "synopsis-mismatch", message: expect.stringContaining(part) },
    ]);
  });
});

it("a misspelt option is the one finding on its page", () => {
  const line = "DEMOcode demo_setopt(DEMO *d, DEMOOPT_URL, char *url);";
  const { findings, mended } = checked("DEMOOPT_URL", synopsis(line.replace("DEMOOPT", "DEMOPT")));
  expect([findings.length, mended]).toEqual([1, checked("DEMOOPT_URL", synopsis(line)).source]);
});

it("a macro that was given its function's name gets its own back", () => {
  const both = `${SEND}\nlong demo_send(DEMO_STREAM *stream, const char *data);`;
  expect(checked("demo", synopsis(both.replace("demo_send(", "demo_send_ex("))).mended).toContain(both);
});

it("a number whose type the platform decides is still no pointer", () => {
  const header = HEADER.replace(
    "typedef long long demo_off_t",
    "#define WIDE long *\ntypedef WIDE demo_off_t",
  );
  const body = synopsis("DEMOcode demo_setopt(DEMO *d, DEMOOPT_URL, demo_off_t url);");
  expect(checked("demo", body, { "include/demo.h": header }).findings).toMatchObject([
    { rule: "option-type" },
  ]);
});

describe("an #include", () => {
  it("is asked for only where the other pages have one", () => {
    const body = synopsis("DEMO *demo_open(void);");
    const others = manyPages(20, () => ({ body: synopsis("#include <demo.h>") }));
    expect(checked("demo_open", body).findings).toEqual([]);
    expect(checked("demo_open", body, { ...FILES, ...others }).mended).toContain(
      "#include <demo.h>\n\nDEMO *",
    );
  });

  const files = {
    ...FILES,
    "include/demo/extra.h": "#include <demo.h>\nint demo_extra(void);",
    "include/demo/all.h": '#include "extra.h"\n#include "all.h"',
  };
  const including = (path) =>
    checked("demo_extra", synopsis(`#include <${path}>\nint demo_extra(void);`), files);

  it("may reach the declaration through other headers", () =>
    expect(including("demo/all.h").findings).toEqual([]));
  it("is added to", () =>
    expect(including("demo.h").mended).toContain("<demo.h>\n#include <demo/extra.h>\n"));
  it("gets its folder", () =>
    expect(including("all.h").mended).toContain("~~~c\n#include <demo/all.h>\nint"));
});

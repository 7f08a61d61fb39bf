import { describe, expect, it } from "vitest";
import { checked, example, FILES, synopsis } from "./support.js";

const WRITE = "static size_t on(char *d, size_t n, void *u)\n{\n  return n;\n}\n";
const SET = "demo_setopt(d, DEMOOPT_WRITEFUNCTION, on);";
const found = (code) =>
  checked("demo", example(code)).findings.map(({ rule, message }) => `${rule} ${message}`);

describe("an example", () => {
  it.each([
    "DEMO *d = demo_open();\nDEMO_POOL *p = demo_pool();\nDEMOPcode c = demo_add(p, d);",
    "void *d = demo_open();\nint c = demo_add(NULL, d);",
    "DEMO_POOL *p;\nthing->p = demo_open();\np = (DEMO_POOL *)demo_open();",
    '/* DEMO *p = demo_pool(); */ puts("DEMO *p = demo_pool();");',
    "void a(DEMO *p)\n{\n}\nvoid b(void)\n{\n  demo_add(p, NULL);\n}",
    "demo_add(...);\ndemo_add();\nDEMOPcode demo_add(DEMO_POOL *p);",
    "ops->demo_add(p);\nops.demo_add(p);",
    WRITE + SET,
    WRITE.replace("char *", "const void *") + SET,
    WRITE.replace("char *", "int ") + SET.replace("on)", "(demo_write_callback)on)"),
    'demo_setopt(d, DEMOOPT_URL, "a, b)");\nchar url[9];\ndemo_setopt(d, DEMOOPT_URL, url);',
  ])("passes: %j", (code) => expect(found(code)).toEqual([]));

  it.each([
    [
      "DEMO *p = demo_pool();",
      /^example-type .*`DEMO \*p`, but in `include.demo.h:\d+` it returns `DEMO_POOL \*`/,
    ],
    ["DEMOcode c;\nc = demo_add(p, d);", /returns `DEMOPcode`/],
    ["DEMO *d = demo_open();\nif(d) demo_add(d, d);", /argument 1/],
    ["demo_setopt(d, DEMOINFO_TIME, x);", /argument 2/],
    [WRITE.replace("size_t on", "int on") + SET, /says that `on` returns `int`/],
    [`${WRITE.replace(", void *u", "")}demo_hook(NULL, on, NULL);`, /lacks `void \*user`/],
    ["long t;\ndemo_getinfo(d, DEMOINFO_TIME, &t);", /^option-type .*`double \*`.*`long \*`/],
    ["demo_setopt(d, DEMOOPT_PUT, 1);", /Write `1L`/],
    ["demo_setopt(d, DEMOOPT_PUT);", /^option-type .*passes it nothing/],
    ["demo_setopt(d, DEMOOPT_SIZE, (long)size);", /^option-type .*`demo_off_t`.*`long`/],
    ["DEMO_STREAM *s;\ndemo_send_ex(&s, 1, data, 2);", /passes `DEMO_STREAM \*\*` as argument 1/],
    ["demo_add(p);", /with 1 argument, .* takes 2/],
    [WRITE.replace("size_t on", "int on") + SET.replace("on)", "*on)"), /says that `on` returns `int`/],
  ])("is faulted: %j", (code, pattern) => expect(found(code)).toEqual([expect.stringMatching(pattern)]));

  it("has its handle mended", () => {
    expect(checked("demo", example("  DEMO *p = demo_pool();")).mended).toContain(
      "\n  DEMO_POOL *p = demo_pool();",
    );
  });

  it("is held to the SYNOPSIS where the headers name no callback", () => {
    const declared = synopsis(
      "int tick(long now);\nDEMOcode demo_setopt(DEMO *d, DEMOOPT_TICKFUNCTION, tick);",
    );
    const used = example("int on(int now) {\n}\ndemo_setopt(d, DEMOOPT_TICKFUNCTION, on);");
    expect(checked("demo", declared + used).mended).toContain("int on(long now) {");
  });

  it("must use the page's name outside comments, or a macro for it", () => {
    const rules = (code) => checked("demo_send_ex", example(code)).findings.map(({ rule }) => rule);
    expect(rules("/* demo_send_ex */\ndemo_open();")).toEqual(["unrelated-example"]);
    expect(rules('puts("demo_send_ex() failed"); /* demo_send_ex(s) */')).toEqual(["unrelated-example"]);
    expect(rules('demo_send(s, "a");')).toEqual([]);
  });
});

describe("a deprecated symbol", () => {
  const files = { ...FILES, "docs/symbols-in-versions": " Name Introduced\n\nDEMOOPT_PUT  1.0  1.4\r\n" };
  const advice = (body) => checked("demo", body, files).findings.map(({ message }) => message);

  it.each([
    "Set DEMOOPT_PUT instead.\n",
    "You should also set DEMOOPT_PUT.\n",
    "Consider using\n*DEMOOPT_PUT*.\n",
    example("demo_setopt(d, DEMOOPT_PUT, 1L);"),
  ])("is not to be recommended: %j", (body) =>
    expect(advice(body)).toEqual([expect.stringMatching(/versions:3` .* since 1.4.*`DEMOOPT_SIZE`/)]),
  );

  it.each([
    "Do not use DEMOOPT_PUT.",
    "It was known as DEMOOPT_PUT.",
    "Use it instead of DEMOOPT_PUT.",
    "If you use DEMOOPT_PUT, wait.",
  ])("may be mentioned: %j", (text) => expect(advice(`${text}\n`)).toEqual([]));
});

describe("a version in the text", () => {
  const files = { "symbols-in-versions": "DEMO_FAST  1.2.0  1.4.0\n" };

  it.each([
    ["demo", "## DEMO_FAST\n\nBe quick. (Added in 1.1.0)\n", "1.2.0"],
    ["demo", "## DEMO_FAST\n\nDeprecated since 1.1.0.\n", "1.4.0"],
  ])("is the list's: %s, %j", (title, body, wanted) =>
    expect(checked(title, body, files).mended).toContain(body.replace("1.1.0", wanted)),
  );

  it.each([
    "Added in 1.2.",
    "It works on Windows (added in 1.3.0).",
    "Added in OpenSSL 3.0.",
    "Quick.\n\nSafe too. (Added in 1.3.0)",
  ])("passes: %j", (text) =>
    expect(checked("demo", `## DEMO_FAST\n\n${text}\n`, files).findings).toEqual([]),
  );
});

describe("a symbol", () => {
  it.each([
    ["Set *DEMOOPT_WRITEFUNCTION* first.\n", "WRITE", "WRIT"],
    [example("demo_getinfo(d, DEMOINFO_TIME, p);"), "getinfo", "getifno"],
  ])("is mended in %j", (good, from, to) => {
    const { findings, mended } = checked("demo", good.replace(from, to));
    expect(findings).toMatchObject([{ rule: "misspelt-symbol" }]);
    expect(mended).toBe(checked("demo", good).source);
  });

  it.each([
    "Set DEMO_DEBUG_LEVEL, any `DEMOOPT_SIZ*` option, or two DEMO_STREAMs.\n",
    example("#define DEMOOPT_SIZED 1\nint demo_opens = DEMOOPT_SIZED;"),
    example(
      "static void demo_pools2(void)\n{\n}\nstatic void demo_setopts(void)\n{\n}\nvoid demo_getinf(void)\n{\n}",
    ),
  ])("may be unknown: %j", (body) => expect(checked("demo", body).findings).toEqual([]));
});

describe("an index", () => {
  const messages = (body, files) => checked("demo", body, files).findings.map(({ message }) => message);

  it("needs every live member, with its value", () => {
    expect(messages("## DEMOE_OK (0)\n\n## DEMOE_BUSY (1)\n\n## DEMOE_GONE (3)\n")).toEqual([]);
    expect(messages("## DEMOE_OK (0)\n\n## DEMOE_GONE (2)\n\n## DEMOE_LOST (4)\n")).toEqual([
      expect.stringMatching(/value 2, .* is 3/),
      expect.stringMatching(/no entry for `DEMOE_BUSY`.*above/),
      expect.stringContaining("names `DEMOE_LOST`"),
    ]);
  });

  it("has each entry once", () => {
    expect(messages("## DEMOE_OK\n\n## DEMOE_BUSY\n\n## DEMOE_GONE\n\n## DEMOE_BUSY\n")).toEqual([
      expect.stringMatching(/^`DEMOE_BUSY` has an entry on line/),
    ]);
  });

  it("is not a page that names a few members", () => expect(messages("## DEMOOPT_URL\n")).toEqual([]));

  it("links each entry to its page", () => {
    const names = ["DEMO_A", "DEMO_B", "DEMO_C"];
    const files = Object.fromEntries(names.map((name) => [`docs/${name}.md`, checked(name, "").source]));
    const body = names.map((name) => `## ${name}\n\nIt is. See ${name}(3)\n`).join("\n");
    expect(messages(body, files)).toEqual([]);
    expect(checked("demo", body.replace("DEMO_B(3)", "DEMO_A(3)"), files).mended).toContain(body);
    expect(checked("demo", body.replace(" See DEMO_B(3)", ""), files).mended).toContain(
      "It is.\nSee DEMO_B(3)\n",
    );
  });
});

import { describe, expect, it } from "vitest";
import { filesToCheck } from "../../src/project/project.js";
import { newlyUndocumented } from "../../src/project/undocumented.js";
import { manyPages, page } from "../support/pages.js";
import { analysisOf, checked, synopsis } from "./support.js";

const HEADER = `#define DEMO_MAX_NAME 128
#define DEMO_ERROR (-2)
#define DEMO_MASK 0xff
#define DEMO_ALIGN sizeof(long)
#ifdef WIDE
#define DEMO_UNIT 16
#else
#define DEMO_UNIT 32
#endif
typedef int (*demo_visit)(int);
typedef int (*demo_filter)(int);
typedef demo_visit demo_old_visit;
int demo_copy(int from, int to, const char *label);
int demo_move(int __from, int __to);
void demo_reset(int handle);
int demo_each(demo_visit visit);
int demo_walk(int (*visit)(int));
int demo_print(int level, ...);
#define demo_twice(value) ((value) * 2)
#define DEMO_MODE 0644
`;
const check = (body, others = {}) => checked("demo", body, { "include/demo.h": HEADER, ...others });
const messages = (body, others) =>
  check(body, others).findings.map(({ rule, message }) => `${rule}: ${message}`);

function expectMended(good, from, to, message) {
  const { findings, mended } = check(good.replace(from, to));
  expect(findings).toMatchObject([{ severity: "warning", message, related: { file: "include/demo.h" } }]);
  expect([mended, check(good).findings]).toEqual([check(good).source, []]);
}

const COPY = "int demo_copy(int from, int to, const char *label);";

describe("parameters of one type", () => {
  it("must be in the header's order", () => {
    const message =
      "The page has the parameters of `demo_copy` in the order `to, from`, but `include/demo.h:13` has `from, to`.";
    expectMended(synopsis(COPY), "from, int to", "to, int from", message);
    expect(messages(synopsis("int demo_move(int to, int from);"))).toEqual([
      expect.stringMatching(/^swapped/),
    ]);
  });

  it.each(["int first, int second", "int to, int end", "int, int"])("may be %s", (list) =>
    expect(messages(synopsis(COPY.replace("int from, int to", list)))).toEqual([]),
  );
});

describe("RETURN VALUE", () => {
  const RESET = "void demo_reset(int handle);";
  const saying = (code, text) => messages(`${synopsis(code)}# RETURN VALUE\n\n${text}\n`);

  it.each([
    [COPY, "None."],
    [COPY, "Nothing"],
    [COPY, "There is no return value."],
    [COPY, "No value is returned by this function."],
    [COPY, "This function returns no value."],
    [COPY, "**demo_copy**() doesn't return\nanything."],
    [`${COPY}\n${RESET}`, "demo_reset() and demo_copy() have no return value."],
  ])("may not deny the result of %s: %j", (code, text) =>
    expect(saying(code, text)).toEqual([
      "return-value-mismatch: RETURN VALUE says that `demo_copy` returns nothing, but in `include/demo.h:13` it returns `int`.",
    ]),
  );

  it.each([
    [RESET, "Returns 0 on success, or -1 if the handle is closed."],
    [RESET, "0 on success."],
    [RESET, "Upon successful completion, a value of 0 is returned."],
    [RESET, "A pointer to the row, or NULL on failure."],
    [RESET, "demo_reset() shall return an error code."],
    [RESET, "On success, it returns a pointer to the row."],
    [RESET, "On success, zero is returned."],
    [`${COPY}\n${RESET}`, "demo_copy() returns 0. demo_reset() returns DEMO_ERROR on failure."],
  ])("may not promise a result of %s: %j", (code, text) =>
    expect(saying(code, text)).toEqual([expect.stringMatching(/`demo_reset` returns a value, .* `void`/)]),
  );

  it.each([
    [RESET, "None."],
    [RESET, "It returns when the handle is idle."],
    [RESET, "The callback returns 0 on success."],
    [RESET, "It returns the number of rows in the *handle* argument."],
    [RESET, "None. A later demo_copy() returns 0."],
    [COPY, "It returns nothing if the label is empty."],
    [COPY, "It does not return a value below 0."],
    [COPY, "None of the errors is fatal."],
    [`${COPY}\n${RESET}`, "It returns 0 on success."],
    [`${COPY}\n${RESET}`, "demo_copy() returns 0, and demo_reset() returns nothing."],
  ])("agrees with %s: %j", (code, text) => expect(saying(code, text)).toEqual([]));

  it("is not blamed where the header sides with it", () => {
    expect(saying(RESET.replace("void", "int"), "None.")).toEqual([
      expect.stringMatching(/^synopsis-mismatch/),
    ]);
  });

  it("is held to the SYNOPSIS in a project without headers", () => {
    const { findings } = checked("demo", `${synopsis(COPY)}# RETURN VALUE\n\nNone.\n`, {});
    expect(findings).toMatchObject([{ message: expect.stringContaining("in its prototype on line") }]);
  });
});

describe("a number after a macro", () => {
  const text = (words) => `# DESCRIPTION\n\n${words}\n`;

  it.each([
    ["At most **DEMO_MAX_NAME**\n(128) bytes.", "128", "32"],
    ["At most `DEMO_MAX_NAME` (currently 128).", "128", "64"],
    ["At most DEMO_MAX_NAME (128 bytes).", "128", "8"],
    ["It gives DEMO_ERROR (-2).", "-2", "-1"],
    ["Use DEMO_MASK (0xff).", "0xff", "0xf"],
    ["Use DEMO_MODE (0644).", "0644", "0600"],
  ])("is its value: %j", (good, from, to) =>
    expectMended(
      text(good),
      from,
      to,
      expect.stringMatching(/^The page gives .* the value .* defines it as/),
    ),
  );

  it.each([
    "DEMO_ALIGN (8)",
    "DEMO_UNIT (32)",
    "DEMO_MASK (255)",
    "DEMO_MODE (644)",
    "DEMO_MAX_NAME (1 KB)",
    "DEMO_MAX_NAME - 1 (127)",
    "-DEMO_MAX_NAME (-128)",
    "DEMO_MASK | DEMO_MAX_NAME (383)",
  ])("may be %s", (words) => expect(messages(text(`It is ${words}.`))).toEqual([]));
});

describe("a prototype", () => {
  it.each([
    [";", "", "lacks its closing `;`, unlike the one in `include/demo.h:13`"],
    [";", ":", "ends with `:`"],
    ["int to", "to", "no type for `to` in `demo_copy`, where `include/demo.h:13` has `int to`"],
    ["int to", "demo_index to", "There is no type `demo_index`."],
  ])("may not have %j as %j", (from, to, part) =>
    expectMended(synopsis(`${COPY}\nvoid demo_reset(int handle);`), from, to, expect.stringContaining(part)),
  );

  it("must close its brackets", () => {
    expect(messages(synopsis(COPY.replace(")", "")))).toEqual([expect.stringContaining("never closes")]);
  });

  it.each([
    ["from,", "from"],
    ["int from", "*from"],
    ["label", "label,"],
  ])("must be C, and is not with %j as %j", (from, to) => {
    expect(messages(synopsis(COPY.replace(from, to)))).toEqual([expect.stringContaining("is not valid C")]);
    expect(messages(synopsis(COPY.replace(", const char *label", "[, const char *label]")))).toEqual([]);
  });

  it("is told once with the others, on a page that writes no `;`", () => {
    const good = synopsis(`${COPY}\nvoid demo_reset(int);\nint demo_move(int, int);`);
    const others = manyPages(3, () => ({ body: synopsis(COPY) }));
    const { findings, mended } = check(good.replaceAll(";", ""), others);
    expect([findings.length, mended]).toEqual([1, check(good).source]);
  });

  it("may not give a macro a type that does not exist", () => {
    expect(messages(synopsis("int demo_twice(demo_number value);"))).toEqual([
      expect.stringContaining("`demo_number`"),
    ]);
  });

  it.each(["int demo_print(int level, format);", "int demo_twice(value);", "demo_twice(value)"])(
    "may be written %s",
    (code) => expect(messages(synopsis(code))).toEqual([]),
  );

  it("may lack its `;` where that is the project's habit, but not where it is one page's", () => {
    const others = (end) => manyPages(3, () => ({ body: synopsis(COPY.replace(";", end)) }));
    const body = synopsis("void demo_reset(int handle)");
    expect(messages(body, others(""))).toEqual([]);
    expect(messages(body, others(";"))).toEqual([expect.stringMatching(/^invalid-prototype/)]);
  });
});

it("a `;` that many pages leave out and many do not is one notice, unless the rule is asked for", () => {
  const pages = manyPages(20, (number) => ({ body: synopsis(COPY.replace(";", number > 5 ? ";" : "")) }));
  const severities = (config) => {
    const analysis = analysisOf(pages, config);
    return filesToCheck(analysis.project).flatMap((one) =>
      analysis.findingsOf(one).map(({ severity }) => severity),
    );
  };
  expect(severities({})).toEqual(["notice"]);
  expect(severities({ askedRules: ["invalid-prototype"] })).toEqual(Array(5).fill("warning"));
});

describe("a callback's type", () => {
  it("has the header's name, though another has the same form", () => {
    const message = expect.stringContaining(
      "as `demo_filter visit`, but `include/demo.h:16` has `demo_visit visit`",
    );
    expectMended(synopsis("int demo_each(demo_visit visit);"), "demo_visit", "demo_filter", message);
  });

  it.each([
    "int demo_each(demo_old_visit visit);",
    "int demo_each(int (*visit)(int));",
    "int demo_walk(demo_visit visit);",
    "typedef int (*demo_step)(int);\nint demo_walk(demo_step visit);",
  ])("may be written %j", (code) => expect(messages(synopsis(code))).toEqual([]));
});

describe("a public function without a page", () => {
  const project = (count, more, others = {}) => {
    const declared = Array.from({ length: 12 }, (_, index) => `int demo_${index + 1}(void);\n`).join("");
    const pages = manyPages(count, (number) => ({
      body: synopsis(`#include <demo.h>\nint demo_${number}(void);`),
    }));
    return analysisOf({ "include/demo.h": declared + more, ...pages, ...others });
  };
  const NEW = "int demo_turn(void);\n";

  it("is one line of a plain check, however many there are", () => {
    const analysis = project(12, `${NEW}int demo_spin(void);\n`);
    expect(filesToCheck(analysis.project).flatMap((one) => analysis.findingsOf(one))).toMatchObject([
      { message: expect.stringMatching(/^2 public .*`demo_turn` \(`include\/demo.h:13`\), `demo_spin`/) },
    ]);
  });

  it("is not one that a page in mdoc names", () => {
    const mdoc = {
      "man/demo_spin.3": ".Dd 2024\n.Dt DEMO_SPIN 3\n.Sh NAME\n.Nm demo_spin ,\n.Nm demo_turn\n",
    };
    expect(newlyUndocumented(project(12, ""), project(12, NEW, mdoc))).toEqual([]);
  });

  it("is told to the change that adds it, at the header's line", () => {
    const old = "int demo_old(void);\n";
    expect(newlyUndocumented(project(12, old), project(12, old + NEW))).toMatchObject([
      {
        file: "include/demo.h",
        line: 14,
        severity: "warning",
        message: expect.stringContaining("`demo_turn`"),
      },
    ]);
  });

  it.each([
    "int __demo_inner(void);",
    "static inline int demo_helper(void) { return 1; }",
    "int demo_former(void) __attribute__((deprecated));",
    "#define DEMO_OLD __attribute__((deprecated))\nDEMO_OLD int demo_former(void);",
    "int demo_former(void); /* deprecated */",
    "// Deprecated: use demo_1.\nint demo_former(void);",
    "#ifndef DEMO_NO_DEPRECATED\nint demo_former(void);\n#endif",
    "/** @internal */\nint demo_inner(void);",
    "#ifdef DEMO_INTERNAL\nint demo_inner(void);\n#endif",
    '__attribute__((visibility("hidden"))) int demo_inner(void);',
    "int demo_1_v2(void);\n#define demo_1 demo_1_v2",
    "int strcasecmp(const char *, const char *);",
  ])("is not %j", (more) => expect(newlyUndocumented(project(12, ""), project(12, more))).toEqual([]));

  it.each([
    "int demo_former(void); /* deprecated */\n",
    "#ifndef DEMO_NO_DEPRECATED\nint demo_former(void);\n#endif\n",
    "/* Private keys are read first. */\n",
  ])("may follow %j", (more) =>
    expect(newlyUndocumented(project(12, ""), project(12, more + NEW))).toHaveLength(1),
  );

  it("is not one that another page shows, but is one that a page only refers to", () => {
    const beside = (body) =>
      newlyUndocumented(project(12, ""), project(12, NEW, { "docs/demo.md": page({ Title: "demo", body }) }));
    expect(beside(synopsis(NEW))).toEqual([]);
    expect(beside("# DESCRIPTION\n\nSee demo_turn(3).\n")).toHaveLength(1);
  });

  it("is no fault where many have none", () =>
    expect(newlyUndocumented(project(7, ""), project(7, NEW))).toEqual([]));
});

import { existsSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { readDiagnostics } from "../../src/compile/diagnostics.js";
import { curldown } from "../support/cli.js";
import { codeSection, lineNumber, page } from "../support/pages.js";
import { makeFolder } from "../support/process.js";
import { findTool } from "../support/tools.js";

const HEADER = `struct demo_row { int height; };
#define DEMO_FAST 1
#define DEMO_DEPTH(row) ((row).depth)
int demo_open(struct demo_row *row);
`;
const SYNOPSIS = codeSection("SYNOPSIS", "#include <demo.h>\n\nint demo_open(struct demo_row *row);");
const pageWith = (...blocks) =>
  page({
    body: `${SYNOPSIS}# EXAMPLE\n\n${blocks.map((code) => `~~~c\n${code}\n~~~\n`).join("\nThen:\n\n")}`,
  });
const inMain = (lines) => `int main(void)\n{\n  struct demo_row row;\n  demo_open(&row);\n  ${lines}\n}`;

function compile(source, { path = "demo_open.md", files = {}, env = {}, flags = ["--compile"] } = {}) {
  const folder = makeFolder({ "src/api/demo.h": HEADER, [path]: source, ...files });
  const result = curldown(folder, ["check", ...flags], { env });
  const findings = result.stdout.split("\n").filter((line) => line.endsWith("[example-compile]"));
  return { ...result, folder, findings };
}

describe.skipIf(!findTool("cc"))("check --compile", () => {
  it.each([
    ["a member that does not exist", inMain("return row.depth;"), "return row", "error", "depth"],
    ["the same inside a header's macro", inMain("return DEMO_DEPTH(row);"), "return DEMO", "error", "depth"],
    ["a wrong format", inMain('printf("%s", row.height);'), "printf", "warning", "%s"],
    ["a pointer of another type", inMain("demo_open(&row.height);"), "&row.height", "error", "pointer type"],
    ["a function that the library lacks", inMain("demo_shut();"), "demo_shut", "error", "demo_shut"],
    ["a fault in a fragment", "demo_open(mine);\ndemo_open(0, 1);", "(0, 1)", "error", "too many arguments"],
    ["a constant that the library lacks", "int mode = DEMO_SLOW;", "DEMO_SLOW", "error", "DEMO_SLOW"],
  ])("reports %s at the page's line", (_name, code, part, severity, words) => {
    const source = pageWith(code);
    const { findings, status } = compile(source);
    expect(findings).toEqual([
      expect.stringMatching(`^demo_open.md:${lineNumber(source, part)}:\\d+: ${severity}: .*${words}`),
    ]);
    expect(status).toBe(severity === "error" ? 1 : 0);
  });

  it.each([
    ["the usual standard headers", [inMain('printf("%zu", strlen("a")); close(errno);')]],
    ["the reader's own function", [inMain("char *name = ask_for_name();")]],
    ["the reader's variables in a fragment", ["if(demo_open(demo_handle))\n  return;"]],
    ["dots for code that is left out", [inMain("...")]],
    ["a name from an earlier example", ["static int total;", inMain("total++;")]],
  ])("accepts %s", (_name, blocks) => {
    const { findings, stderr } = compile(pageWith(...blocks));
    expect(findings).toEqual([]);
    expect(stderr).toMatch(/(\d) of \1 examples? judged/);
  });

  it.each([
    ["demo_open(...);", "a fragment"],
    ["static void stop(void) {}\n\natexit(stop);", "a fragment"],
    [`#include <no/such.h>\n${inMain("")}`, "cannot find `no/such.h`"],
    [`struct demo_row { int height; };\n${inMain("")}`, "a header has too"],
  ])("passes over %j, and says so", (code, reason) => {
    const { findings, stderr } = compile(pageWith(code));
    expect(findings).toEqual([]);
    expect(stderr).toMatch(new RegExp(`0 of 1 example judged.* 1 passed over: .*${reason}`));
  });

  it("names a roff page's own line", () => {
    const source = `.TH demo_open 3\n.SH NAME\ndemo_open \\- a demo\n.SH SYNOPSIS\n.B #include <demo.h>\n.SH EXAMPLES\n.EX\n${inMain('printf("%d\\en",\n.\\" A comment.\n    row.depth);')}\n.EE\n`;
    expect(compile(source, { path: "demo_open.3" }).findings).toEqual([
      expect.stringMatching(`^demo_open.3:${lineNumber(source, "row.depth")}:8: error`),
    ]);
  });

  it("takes CC and CFLAGS, and obeys the configuration", () => {
    const source = pageWith(inMain("int unused; return SPEED;"));
    expect(compile(source).findings).toHaveLength(1);
    expect(compile(source, { env: { CC: "cc -Wall", CFLAGS: "-Werror '-DSPEED=1 + 1'" } }).findings).toEqual(
      [],
    );
    const files = { ".curldown.yml": "rules:\n  example-compile: notice\n" };
    expect(compile(source, { files })).toMatchObject({
      status: 0,
      findings: [expect.stringContaining("notice")],
    });
  });

  it.each([{ CC: "no-such-compiler" }, { CC: "true" }, { CFLAGS: "--no-such-flag" }])(
    "refuses to pass with %j",
    (env) => {
      expect(compile(pageWith(inMain("")), { env })).toMatchObject({
        status: 2,
        stderr: expect.stringMatching(/cannot use .*Set CC/),
      });
    },
  );

  it("starts no compiler without the flag", () => {
    const { folder, status } = compile(pageWith(inMain("return row.depth;")), {
      flags: [],
      env: { CC: "touch ran --" },
    });
    expect([status, existsSync(join(folder, "ran"))]).toEqual([0, false]);
  });
});

it("reads clang's way of naming a warning's option", () => {
  const output = "curldown-example:3:9: error: format specifies type 'int' [-Werror,-Wformat]\n";
  expect(readDiagnostics(output)).toMatchObject([{ option: "format", place: { line: 3, column: 9 } }]);
});

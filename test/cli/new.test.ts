import { describe, expect, it } from "vitest";
import { curldown } from "../support/cli.js";
import { page } from "../support/pages.js";
import { makeFolder, readFiles, writeFiles } from "../support/process.js";
import { folded } from "../support/tools.js";

function member(name, declaration, sections) {
  const body = `# SYNOPSIS\n\n~~~c\n#include <tide.h>\n\n${declaration};\n~~~\n\n# DESCRIPTION\n\nOn ${name}.\n\n${sections}\n`;
  return [`docs/${name}.md`, page({ Title: name, body })];
}
const RETURNS = "# RETURN VALUE\n\nZero if the option is known.";
const option = (name, value, more = "") =>
  member(
    name,
    `int tide_set(TIDE *tide, ${name},\n             ${value})`,
    `# DEFAULT\n\nNULL\n\n${more}${RETURNS}`,
  );
const call = (name, parameters) =>
  member(name, `long ${name}(${parameters})`, `# ERRORS\n\nThose that only ${name.length} can give.`);

const PROJECT = Object.fromEntries([
  option("TIDEOPT_A", "long depth", "# HISTORY\n\nOld.\n\n"),
  option("TIDEOPT_B", "char *text"),
  option("TIDEOPT_C", "char *text"),
  call("tide_buoy_open", "BUOY *buoy, int mode"),
  call("tide_buoy_close", "BUOY *buoy"),
  call("tide_buoy_to", "BUOY *buoy, long x"),
  ...["a", "bb", "ccc", "dddd"].map((name) => call(`tide_${name}`, "TIDE *tide")),
]);

function start(name, ...flags) {
  const folder = makeFolder(PROJECT);
  curldown(folder, ["new", `docs/${name}`, ...flags]);
  const text = readFiles(folder)[`docs/${name}.md`];
  writeFiles(folder, { [`docs/${name}.md`]: text.replaceAll("TODO: ", "") });
  expect(curldown(folder, ["check", "--quiet", `docs/${name}.md`])).toMatchObject({ status: 0, stdout: "" });
  return { text, sections: text.match(/(?<=^# ).*/gm) };
}

describe("curldown new follows the pages of similar name", () => {
  it("in their usual sections, declaration and formulas, but not their facts", () => {
    const { text, sections } = start("TIDEOPT_NEW");
    expect(sections).toEqual(["NAME", "SYNOPSIS", "DESCRIPTION", "DEFAULT", "RETURN VALUE"]);
    expect(text).toContain("#include <tide.h>\n\nint tide_set(TIDE *tide, TIDEOPT_NEW, char *text);");
    expect(text).toContain(RETURNS);
    expect(text).not.toMatch(/NULL|On TIDEOPT/);
  });

  it.each([
    ["tide_buoy_sink", "long tide_buoy_sink(BUOY *buoy);"],
    ["tide_rise", "long tide_rise(TIDE *tide);"],
  ])("taking the nearest family for %s", (name, declaration) => {
    const { text, sections } = start(name);
    expect(text).toContain(declaration);
    expect(sections).toEqual(["NAME", "SYNOPSIS", "DESCRIPTION", "ERRORS"]);
  });

  it("breaking a long declaration", () => {
    const name = `TIDEOPT_${"LONG".repeat(9)}`;
    expect(start(name).text).toContain(`int tide_set(TIDE *tide, ${name},\n             char *text);`);
  });

  it("and calls what it declares in the example", () => {
    const files = ["A", "B"].map((name) => option(`TIDEOPT_${name}`, "char *text", "# EXAMPLE\n\nNone.\n\n"));
    const folder = makeFolder(Object.fromEntries(files));
    curldown(folder, ["new", "docs/TIDEOPT_NEW"]);
    expect(readFiles(folder)["docs/TIDEOPT_NEW.md"]).toContain("  tide_set(tide, TIDEOPT_NEW, text);");
  });

  it("and refers to the page that their texts name", () => {
    const files = ["A", "B"].map((name) => [
      `TIDEOPT_${name}.md`,
      page({ Title: `TIDEOPT_${name}`, "See-also": [`other_${name} (3)`], text: "For tide_set(3)." }),
    ]);
    const folder = makeFolder(Object.fromEntries(files));
    curldown(folder, ["new", "TIDEOPT_NEW"]);
    expect(readFiles(folder)["TIDEOPT_NEW.md"]).toContain("See-also:\n  - tide_set (3)\n");
  });

  it("but takes a project's first function for no command", () => {
    const folder = makeFolder({ "tide.md": page({ Title: "tide", Section: 1 }) });
    curldown(folder, ["new", "tide_open"]);
    expect(readFiles(folder)["tide_open.md"]).toContain("Section: 3\n");
  });

  it("unless they are in another manual section", () => {
    expect(start("tide_tool", "--section", "1").text).toContain("**tide_tool** [options]");
  });
});

describe("curldown new takes a function from the headers", () => {
  const HEADER =
    "#define API extern\nAPI long tide_turn(int handle, const char *port, void (*done)(int a, int b));\n";
  const PROTOTYPE = "long tide_turn(int handle, const char *port, void (*done)(int a, int b));";
  const rulesIn = (folder) =>
    JSON.parse(curldown(folder, ["check", "--quiet", "--format=json"]).stdout).map(({ rule }) => rule);

  it.each([
    ["include/tide/turn.h", "tide/turn.h"],
    ["src/tide.h", "tide.h"],
  ])("in %s, with a blank for each parameter", (path, include) => {
    const folder = makeFolder({ [path]: HEADER, "tests/mock.h": "void tide_turn(void);\n" });
    expect(curldown(folder, ["new", "docs/tide_turn"]).stderr).toContain(`from ${path}:2`);
    const text = readFiles(folder)["docs/tide_turn.md"];
    expect(text).toContain(`#include <${include}>\n\n${PROTOTYPE}`);
    expect(text.match(/(?<=^## ).*/gm)).toEqual(["handle", "port", "done"]);
    expect(text).toContain("tide_turn(handle, port, done);");
    expect(rulesIn(folder)).toEqual(Array(6).fill("template-leftover"));
  });

  it("and by its place for one without a name", () => {
    const folder = makeFolder({ "include/tide.h": "int tide_turn(int, char *port);\n" });
    curldown(folder, ["new", "tide_turn"]);
    expect(readFiles(folder)["tide_turn.md"].match(/(?<=^## ).*/gm)).toEqual(["parameter 1", "port"]);
  });

  it("with its parameters' qualifiers", () => {
    const prototype = "int tide_turn(volatile int *a, char *restrict b, ...);";
    const folder = makeFolder({ "include/tide.h": prototype });
    curldown(folder, ["new", "tide_turn"]);
    expect(readFiles(folder)["tide_turn.md"]).toContain(prototype);
  });

  it("but not what its neighbours say of another result", () => {
    const folder = makeFolder({
      ...Object.fromEntries(
        ["a", "b"].map((name) => member(`tide_${name}`, `int tide_${name}(void)`, RETURNS)),
      ),
      "include/tide.h": HEADER,
    });
    curldown(folder, ["new", "docs/tide_turn"]);
    expect(readFiles(folder)["docs/tide_turn.md"]).toContain("# RETURN VALUE\n\nTODO");
  });

  const ROFF = {
    "include/tide.h": HEADER,
    "man/tide_a.3t": ".TH tide_a 3T 2020 libtide\n.SH NAME\ntide_a \\- do\n",
  };

  it("and says that it writes markdown among roff pages, and what follows", () => {
    expect(curldown(makeFolder(ROFF), ["new", "man/tide_turn"]).stderr).toMatch(
      /markdown.*other pages are roff.*roff-pages: true.*--format roff.*\nWrote man\/tide_turn\.md/,
    );
  });

  it.each(["man/tide_turn", "man/tide_turn.3t"])("or writes roff, given %s", (name) => {
    const folder = makeFolder(ROFF);
    curldown(folder, ["new", name, "--format", "roff"]);
    expect(folded(curldown(folder, ["show", "man/tide_turn.3t"]).stdout)).toContain(`<tide.h> ${PROTOTYPE}`);
    expect(rulesIn(folder)).toEqual(Array(6).fill("template-leftover"));
    expect(curldown(folder, ["new", name, "--format", "roff"]).stderr).toContain("exists already");
  });
});

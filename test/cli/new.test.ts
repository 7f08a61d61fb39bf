import { describe, expect, it } from "vitest";
import { curldown } from "../support/cli.js";
import { page } from "../support/pages.js";
import { makeFolder, readFiles } from "../support/process.js";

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
  expect(curldown(folder, ["check", "--quiet", `docs/${name}.md`])).toMatchObject({ status: 0, stdout: "" });
  const text = readFiles(folder)[`docs/${name}.md`];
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

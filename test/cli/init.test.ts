import { readFileSync } from "node:fs";
import { join } from "node:path";
import { NoOperationTraceWriter, parseWorkflow } from "@actions/workflow-parser";
import { describe, expect, it } from "vitest";
import { parse } from "yaml";
import { curldown } from "../support/cli.js";
import { codeSection, page } from "../support/pages.js";
import { makeFolder, ROOT, readFiles } from "../support/process.js";

const WORKFLOW = ".github/workflows/man-pages.yml";
const USES = ["--uses", "example/pages@v1"];
const ROFF = {
  ".git/HEAD": "",
  "src/tide.h": "int tide_open(void);\n",
  "man/tide_open.3":
    ".TH tide_open 3\n.SH NAME\ntide_open \\- open\n.SH SYNOPSIS\n.nf\n#include <tide.h>\n\nint tide_open(int a);\n.fi\n",
};

function init(files, args = USES, cwd = ".") {
  const folder = makeFolder(files);
  const { status, stdout } = curldown(join(folder, cwd), ["init", ...args]);
  const all = readFiles(folder);
  expect([status, all]).toMatchObject([0, files]);
  return {
    folder,
    stdout,
    added: Object.fromEntries(Object.entries(all).filter(([path]) => !(path in files))),
  };
}

describe("curldown init", () => {
  it("says what it found, writes only a workflow that GitHub accepts, and ends with the next step", () => {
    const { stdout, added } = init(ROFF);
    expect(stdout).toMatch(
      /1 page in roff \(man\).*1 C header \(src\/tide\.h\).*1 warning.*synopsis-mismatch.*Next:.*Commit [^\n]*\n$/s,
    );
    expect(Object.keys(added)).toEqual([WORKFLOW]);
    const { context } = parseWorkflow(
      { name: WORKFLOW, content: added[WORKFLOW] },
      new NoOperationTraceWriter(),
    );
    expect(context.errors.getErrors()).toEqual([]);
    expect(added[WORKFLOW]).toContain("uses: example/pages@v1\n");
  });

  it("without --uses writes the example, and says which line to fill in", () => {
    const { stdout, added } = init(ROFF, [], "man");
    expect(parse(added[WORKFLOW])).toEqual(parse(readFileSync(join(ROOT, "examples/review.yml"), "utf8")));
    const [, line] = /On line (\d+) of \.\.\/\.github\S+ replace OWNER/.exec(stdout);
    expect(added[WORKFLOW].split("\n")[line - 1]).toContain("uses: OWNER/");
  });

  it("adds no second workflow, and keeps clear of another job's", () => {
    expect(init({ ...ROFF, ".github/workflows/ci.yaml": "    - uses: 'Example/pages@v0'\n" }).added).toEqual(
      {},
    );
    expect(Object.keys(init({ ...ROFF, [WORKFLOW]: "name: Other\n" }).added)).toEqual([
      ".github/workflows/curldown.yml",
    ]);
  });

  it("names headers that no #include leads to", () => {
    const { folder, added } = init({
      "lib/api.h": "int demo_open(void);\n",
      "tests/mock.h": "int demo_open(int a);\n",
      "demo_open.md": page({ body: codeSection("SYNOPSIS", "int demo_open(int a);") }),
    });
    expect(parse(added[".curldown.yml"])).toEqual({ headers: ["lib/api.h"] });
    expect(curldown(folder, ["check"]).stdout).toContain("[synopsis-mismatch]");
  });

  it("turns cd2nroff off only where there is neither that script nor a configuration", () => {
    const files = { "demo_open.md": page({ text: "Give it a <name>." }) };
    expect(parse(init(files).added[".curldown.yml"])).toEqual({ cd2nroff: false });
    for (const other of ["scripts/cd2nroff", ".curldown.yaml"]) {
      expect(Object.keys(init({ ...files, [other]: "" }).added)).toEqual([WORKFLOW]);
    }
  });

  it("tells pandoc's markdown from curldown", () => {
    const { stdout, added } = init({ "man/tide.1.md": "% tide(1)\n\n# NAME\n\ntide - print <a> table\n" });
    expect(stdout).toContain("1 page in pandoc's markdown (man)");
    expect(Object.keys(added)).toEqual([WORKFLOW]);
  });

  it("says how to start where there are no pages", () =>
    expect(init({}).stdout).toMatch(/^No pages found.*curldown new/s));
});

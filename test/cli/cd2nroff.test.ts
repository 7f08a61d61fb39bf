import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { cd2nroff, curldown } from "../support/cli.js";
import { BANNER, DATE, page } from "../support/pages.js";
import { bundle, makeFolder, readFiles, runSync } from "../support/process.js";

const convert = (input, options = {}) => cd2nroff(undefined, [], { input, ...options });
const placesIn = (stderr) => stderr.match(/^\S+:(?:ERROR|WARN)/gm) ?? [];

describe("cd2nroff", () => {
  it("converts standard input, faults included, as curldown build --exact does", () => {
    const source = page({
      Source: "libcurl",
      text: '*curl_a(3)* A\\user --x\n\n## "a b"\n\n### lost\n\n~~~c\n.a\\n\n~~~',
    });
    const roff = `.TH demo_open 3 "${DATE}" libcurl
.SH NAME
demo_open \\- a demo
.SH DESCRIPTION
\\fI\\fIcurl_a(3)\\fP\\fP A\\user \\--x
.IP "a b"
.PP
.nf
\\&.a\\\\n
.fi
.SH PROTOCOLS
This functionality affects http only
.SH AVAILABILITY
Added in curl 1.2
.SH SEE ALSO
.BR fopen (3)
`;
    expect(convert(source)).toMatchObject({ status: 0, stderr: "", stdout: `${BANNER}STDIN\n${roff}` });
    const folder = makeFolder({ "a.md": source });
    curldown(folder, ["build", "--exact"]);
    expect(readFiles(folder)["a.3"]).toBe(`${BANNER}a.md\n${roff}`);
  });

  it.each([
    [["-d", "out"], "out/demo_open.3"],
    [["-k", "-d", "out", "-e", ".in"], "out/a.b.3.in"],
  ])("%j writes %s", (flags, output) => {
    const folder = makeFolder({ "docs/a.b.md": page(), "out/keep": "" });
    expect(cd2nroff(folder, [...flags, join("docs", "a.b.md")])).toMatchObject({ status: 0, stdout: "" });
    expect(readFiles(folder)[output]).toContain(`${BANNER}a.b.md\n`);
  });

  it.each([
    ["marks stay within their line", "*a\nb* **c\nd** `e\nf`\n-g\n", "*a\nb* **c\nd** `e\nf`\n-g\n"],
    ["each line's first character is guarded", 'a\n.b\n "c\n', 'a\n\\&.b\n \\&"c\n'],
    ["a comment's line is a gap", "a\n<!-- b -->\nc\n", "a\n\nc\n"],
    ["a last line of blanks is written", "a\n \t", "a\n \t"],
    ["an open fence gets no .fi", "~~~\n'a", ".nf\n\\&'a"],
    ["an indented block at the end gets no .fi", "    a\n    .b", ".nf\na\n\\&.b\n"],
  ])("as in the script, %s", (_name, text, roff) => {
    const { stdout } = convert(page({ body: `# A\n${text}` }));
    expect(stdout.slice(stdout.indexOf(".SH A\n") + ".SH A\n".length, stdout.indexOf(".SH SEE"))).toBe(roff);
  });

  it("converts a large batch, with names beyond ASCII, without a word", () => {
    const names = Array.from({ length: 30 }, (_, index) => `é${index}`);
    const folder = makeFolder(Object.fromEntries(names.map((name) => [`${name}.md`, page({ Title: name })])));
    expect(cd2nroff(folder, ["-d", ".", ...names.map((name) => `${name}.md`)])).toMatchObject({
      status: 0,
      stderr: "",
    });
    expect(readFiles(folder)["é29.3"]).toContain(`${BANNER}é29.md\n.TH é29 3`);
  });

  it("passes any byte through", () => {
    expect(
      convert(Buffer.from(page({ text: "\xe9\xa0\x85" }), "latin1"), { encoding: "latin1" }).stdout,
    ).toContain("\n\xe9\xa0\x85\n");
  });

  it("counts errors in its status, still writes the page, and stops after that file", () => {
    const folder = makeFolder({
      "a.md": page({ Extra: "x", text: "it's  a < b\n\n# PROTOCOLS" }),
      "b.md": page({ Title: "second" }),
    });
    const { status, stdout, stderr } = cd2nroff(folder, ["a.md", "b.md"]);
    expect(status).toBe(3);
    expect(placesIn(stderr)).toEqual([
      "a.md:12:1:ERROR",
      "a.md:21:1:ERROR",
      "a.md:21:7:ERROR",
      "a.md:23:1:WARN",
    ]);
    expect(stdout.match(/^\.TH \w+/gm)).toEqual([".TH demo_open"]);
  });

  it.each([
    ["no header", "a\nb\n", 2, 2],
    ["no Title", page({ Title: undefined }), 1, 11],
    ["no See-also", page({ "See-also": undefined }), 2, 10],
    ["a bad version", page({ "Added-in": "v1" }), 2, 11],
    ["a YAML list", page({ Protocol: "[HTTP]" }), 2, 11],
    ["TLS without backends", page({ Protocol: ["TLS"] }), 2, 12],
    ["a page over 4 MiB", page({ text: "a".repeat(4 * 1024 * 1024) }), 2, 1],
  ])("refuses %s", (_name, source, status, line) => {
    const result = cd2nroff(makeFolder({ "a.md": source }), ["a.md"]);
    expect([result.status, result.stdout, placesIn(result.stderr)]).toEqual([
      status,
      "",
      [`a.md:${line}:1:ERROR`],
    ]);
  });

  it("fails where the script's accidents would hide a failure", () => {
    expect(convert(page({ text: "a < b\n".repeat(256) })).status).toBe(255);
    const folder = makeFolder({ "a.md": page({ Title: "../up" }), "b.md": page(), "out/keep": "" });
    expect(cd2nroff(folder, ["-d", "out", "a.md"]).status).toBe(2);
    expect(cd2nroff(folder, ["-d", "missing", "b.md"]).status).toBe(1);
    expect(Object.keys(readFiles(folder))).toEqual(["a.md", "b.md", "out/keep"]);
  });

  it.each(["module", "commonjs"])("works when copied alone into a package of type %s", (type) => {
    const folder = makeFolder({
      "package.json": JSON.stringify({ type }),
      "cd2nroff.js": readFileSync(bundle("cd2nroff.js")),
    });
    expect(runSync(process.execPath, ["cd2nroff.js"], { cwd: folder, input: page() })).toMatchObject({
      status: 0,
      stderr: "",
      stdout: expect.stringContaining(BANNER),
    });
  });

  it("answers -v and -h, and names a file that it cannot open", () => {
    for (const flag of ["-v", "--version"])
      expect(cd2nroff(undefined, [flag]).stdout).toBe("cd2nroff version 0.1\n");
    for (const flag of ["-h", "--help"]) expect(cd2nroff(undefined, [flag]).stdout).toContain("Usage");
    expect(cd2nroff(makeFolder(), ["gone.md"])).toMatchObject({
      status: 1,
      stderr: expect.stringContaining("gone.md"),
    });
  });
});

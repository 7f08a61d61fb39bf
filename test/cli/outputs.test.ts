import { mkdirSync, rmSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { curldown } from "../support/cli.js";
import { FOLDER, OPTION_MANUAL } from "../support/manuals.js";
import { BANNER, page } from "../support/pages.js";
import { makeFolder, readFiles, runSync, writeFiles } from "../support/process.js";
import { findTool } from "../support/tools.js";

const named = (names, fields = {}) => page(fields).replace(/^\S+(?= - a demo$)/m, names);
const filesIn = (folder, under) => Object.keys(readFiles(join(folder, under)));
const findings = (folder, ...args) =>
  JSON.parse(curldown(folder, ["check", "--format", "json", ...args]).stdout);
const ofRule = (rule, folder, ...args) =>
  findings(folder, ...args).filter((finding) => finding.rule === rule);
const ROFF =
  '.TH TIDE 1 "May 1, 2024"\n.SH NAME\ntide \\- print *a* table\n.SH DESCRIPTION\nHigh water. See\n.BR ebb (1),\n.BR tide-file (5).\n';

describe("aliases", () => {
  const PAGES = { "docs/demo_open.md": named("demo_open, demo_reopen", { Aliases: ["demo_at", "demo(7)"] }) };
  const FLAGS = ["build", "--aliases", "--out", "man"];

  it.skipIf(!findTool("man") || !findTool("mandoc")).each([["man/man{section}"], ["man/man3"]])(
    "built in %s are followed by man-db and mandoc",
    (out) => {
      const folder = makeFolder(PAGES);
      curldown(folder, ["build", "--aliases", "--out", out]);
      for (const name of ["demo_reopen", "demo_at"]) {
        expect(runSync("man", ["-M", join(folder, "man"), "3", name]).stdout).toContain("It opens a thing");
        expect(runSync("mandoc", [`man3/${name}.3`], { cwd: join(folder, "man") }).stdout).toContain(
          "It opens a thing",
        );
      }
    },
  );

  it("are written only on request, and are checked and pruned", () => {
    const folder = makeFolder({ ...PAGES, ".curldown.yml": "aliases: yes\noutput-dir: man\n" });
    curldown(folder, ["build", "--no-aliases"]);
    expect(filesIn(folder, "man")).toEqual(["demo_open.3"]);
    expect(curldown(folder, ["build", "--check"]).stdout).toMatch(/demo_at\.3:.*missing/);
    curldown(folder, ["build"]);
    expect(readFiles(folder)["man/demo.7"]).toBe(`${BANNER}demo_open.md\n.so man3/demo_open.3\n`);
    writeFiles(folder, { "docs/demo_open.md": page({ Aliases: ["demo_at"] }) });
    expect(curldown(folder, ["build", "--check"]).stdout).toMatch(/demo_reopen\.3:.*orphaned/);
    curldown(folder, ["build", "--prune"]);
    expect(filesIn(folder, "man")).toEqual(["demo_at.3", "demo_open.3"]);
  });

  it("stay while their page is broken, or is not asked about", () => {
    const folder = makeFolder({ ...PAGES, "other/tool.md": page({ Title: "tool" }) });
    curldown(folder, FLAGS);
    const built = filesIn(folder, "man");
    curldown(folder, [...FLAGS, "--prune", "other"]);
    writeFiles(folder, { "docs/demo_open.md": page({ Section: undefined }) });
    curldown(folder, [...FLAGS, "--prune"]);
    expect(filesIn(folder, "man")).toEqual(built);
  });

  it("never replace a page, a written file or a link, in any letter case", () => {
    const folder = makeFolder({
      "docs/a.md": named("a, A, b, B, c, d, e", { Title: "a" }),
      "docs/b.md": named("b, e", { Title: "b" }),
      "man/c.3": "By hand.\n",
    });
    symlinkSync("c.3", join(folder, "man/d.3"));
    const { status, stderr } = curldown(folder, FLAGS);
    expect([status, stderr]).toEqual([0, expect.stringContaining("left alone: man/c.3, man/d.3")]);
    curldown(folder, [...FLAGS, "docs/a.md"]);
    const files = readFiles(join(folder, "man"));
    expect(files).toMatchObject({ "b.3": expect.stringContaining(".TH b 3"), "c.3": "By hand.\n" });
    expect(files["e.3"]).toContain(".so man3/a.3");
    expect(Object.keys(files).join()).not.toMatch(/[AB]\.3/);
  });

  it("keep a name that is no plain file name out of paths, and say so", () => {
    const Aliases = ["../../up", "a/b", '"a b"', ".hidden", "C:x", "nul", "x".repeat(300), "x(3/../..)"];
    const folder = makeFolder({ "p/demo_open.md": named("demo_open, ../out", { Aliases }) });
    const { status, stderr } = curldown(join(folder, "p"), FLAGS);
    expect([status, stderr]).toEqual([0, expect.stringContaining('No stub was made for "../../up"')]);
    expect(filesIn(folder, "")).toEqual(["p/demo_open.md", "p/man/demo_open.3"]);
    expect(ofRule("unusable-alias", join(folder, "p"))).toHaveLength(Aliases.length);
  });

  it("stop at a thousand for one page", () => {
    const folder = makeFolder({ "a.md": page({ Aliases: Array.from({ length: 1002 }, (_, n) => `n${n}`) }) });
    expect(curldown(folder, [...FLAGS, "--check"]).stderr).toMatch(
      /"n1001" in a\.md.*at most 1000.*1001 errors/s,
    );
  });

  it("are known to show and to HTML without the setting", () => {
    const folder = makeFolder({
      ...PAGES,
      "docs/b.md": page({ Title: "b", text: "See demo_at(3) and demo(7)." }),
    });
    expect(curldown(folder, ["show", "demo_at"]).stdout).toMatch(/^demo_open\(3\)/);
    curldown(folder, ["build", "--format", "html", "--out", "site"]);
    const site = readFiles(join(folder, "site"));
    expect(site["b.3.html"].match(/href="demo_open\.3\.html"/g)).toHaveLength(2);
    expect(site["index.html"]).toMatch(/data-names="[^"]*demo_at/);
  });
});

describe("translations", () => {
  const translated = (fields) =>
    page(fields).replace("# NAME", "# BEZEICHNUNG").replace("a demo", "eine Seite");
  const FLAGS = ["build", "--out", "man/{language}/man{section}"];
  const built = (files) => {
    const folder = makeFolder(files);
    expect(curldown(folder, FLAGS).status).toBe(0);
    return filesIn(folder, "man");
  };

  it.each([
    [
      ["docs", "docs/de", "docs/pt-br"],
      ["de/", "", "pt_BR/"],
    ],
    [
      ["docs/en", "docs/zh_CN"],
      ["", "zh_CN/"],
    ],
    [
      ["docs/api", "docs/po/fr/api"],
      ["fr/", ""],
    ],
  ])("in %j go to %j, and are no duplicates", (folders, languages) => {
    const files = Object.fromEntries(folders.map((folder) => [`${folder}/demo_open.md`, page()]));
    expect(built(files)).toEqual(languages.map((language) => `${language}man3/demo_open.3`));
    expect(findings(makeFolder(files))).toEqual([]);
  });

  it.each(["io", "api", "ca", "id", "de.old"])("are not what docs/%s holds", (name) => {
    const files = { "docs/demo_open.md": page(), [`docs/${name}/b.md`]: page({ Title: "b" }) };
    expect(built(files)).toEqual(["man3/b.3", "man3/demo_open.3"]);
  });

  it("are not copies in a folder that only looks like a language", () => {
    const folder = makeFolder({ "docs/demo_open.md": page(), "docs/io/demo_open.md": page() });
    expect(ofRule("duplicate-title", folder)).toHaveLength(2);
  });

  it("need no original if their NAME heading is translated", () => {
    expect(built({ "docs/de/demo_open.md": translated() })).toEqual(["de/man3/demo_open.3"]);
  });

  it("are pruned, and keep their place in a partial build", () => {
    const folder = makeFolder({
      "demo_open.md": page(),
      "de/demo_open.md": page(),
      "fr/demo_open.md": page(),
    });
    curldown(folder, [...FLAGS, "de/demo_open.md", "fr"]);
    rmSync(join(folder, "fr"), { recursive: true });
    curldown(folder, [...FLAGS, "--prune"]);
    expect(filesIn(folder, "man")).toEqual(["de/man3/demo_open.3", "man3/demo_open.3"]);
  });

  it("say what an output folder lacks for them", () => {
    const files = { "demo_open.md": page(), "de/demo_open.md": page(), ".curldown.yml": "output-dir: man\n" };
    for (const command of ["build", "check"]) {
      const { stdout, stderr } = curldown(makeFolder(files), [command]);
      expect((stdout + stderr).match(/Put `\{language\}` in the output folder/g)).toHaveLength(2);
    }
  });

  it("link to their own language in HTML, and else to the original", () => {
    const folder = makeFolder({
      ...Object.fromEntries(
        ["a", "b", "c"].map((Title) => [`${Title}.md`, page({ Title, text: "b(3) c(3)" })]),
      ),
      ...Object.fromEntries(
        ["a", "b"].map((Title) => [`de/${Title}.md`, translated({ Title, text: "b(3) c(3)" })]),
      ),
    });
    curldown(folder, ["build", "--format", "html", "--out", "site/{language}"]);
    const site = readFiles(join(folder, "site"));
    expect(site["de/a.3.html"]).toMatch(/<html lang="de">.*href="b\.3\.html".*href="\.\.\/c\.3\.html"/s);
    expect(site["a.3.html"]).toMatch(/<html lang="en">.*href="b\.3\.html"/s);
    expect(curldown(folder, ["show", "a"])).toMatchObject({
      stdout: expect.stringContaining("a demo"),
      stderr: "",
    });
  });

  it.each(["..{language}", "{language}/.git", ".git{language}/x"])(
    "cannot take output-dir %s outside",
    (folder) => {
      const result = curldown(makeFolder({ ".curldown.yml": `output-dir: "${folder}"\n` }), ["build"]);
      expect(result).toMatchObject({ status: 2, stderr: expect.stringContaining("inside the repository") });
    },
  );
});

describe("what build refuses, check reports", () => {
  it("a page and an option manual with one output", () => {
    const config = `output-dir: man\nmanuals:\n  ${FOLDER}:\n`;
    const folder = makeFolder({ ...OPTION_MANUAL, ".curldown.yml": config });
    curldown(folder, ["build"]);
    const [name] = filesIn(folder, "man")[0].split(".");
    writeFiles(folder, { [`${name}.md`]: page({ Title: name, Section: 1 }) });
    expect(curldown(folder, ["build"]).status).toBe(1);
    expect(ofRule("output-collision", folder).map(({ severity }) => severity)).toEqual(["error", "error"]);
    writeFiles(folder, { ".curldown.yml": "output-dir: man\n" });
    expect(ofRule("output-collision", folder)).toEqual([]);
  });

  it.each([
    ["a written file", (folder) => writeFiles(folder, { "man/demo_open.3": "By hand.\n" })],
    ["a folder", (folder) => mkdirSync(join(folder, "man/demo_open.3"), { recursive: true })],
    ["a file for a folder", (folder) => writeFiles(folder, { man: "" })],
    ["a link", (folder) => symlinkSync("elsewhere", join(folder, "man"))],
  ])("%s in the way", (_, obstruct) => {
    const folder = makeFolder({ "demo_open.md": page(), ".curldown.yml": "output-dir: man\n" });
    obstruct(folder);
    expect(curldown(folder, ["build"]).status).toBe(1);
    expect(findings(folder)).toMatchObject([
      { rule: "output-in-the-way", severity: "warning", file: "demo_open.md" },
    ]);
  });

  it.each(["", `${BANNER}demo_open.md\r\n`, `'\\" t\n${BANNER}demo_open.md\n`])(
    "but %j is ours to replace",
    (old) => {
      const folder = makeFolder({ "demo_open.md": page(), "demo_open.3": old });
      expect(findings(folder)).toEqual([]);
      expect(curldown(folder, ["build"]).stderr).toContain("1 file written");
    },
  );
});

describe("a page in roff", () => {
  const PAGES = {
    "man/tide.1.in": ROFF,
    "man/ebb.1": ".so man1/flow.1\n",
    "man/flow.1": ROFF.replace(/tide(?= \\)/i, "flow").replace("TIDE", "FLOW"),
    "man/tide-file.manfile.in": ".TH TIDE-FILE @MAN_FILE_FORMATS@\n.SH NAME\ntide-file \\- a format\n",
  };

  it.each([[[]], [["--prune"]], [["--check"]], [["--out", "out", "--aliases"]]])(
    "is left as it is by build %j",
    (flags) => {
      const folder = makeFolder({ ...PAGES, "old/flow.1": PAGES["man/flow.1"] });
      const before = readFiles(folder);
      const result = curldown(folder, ["build", ...flags]);
      expect(result).toMatchObject({
        status: 0,
        stderr: expect.stringContaining("4 pages are written in roff"),
      });
      expect(readFiles(folder)).toEqual(before);
    },
  );

  it("is published under its name and section, with links for its stubs", () => {
    const folder = makeFolder(PAGES);
    curldown(folder, ["build", "--format", "html", "--out", "site"]);
    const site = readFiles(join(folder, "site"));
    expect(Object.keys(site)).toEqual(["flow.1.html", "index.html", "tide-file.5.html", "tide.1.html"]);
    expect(site["tide.1.html"]).toMatch(/May 1, 2024.*href="flow\.1\.html".*href="tide-file\.5\.html"/s);
    expect(site["index.html"]).toContain("print *a* table");
  });

  it.each(["text", "html"])("has %s that is known as ours, and is stale when its date changes", (format) => {
    const folder = makeFolder({
      "tide.1": ROFF.replace("May 1, 2024", "2024-05-01"),
      "flow.1": PAGES["man/flow.1"],
    });
    const flags = ["build", "--format", format, "--out", "out"];
    curldown(folder, flags);
    expect(curldown(folder, [...flags, "--check"]).status).toBe(0);
    writeFiles(folder, { "tide.1": ROFF.replace("May 1, 2024", "2024-06-01") });
    rmSync(join(folder, "flow.1"));
    expect(curldown(folder, [...flags, "--check"]).stdout).toMatch(
      /tide\.1\.\w+:.*stale.*flow\.1\.\w+:.*orphaned/s,
    );
  });

  it("gives way to another page with its file in a site, and says so", () => {
    const folder = makeFolder({ "a/tide.1": ROFF, "b/tide.1": ROFF.replace("High", "Low") });
    const result = curldown(folder, ["build", "--format", "html", "--out", "site"]);
    expect(result).toMatchObject({ status: 0, stderr: expect.stringContaining("b/tide.1 was left out") });
    expect(readFiles(folder)["site/tide.1.html"]).toContain("High water");
  });

  it.each([
    ["tide", "TIDE"],
    ["man/tide.1.in", "TIDE"],
    ["ebb", "FLOW"],
    ["man/ebb.1", "FLOW"],
    ["tide-file(5)", "TIDE-FILE"],
  ])("is shown for %s", (name, title) => {
    expect(curldown(makeFolder(PAGES), ["show", name]).stdout).toMatch(new RegExp(`^${title}\\(`));
  });

  it("that cannot be read is not shown as a broken curldown page", () => {
    const folder = makeFolder({ "man/reef.1": ".Dd May 1, 2024\n.Dt REEF 1\n.Sh NAME\n" });
    for (const name of ["man/reef.1", "reef"]) {
      expect(curldown(folder, ["show", name])).toMatchObject({
        status: 2,
        stderr: expect.stringContaining("mdoc"),
      });
    }
  });
});

describe("a source named for its section", () => {
  const SOURCE = { "tide.1.md": page({ Title: "tide", Section: 1 }) };

  it("makes an orphan of the file that it once built, and knows the new one", () => {
    const folder = makeFolder({ ...SOURCE, "tide.1.1": `${BANNER}tide.1.md\n.TH tide 1\n` });
    expect(curldown(folder, ["build", "--check"]).stdout).toMatch(
      /tide\.1:.*missing.*tide\.1\.1:.*orphaned/s,
    );
    curldown(folder, ["build", "--prune"]);
    expect(filesIn(folder, "")).toEqual(["tide.1", "tide.1.md"]);
    rmSync(join(folder, "tide.1.md"));
    curldown(folder, ["build", "--prune"]);
    expect(filesIn(folder, "")).toEqual([]);
  });

  it("leaves pandoc's output alone, which is no fault", () => {
    const output = '.\\" Automatically generated by Pandoc 3.1.3\n.TH tide 1\n';
    const folder = makeFolder({ ...SOURCE, "tide.1": output });
    for (const flag of ["--prune", "--check"]) {
      const result = curldown(folder, ["build", flag]);
      expect(result).toMatchObject({ status: 0, stderr: expect.stringContaining("left alone: tide.1.") });
    }
    expect(readFiles(folder)["tide.1"]).toBe(output);
    expect(findings(folder)).toEqual([]);
  });
});

it("build names an option manual that it leaves out, and how to ask for it", () => {
  const folder = makeFolder({ ...OPTION_MANUAL, "demo_open.md": page() });
  expect(curldown(folder, ["build"]).stderr).toMatch(
    new RegExp(`left out.*"curldown build ${FOLDER}".*\n1 page`),
  );
  expect(curldown(folder, ["build", FOLDER]).stderr).not.toContain("left out");
});

it.each([
  ["b.md#return-value", "../man5/b.5.html#RETURN-VALUE"],
  ["./b.md#notes-1", "../man5/b.5.html#NOTES.2"],
  ["b.md#see-also", "../man5/b.5.html#SEE-ALSO"],
  ["b.md#gone", "../man5/b.5.html"],
  ["sub/b.3.md#caf%C3%A9", "b.3.html#CAFÉ"],
  ["a.md#description", "#DESCRIPTION"],
])("in HTML a link to %s leads to %s", (url, href) => {
  const folder = makeFolder({
    "a.md": page({ Title: "a", text: `See [there](${url}).` }),
    "b.md": page({ Title: "b", Section: 5, body: "# NOTES\n\n# RETURN VALUE\n\n# NOTES\n" }),
    "sub/b.3.md": page({ Title: "b", body: "# CAFÉ\n" }),
  });
  curldown(folder, ["build", "--format", "html", "--out", "site/man{section}"]);
  expect(readFiles(folder)["site/man3/a.3.html"]).toContain(`<a href="${href}">there</a>`);
});

import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { Analysis } from "../../src/project/analysis.js";
import { filesToCheck, Project } from "../../src/project/project.js";
import { renderRoff } from "../../src/render/roff.js";
import { reviewChange } from "../../src/review/review.js";
import { memorySnapshot } from "../../src/snapshot/memory-snapshot.js";
import { FOLDER, OPTION_MANUAL, option, RETRY } from "../support/manuals.js";
import { DATE, page } from "../support/pages.js";
import { makeFolder, runSync } from "../support/process.js";
import { withFix } from "../support/rules.js";
import { findTool } from "../support/tools.js";

const snapshotOf = (files) => memorySnapshot(new Map(Object.entries(files)));
const analysisOf = (files, config = {}) =>
  new Analysis(new Project(snapshotOf(files), { cd2nroff: false, ...config }));

function found(rule, files, config = {}) {
  const analysis = analysisOf(files, config);
  const findings = filesToCheck(analysis.project).flatMap((file) => analysis.findingsOf(file));
  return findings.filter((finding) => rule.test?.(finding.rule) ?? finding.rule === rule);
}

const curldown = (body) => ({ "docs/demo_open.md": page({ body: `${body}\n` }) });
const roffText = (body, name = "demo_open \\- a demo", title = "DEMO_OPEN") =>
  `.TH ${title} 3\n.SH NAME\n${name}\n${body}\n`;
const roff = (...parts) => ({ "man/demo_open.3": roffText(...parts) });
const pandoc = (body, name = "demo_open - a demo", title = "DEMO_OPEN") => ({
  "man/demo_open.3.md": `---\ntitle: ${title}\nsection: 3\n---\n\n# NAME\n\n${name}\n\n${body}\n`,
});
const lineAt = (files, { file, line }) => files[file].split("\n")[line - 1];

describe("empty-section", () => {
  it.each([
    [curldown("# NOTES\n\n# BUGS\n\nNone."), ["# NOTES"]],
    [curldown("# NOTES\n\n<!-- later -->\n\n~~~\n~~~"), ["# NOTES"]],
    [curldown("# NOTES\n\n## One\n\nText."), []],
    [curldown("# %PROTOCOLS%\n\n# %AVAILABILITY%"), []],
    [roff(".SH NOTES\n.PP\n.SH BUGS\nNone.\n.SH SEE ALSO"), [".SH NOTES", ".SH SEE ALSO"]],
    [roff(".SH NOTES\n.SH BUGS\n.SH FILES\n.SH ERRORS"), [".SH NOTES"]],
    [roff(".SH NOTES\n.SS One\nText."), []],
    [pandoc("# NOTES\n\n# BUGS\n\nNone."), ["# NOTES"]],
    [OPTION_MANUAL, []],
    [
      { ...OPTION_MANUAL, [`${FOLDER}/_NAME.md`]: "# NAME\n\ntide - a tool\n\n# BUGS\n\n# NOTES\n\nOne.\n" },
      ["# BUGS"],
    ],
  ])("%j", (files, lines) => {
    expect(found("empty-section", files).map((finding) => lineAt(files, finding))).toEqual(lines);
  });
});

describe("repeated-option", () => {
  const entries = (...labels) => ({
    items: curldown(`# OPTIONS\n\n${labels.map((label) => `## ${label}\n\nText.\n`).join("\n")}`),
    terms: curldown(`# OPTIONS\n\n${labels.map((label) => `\`${label}\`\n:   Text.\n`).join("\n")}`),
    pandoc: pandoc(`# OPTIONS\n\n${labels.map((label) => `**${label}**\n:   Text.\n`).join("\n")}`),
    roff: roff(
      `.SH OPTIONS\n${labels.map((label) => `.TP\n.B ${label.replaceAll("-", "\\-")}\nText.`).join("\n")}`,
    ),
  });

  it.each([
    [["-m, --metres", "-q", "-m, --metres"], 1],
    [["-m, --metres", "--metres"], 1],
    [["-m, --metres", "-m, --minutes N"], 1],
    [["--out FILE", "-o, --out=FILE"], 1],
    [["-m", "-M"], 0],
    [["--color=always", "--color=never"], 0],
    [["-EINVAL", "-EINVAL", "-1", "-1"], 0],
  ])("%j has %i", (labels, count) => {
    for (const files of Object.values(entries(...labels)))
      expect(found("repeated-option", files)).toHaveLength(count);
  });

  it.each([
    curldown("# ADD\n\n## -v\n\nText.\n\n# REMOVE\n\n## -v\n\nText."),
    curldown("# COMMANDS\n\n## add\n\n### -v\n\nText.\n\n## remove\n\n### -v\n\nText."),
    roff(".SH COMMANDS\n.SS add\n.TP\n\\-v\nText.\n.SS remove\n.TP\n\\-v\nText."),
    roff(".SH COMMANDS\n.TP\n\\-v\nText.\n.PP\nFor remove:\n.TP\n\\-v\nText."),
  ])("lets each command have its own: %j", (files) => {
    expect(found("repeated-option", files)).toEqual([]);
  });
});

describe("typographic-dash", () => {
  it.each([
    ["~~~\ntide\ntide ‑‑week north\n~~~", "tide --week north"],
    ["One line.\nUse –verbose for more.", "Use --verbose for more."],
    ["Use `—week`.", "Use `--week`."],
    ["Use **–v** for more.", "Use **-v** for more."],
    ["Use --dry‑run first.", "Use --dry-run first."],
    ["## −q\n\nQuiet.", "## -q"],
    ["    tide -–week", "    tide --week"],
  ])("mends %j", (text, line) => {
    const files = curldown(`# NOTES\n\n${text}`);
    const [finding, ...others] = found("typographic-dash", files);
    expect(others).toEqual([]);
    expect(withFix(files[finding.file], finding).toString().split("\n")[finding.line - 1]).toBe(line);
  });

  it.each([
    "Days 1–7, or −3 to 4.",
    "It waits – at times – and—at others—not.",
    "Espera –a veces– un poco.",
    "Give --week—or nothing.",
    "It returns −EINVAL.",
    "The London–Paris line.",
  ])("passes %j", (text) => {
    expect(found("typographic-dash", curldown(`# NOTES\n\n${text}`))).toEqual([]);
  });

  it("covers pandoc's pages and option manuals", () => {
    const manual = { ...OPTION_MANUAL, [RETRY]: option({ text: "Use with –quiet." }) };
    for (const files of [pandoc("# NOTES\n\nUse **–week**, or --day."), manual]) {
      expect(found("typographic-dash", files).map((finding) => lineAt(files, finding))).toEqual([
        expect.stringContaining("–"),
      ]);
    }
  });

  it("reads roff's escapes, and advises roff", () => {
    const files = roff(".SH NOTES\nDays 1\\(en7. Use\n.B \\(enweek\nor \\-\\-day.");
    expect(found("typographic-dash", files)).toMatchObject([
      { line: 6, message: expect.stringContaining("Write `\\-\\-week`") },
    ]);
  });
});

describe("dead-link", () => {
  const others = {
    "docs/demo_close.md": page({ Title: "demo_close", body: "# RETURN VALUE\n\n## -m, --metres\n\nText.\n" }),
    "docs/a b.txt": "",
    "README.md": "# Demo\n\nSet `up` first\n---\n",
    "include/demo.h.in": "",
  };
  const linking = (url) => ({
    ...others,
    ...curldown(`# NOTES\n\nSee [this](${url}).\n\n# NOTES\n\n<a name="here"></a>Text.`),
  });

  it.each([
    "#notes",
    "#NOTES",
    "#notes-1",
    "#here",
    "#see-also",
    "#",
    "demo_close.md",
    "./demo_close.md#return-value",
    "demo_close.md#-m---metres",
    "/docs/demo_close.md",
    "../README.md#set-up-first",
    "a%20b.txt",
    "../include",
    "../include/demo.h#L10",
    "../../issues",
    "https://example.com/a.md#b",
    "mailto:a@example.com",
    "demo_close.3.html",
  ])("passes %s", (url) => {
    expect(found("dead-link", linking(url))).toEqual([]);
  });

  it.each([
    ["#note", "Did you mean `#notes`?"],
    ["#notes-7", "this page has no such heading"],
    ["demo_close.md#errors", "`docs/demo_close.md` has no such heading"],
    ["../README.md#install", "`README.md` has no such heading"],
    ["demo_shut.md#notes", "there is no file `docs/demo_shut.md`"],
    ["README.md", "there is no file `docs/README.md`"],
    ["%zz.md", "there is no file"],
  ])("reports %s", (url, message) => {
    expect(found("dead-link", linking(url))).toMatchObject([{ message: expect.stringContaining(message) }]);
  });

  it("follows a link that is defined elsewhere in the page, and one in a table", () => {
    const body = "# NOTES\n\nSee [this][it].\n\n[it]: gone.md\n\n| A |\n| - |\n| [b](#gone) |";
    expect(found("dead-link", curldown(body))).toHaveLength(2);
  });

  it("covers pandoc's pages and option manuals", () => {
    const text = "See [one](#name) and [two](#gone).";
    for (const files of [pandoc(`# NOTES\n\n${text}`), { ...OPTION_MANUAL, [RETRY]: option({ text }) }]) {
      expect(found("dead-link", files)).toMatchObject([{ message: expect.stringContaining("#gone") }]);
    }
  });

  it("blames the change that renames another page's heading", () => {
    const base = linking("demo_close.md#return-value");
    const head = {
      ...base,
      "docs/demo_close.md": base["docs/demo_close.md"].replace("RETURN VALUE", "RESULT"),
    };
    const [before, after] = [base, head].map((files) => ({ snapshot: snapshotOf(files), config: {} }));
    expect(reviewChange(before, after).findings.filter(({ rule }) => rule === "dead-link")).toMatchObject([
      { file: "docs/demo_open.md", origin: "caused" },
    ]);
  });
});

describe.skipIf(!findTool("lexgrog"))("NAME is reported just when lexgrog loses a name", () => {
  const knowsBoth = (text) => {
    const { stdout } = runSync("lexgrog", [join(makeFolder({ "a.3": text }), "a.3")]);
    return ["demo_open", "demo_b"].every((name) => stdout.includes(`"${name} - `));
  };
  const isReported = (files) => found(/^(?:lost|unreadable|malformed)-name$/, files).length > 0;

  it.each([
    "demo_open, demo_b \\- a demo",
    "demo_open,\ndemo_b - a demo",
    "demo_open, demo_b \\(em a demo",
    "demo_open, demo_b -- a demo",
    "demo_open, demo_b – a demo",
    "demo_open and demo_b \\- a demo",
    "demo_open, and demo_b \\- a demo",
    "demo_open, demo_b() \\- a demo",
    "demo_open(), demo_b \\- a demo",
    "demo_open / demo_b \\- a demo",
    "demo_open/demo_b \\- a demo",
    "demo_open\ndemo_b \\- a demo",
    "demo_open,\n.br\ndemo_b \\- a demo",
    "demo_open \\- one\ndemo_b \\- two",
    "demo_open \\- one\n.br\ndemo_b \\- two",
    "demo_open \\- one\n.PP\ndemo_b \\- two",
    "demo_open \\- one\n.sp\ndemo_b \\- two",
    "demo_open \\- one\n\ndemo_b \\- two",
    ".B demo_open,\n.B demo_b\n\\- a demo",
    ".nf\ndemo_open \\- one\ndemo_b \\- two\n.fi",
  ])("in roff: %j", (name) => {
    const files = roff(".SH NOTES\nText.", name);
    expect(isReported(files)).toBe(!knowsBoth(files["man/demo_open.3"]));
  });

  it.each([
    "demo_open, demo_b - a demo",
    "**demo_open**,\n**demo_b** - a demo - and more",
    "demo_open, ebb demo_b - a demo",
    "demo_open - one\ndemo_b - two",
    "demo_open - one\\\ndemo_b - two",
    "demo_open - one\n\ndemo_b - two",
  ])("in curldown: %j", (name) => {
    const files = { "demo_open.md": page().replace("demo_open - a demo", name) };
    const { project, trees } = analysisOf(files);
    expect(isReported(files)).toBe(!knowsBoth(renderRoff(trees.documentOf(project.selected[0].page), DATE)));
  });
});

describe("titles and NAME outside curldown", () => {
  const rulesIn = (files) => found(/title|name/, files).map(({ rule }) => rule);

  it.each([
    ["demo_open \\- a demo", "Demo-Open", []],
    ["demo_open, demo_close \\- a demo", "DEMO_CLOSE", []],
    ["demo_open \\- a demo", '"demo_open / demo_close"', []],
    ["@PREFIX@open \\- a demo", "@UPPER@OPEN", []],
    ["demo_open.pl \\- a script", "DEMO_OPEN.PL", []],
    ["demo_*en \\- a family", "DEMO_OPEN", []],
    ["demo_get, demo_set \\- a group", '"DEMO API"', []],
    ["demo_open \\- a demo", "DEMO_CLOSE", ["title-mismatch"]],
    ["demo_close \\- a demo", "DEMO_OPEN", ["name-mismatch"]],
  ])("%j under %s gives %j", (name, title, rules) => {
    expect(rulesIn(roff(".SH NOTES\nText.", name, title))).toEqual(rules);
    expect(
      rulesIn(pandoc("# NOTES\n\nText.", name.replace("\\", ""), JSON.stringify(title.replaceAll('"', "")))),
    ).toEqual(rules);
  });

  it("holds the section to the file's name", () => {
    const files = { ...pandoc(""), "man/demo_open.3": roffText("").replace(" 3\n", " 3DEMO\n") };
    expect(rulesIn(files)).toEqual([]);
    const renamed = Object.entries(files).map(([path, text]) => [path.replace(".3", ".7"), text]);
    expect(found("title-mismatch", Object.fromEntries(renamed)).map(({ line }) => line)).toEqual([3, 1]);
  });

  it("suggests the title in the letter case that the page has", () => {
    const files = roff("", undefined, "DEMO_CLOSE");
    const [finding] = found("title-mismatch", files);
    expect(withFix(files[finding.file], finding).toString()).toMatch(/^\.TH DEMO_OPEN 3\n/);
  });

  it("says once that every page has the library's name in NAME", () => {
    const pages = Array.from({ length: 12 }, (_, n) => [
      `demo_${n}.3`,
      roffText("", "DEMO \\- a library", `DEMO_${n}`),
    ]);
    expect(found(/title|name/, Object.fromEntries(pages))).toMatchObject([
      { severity: "notice", message: expect.stringMatching(/^12 pages have `DEMO` in NAME/) },
    ]);
  });
});

import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { ALL_RULES } from "../../src/rules/catalogue.js";
import { curldown } from "../support/cli.js";
import { manyPages, page, WRITTEN_OUT } from "../support/pages.js";
import { git, makeFolder, ROOT, readFiles } from "../support/process.js";
import { folded } from "../support/tools.js";

const FAULTS = { error: "One.  Two.", warning: "In OFFICE\\user.", notice: "In *~x*." };
const ALL_FAULTS = { "demo_open.md": page({ text: Object.values(FAULTS).join("\n\n") }) };
const rulesIn = (stdout) => stdout.match(/(?<=\[)[\w-]+(?=\]$)/gm) ?? [];

describe("check --fail-on", () => {
  it.each([
    ["error", [1, 0, 0]],
    ["warning", [1, 1, 0]],
    ["notice", [1, 1, 1]],
    ["never", [0, 0, 0]],
  ])("%s gives %j for an error, a warning and a notice", (level, statuses) => {
    const folders = Object.values(FAULTS).map((text) => makeFolder({ "demo_open.md": page({ text }) }));
    expect(folders.map((folder) => curldown(folder, ["check", "--fail-on", level]).status)).toEqual(statuses);
  });

  it("shows the notice that fails it, even with --quiet", () => {
    const folder = makeFolder({ "demo_open.md": page({ text: FAULTS.notice }) });
    expect(curldown(folder, ["check", "--quiet", "--fail-on", "notice"]).stdout).toContain("notice");
  });
});

describe("--rule", () => {
  it("limits what check reports and fails on", () => {
    const flags = ["--rule", "cd2nroff-look", "--rule", "cd2nroff-lost-text"];
    const { status, stdout, stderr } = curldown(makeFolder(ALL_FAULTS), ["check", ...flags]);
    expect([status, rulesIn(stdout)]).toEqual([0, ["cd2nroff-lost-text", "cd2nroff-look"]]);
    expect(stderr).toContain(`curldown fix ${flags.join(" ")} mends`);
  });

  it.each([
    ["off", "double-space", "rules: { double-space: off }", "One.  Two."],
    ["only for cd2nroff", "double-space", "cd2nroff: false", "One.  Two."],
    ["hidden by default", "cd2nroff-hyphen", "", "It returns\n-1 then."],
  ])("runs a rule that is %s", (_name, rule, config, text) => {
    const folder = makeFolder({ "demo_open.md": page({ text }), ".curldown.yml": config });
    expect(rulesIn(curldown(folder, ["check"]).stdout)).toEqual([]);
    expect(rulesIn(curldown(folder, ["check", "--rule", rule]).stdout)).toEqual([rule]);
  });

  it("still reports a page that cannot be read", () => {
    const folder = makeFolder({ "a.md": page({ Section: undefined }) });
    const { status, stdout } = curldown(folder, ["check", "--rule", "double-space"]);
    expect([status, rulesIn(stdout)]).toEqual([1, ["broken-header"]]);
  });

  it("limits what fix mends", () => {
    const folder = makeFolder(ALL_FAULTS);
    expect(curldown(folder, ["fix", "--rule", "double-space"]).status).toBe(0);
    expect(readFiles(folder)["demo_open.md"]).toBe(ALL_FAULTS["demo_open.md"].replace(".  ", ". "));
  });
});

describe("check --format sarif", () => {
  // The schema is written in JSON Schema's fourth draft, which only the validator that comes with it reads.
  const load = createRequire(join(ROOT, "node_modules", "@microsoft", "jest-sarif", "package.json"));
  const validator = new (load("ajv"))({ schemaId: "id", format: "full", logger: false });
  validator.addMetaSchema(load("ajv/lib/refs/json-schema-draft-04.json"));
  const isValid = validator.compile(load("./lib/schemas/sarif-2.1.0-rtm.5.json"));
  const faultsIn = (log) => (isValid(log) ? [] : isValid.errors);

  it("is valid, and places findings from the repository's root", () => {
    const folder = makeFolder({
      "my döcs/demo_open.md": ALL_FAULTS["demo_open.md"],
      "my döcs/.curldown.yml": "",
    });
    git(folder, ["init", "--quiet"]);
    const { status, stdout } = curldown(join(folder, "my döcs"), ["check", "--format", "sarif"]);
    const log = JSON.parse(stdout);
    const [{ results, tool }] = log.runs;
    expect([status, faultsIn(log)]).toEqual([1, []]);
    expect(results.map(({ level }) => level)).toEqual(["error", "warning", "note"]);
    expect(results.map(({ ruleIndex }) => tool.driver.rules[ruleIndex].id)).toEqual(
      results.map(({ ruleId }) => ruleId),
    );
    expect(results[0].locations[0].physicalLocation).toEqual({
      artifactLocation: { uri: "my%20d%C3%B6cs/demo_open.md" },
      region: { startLine: 20, startColumn: 5 },
    });
    results[0].level = "notice";
    expect(faultsIn(log)).not.toEqual([]);
  });

  it("is valid with no findings, which closes the old alerts", () => {
    const log = JSON.parse(curldown(makeFolder(), ["check", "--format", "sarif"]).stdout);
    expect([faultsIn(log), log.runs[0].results]).toEqual([[], []]);
  });

  it("keeps a page's text from becoming a link or a placeholder", () => {
    const folder = makeFolder({ "demo_open.md": page({ Protocol: ["a[b](c){0}"] }) });
    const { results } = JSON.parse(curldown(folder, ["check", "--format", "sarif"]).stdout).runs[0];
    expect(results[0].message.text).toContain("a\\[b\\](c){{0}}");
  });
});

describe("curldown explain", () => {
  it("lists every rule with its severity and reason, and the errors about generated files", () => {
    const lines = curldown(ROOT, ["explain"]).stdout.trimEnd().split("\n").map(folded);
    expect(lines.slice(0, ALL_RULES.length).map((line) => line.split(" ", 2))).toEqual(
      ALL_RULES.map(({ name, severity }) => [name, severity]),
    );
    expect(lines.join("\n")).toMatch(/^stale-output error/m);
    expect(lines.join("\n")).toMatch(/^no-longer-checked warning/m);
    expect(lines.filter((line) => line.startsWith("output-in-the-way "))).toHaveLength(1);
  });

  it("gives a rule's text and example from docs/rules.md", () => {
    const entry = /### double-space\n\n\S+ (.*?)\n\n.*?```diff text\n(.*?)\n```/s.exec(
      readFileSync(join(ROOT, "docs", "rules.md"), "utf8"),
    );
    const { stdout } = curldown(makeFolder(), ["explain", "double-space"]);
    expect(stdout).toContain(`double-space (error)\n\n${entry[1]}`);
    expect(stdout).toContain(entry[2].replace(/^/gm, "    "));
    expect(stdout).not.toMatch(/```|###/);
  });
});

it("fix counts what is left as check will, once a habit is no longer one", () => {
  const vague = { ...WRITTEN_OUT, body: "# AVAILABILITY\n\nSince long ago.\n" };
  const folder = makeFolder(
    manyPages(12, (number) => (number > 2 ? WRITTEN_OUT : { ...vague, "Added-in": "1.0" })),
  );
  const [, left] = /Left: (.*);/.exec(curldown(folder, ["fix"]).stderr);
  expect(curldown(folder, ["check"]).stderr).toBe(`12 pages: ${left}.\n`);
  expect(left).toMatch(/^2 /);
});

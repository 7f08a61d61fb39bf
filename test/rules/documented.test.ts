import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { parseConfig } from "../../src/config/parse-config.js";
import { ALL_RULES } from "../../src/rules/catalogue.js";
import { FOLDER, INDEX, OPTION_MANUAL, option, RETRY } from "../support/manuals.js";
import { codeSection, manyPages, page } from "../support/pages.js";
import { ROOT } from "../support/process.js";
import { findingsIn, PATH, withFix } from "../support/rules.js";
import { folded } from "../support/tools.js";

const ENTRY = /^### ([a-z0-9-]+)\n\n\*\*(\w+)\.\*\* (.*?)\n\n(.*?)^```diff (\w+)\n(.*?)\n```$/gms;
const entries = [...readFileSync(join(ROOT, "docs", "rules.md"), "utf8").matchAll(ENTRY)].map(
  ([, name, severity, reason, notes, place, diff]) => ({ name, severity, reason, notes, place, diff }),
);

/** Where an example's lines go in a sound page, by the word after `diff`. */
const PLACES = {
  header: (lines, diff) =>
    page(Object.fromEntries(diff.match(/(?<=^.)[\w-]+(?=:)/gm).map((key) => [key, undefined])))
      .replace("undefined", "demo_open")
      .replace(/\n---\n/, () => `${lines && "\n"}${lines}\n---\n`),
  text: (text) =>
    Buffer.concat(
      page({ text })
        .split("\\xE9")
        .flatMap((part, index) => [Buffer.from(index ? [0xe9] : []), Buffer.from(part)]),
    ),
  body: (lines) => page({ body: `${lines}\n` }),
  libcurl: (lines) => page({ Source: "libcurl", body: `${lines}\n` }),
  name: (lines) => page().replace("demo_open - a demo", lines),
  top: (lines) => `${lines}\n${page()}`,
  path: () => page(),
  config: () => page(),
  majority: (line) => page({ c: line.slice("c: ".length) }),
  synopsis: (lines) => page({ body: codeSection("SYNOPSIS", lines) }),
  example: (lines) => page({ body: codeSection("EXAMPLE", lines) }),
  option: (line) => option({ Example: ["--quiet"], ...Object.fromEntries([line.split(": ")]) }),
  optiontext: (text) => option({ text }),
  roff: (lines) => `.TH demo_open 3\n.SH NAME\ndemo_open \\- a demo\n.SH DESCRIPTION\n${lines}\n`,
  pandoc: (text) => `% demo_open(3)\n\n# NAME\n\ndemo_open - a demo\n\n# DESCRIPTION\n\n${text}\n`,
  index: (lines) => `${lines}\n`,
};
const PATHS = {
  config: "docs/a/demo_open.md",
  option: RETRY,
  optiontext: RETRY,
  index: INDEX,
  roff: "man/demo_open.3",
};

function example({ notes, place, diff }, leftOut) {
  const lines = diff
    .split("\n")
    .filter((line) => !line.startsWith(leftOut))
    .map((line) => line.slice(1))
    .join("\n");
  const [, file, text] = /With this in `(.*)`:\n\n```\w+\n([^`]*)/.exec(notes) ?? [];
  return {
    source: PLACES[place](lines, diff),
    path: place === "path" ? lines : (PATHS[place] ?? PATH),
    settings: place === "config" ? parseConfig("example", Buffer.from(lines)) : { roffPages: true },
    others: {
      ...(PATHS[place]?.startsWith(FOLDER) && OPTION_MANUAL),
      ...(file && { [file]: text }),
      ...(place === "majority" && manyPages(3)),
    },
  };
}

it("docs/rules.md lists every rule, with its severity and reason", () => {
  expect(entries.map(({ name, severity, reason }) => [name, severity, folded(reason)])).toEqual(
    ALL_RULES.map(({ name, severity, reason }) => [name, severity, reason]),
  );
});

// test/cli/compile.test.ts has the rule that needs a compiler.
describe.each(entries.filter(({ place }) => place !== "compiled"))("$name", (entry) => {
  const bad = example(entry, "+");
  const { isOptIn } = ALL_RULES.find(({ name }) => name === entry.name);
  const rules = isOptIn ? { [entry.name]: entry.severity } : {};
  const own = (source, config = {}) =>
    findingsIn(source, { outputDir: "man", rules, ...bad.settings, ...config }, bad.path, bad.others).filter(
      ({ rule }) => rule === entry.name,
    );

  it("finds the bad example, and any fix clears it", () => {
    const [finding] = own(bad.source);
    expect(finding.severity).toBe(entry.severity);
    if (finding.fix) expect(own(withFix(bad.source, finding))).toEqual([]);
  });

  it("passes the good example, as every other rule does", () => {
    const { source, path, settings, others } = example(entry, "-");
    expect(findingsIn(source, { outputDir: "man", rules, ...settings }, path, others)).toEqual([]);
  });

  it("can be set to another severity, or off", () => {
    expect(own(bad.source, { rules: { [entry.name]: "notice" } })[0].severity).toBe("notice");
    expect(own(bad.source, { rules: { [entry.name]: "off" } })).toEqual([]);
  });
});

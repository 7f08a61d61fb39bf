import { readdirSync } from "node:fs";
import { join } from "node:path";
import { curldown } from "../../test/support/cli.js";
import { makeFolder, readFiles } from "../../test/support/process.js";
import { folded, formatterWarnings, mandocView, withoutGuards } from "../../test/support/tools.js";
import { type Result, tally } from "./result.js";

type Files = Record<string, string>;

const MIN_UNCHANGED_SHARE = 390 / 530;
const MAX_PAGES_WITH_WARNINGS = 50;
/** More than a maintainer would read. */
const MAX_FINDINGS = 200;

const foldersIn = (corpus: string, name: string): string[] =>
  readdirSync(join(corpus, name)).map((entry) => join(corpus, name, entry));
const sourcesIn = (folder: string): Files =>
  Object.fromEntries(Object.entries<string>(readFiles(folder)).filter(([path]) => path.endsWith(".md")));

function build(folder: string, ...flags: string[]): Files {
  const out = makeFolder();
  curldown(out, ["build", folder, "--out", out, ...flags]);
  return readFiles(out);
}

function againstScript(name: string, corpus: string, project: string, ...flags: string[]): Result {
  const built = build(join(corpus, "pages", project), ...flags);
  const comparable = (roff: string): string => (flags.includes("--exact") ? roff : withoutGuards(roff));
  return tally(
    name,
    Object.entries(readFiles(join(corpus, "cd2nroff", project))),
    ([file, roff]) => comparable(built[file] ?? "") !== comparable(roff) && file,
  );
}

export function* exactPages(corpus: string): Iterable<Result> {
  for (const project of readdirSync(join(corpus, "pages"))) {
    yield againstScript(`${project}: --exact is cd2nroff's bytes`, corpus, project, "--exact");
  }
}

export function* unchangedPages(corpus: string): Iterable<Result> {
  const result = againstScript(
    "curl: the default style is cd2nroff's bytes too, guards aside",
    corpus,
    "curl",
  );
  yield { ...result, allowed: result.total - Math.round(result.total * MIN_UNCHANGED_SHARE) };
}

export function* formatterChecks(corpus: string): Iterable<Result> {
  const folders = [...foldersIn(corpus, "pages"), ...foldersIn(corpus, "legacy")];
  const built = folders.map((folder) => ({
    folder,
    roff: build(folder),
    text: build(folder, "--format", "text"),
  }));
  const pages = built.flatMap(({ roff, text }) =>
    Object.keys(roff).map((name) => ({ name, roff: roff[name], text: text[`${name}.txt`] ?? "" })),
  );
  const short = built.flatMap(({ folder, roff }) =>
    Object.keys(sourcesIn(folder)).slice(Object.keys(roff).length).fill(folder),
  );
  yield { name: "pages of every generation convert", total: pages.length + short.length, failures: short };
  yield tally("mandoc and groff have no warning", pages, ({ name, roff }) => {
    const warnings = formatterWarnings(roff);
    return warnings && `${name}: ${warnings}`;
  });
  // At 78 columns a long title leaves no room for its copy in the top line, so that line is compared by its start.
  const words = (text: string): string => folded(text.replace(/ .*/, ""));
  yield tally(
    "--format text has mandoc's words, in order",
    pages,
    ({ name, roff, text }) => words(text) !== words(mandocView(roff).text) && name,
  );
}

function findingsIn(folder: string): Files[] {
  return JSON.parse(curldown(folder, ["check", "--format", "json"]).stdout);
}

export function pagesWith(severity: string, folder: string): string[] {
  const findings = findingsIn(folder).filter((finding) => finding.severity === severity);
  return [...new Set(findings.map(({ file }) => file ?? ""))];
}

export function* ruleChecks(corpus: string): Iterable<Result> {
  const folders = [...foldersIn(corpus, "pages"), ...foldersIn(corpus, "legacy")];
  const copies = new Map(folders.map((folder) => [folder, makeFolder(sourcesIn(folder))]));
  const total = folders.reduce((sum, folder) => sum + Object.keys(sourcesIn(folder)).length, 0);
  const errors = (): string[] => [...copies.values()].flatMap((copy) => pagesWith("error", copy));
  yield { name: "pages have no error", total, failures: errors() };
  const curl = join(corpus, "pages", "curl");
  yield {
    name: "curl: pages have no warning",
    total: Object.keys(sourcesIn(curl)).length,
    failures: pagesWith("warning", curl),
    allowed: MAX_PAGES_WITH_WARNINGS,
  };
  yield tally(`projects have at most ${MAX_FINDINGS} findings`, foldersIn(corpus, "pages"), (folder) => {
    const { length } = findingsIn(folder);
    return length > MAX_FINDINGS && `${folder}: ${length}`;
  });

  const fixAll = (): [string, string][] =>
    [...copies.values()].flatMap((copy) => {
      curldown(copy, ["fix"]);
      return Object.entries(sourcesIn(copy));
    });
  const [once, twice] = [fixAll(), fixAll()];
  yield { name: "pages have no error after fix", total, failures: errors() };
  yield tally(
    "a second fix changes nothing",
    [...once.entries()],
    ([index, [path, text]]) => twice[index]?.[1] !== text && path,
  );
  const oldest = Object.entries(sourcesIn(copies.get(join(corpus, "legacy", "curl-8.6.0")) ?? makeFolder()));
  const migrated = tally(
    "curl 8.6.0: fix gives %AVAILABILITY%",
    oldest,
    ([path, text]) => !text.includes("# %AVAILABILITY%") && path,
  );
  yield { ...migrated, allowed: Math.floor(migrated.total / 2) };
  const others = join(corpus, "not-pages");
  yield {
    name: "other markdown is passed over",
    total: readdirSync(others).length,
    failures: [...Object.keys(build(others)), ...pagesWith("error", others)],
  };
}

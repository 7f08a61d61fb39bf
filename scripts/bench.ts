/** Paired timings of whole processes. docs/development.md has the method and the figures. */
import { existsSync } from "node:fs";
import { cpus } from "node:os";
import { basename, join, resolve } from "node:path";
import { parseArgs } from "node:util";
import { bundle, makeFolder, readFiles } from "../test/support/process.js";
import useTemporaryRoot from "../test/support/temporary-root.js";
import { reportAction } from "./bench/action.js";
import { reportGrowth } from "./bench/growth.js";
import { type Command, compare, medianTime, peakMegabytes } from "./bench/measure.js";
import { reportWorstPages } from "./bench/worst.js";

type Files = Record<string, string>;

const PAIRS = 31;
const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { also: { type: "string", multiple: true, default: [] } },
});
const typed = (path: string): string => resolve(process.env.INIT_CWD ?? ".", path);
const [curl = "", earlier] = positionals.map(typed);
if (!existsSync(join(curl, "scripts", "cd2nroff"))) {
  console.error(
    "Usage: npm run bench -- CURL [DIST] [--also CHECKOUT]...\nCURL is a checkout of curl, DIST another build's dist/ to compare with, and CHECKOUT another library to check.",
  );
  process.exit(2);
}
process.on("exit", useTemporaryRoot());

function filesOf(folder: string, isWanted: (path: string, text: string) => boolean): Files {
  const files = Object.entries<string>(readFiles(join(curl, folder))).filter(([path, text]) =>
    isWanted(path, text),
  );
  return Object.fromEntries(files.map(([path, text]) => [`${folder}/${path}`, text]));
}

/** A copy with other names, so that no two pages collide. */
function copyOf(files: Files, copy: number): [string, string][] {
  const rename = (name: string): string => name.replace(/\bCURL\w+_|\bcurl_|\blibcurl-/g, `$&${copy}`);
  return Object.entries(files).map(([path, text]) => [
    `${copy}/${rename(path) === path ? path.replace(/\.md$/, `${copy}.md`) : rename(path)}`,
    rename(text),
  ]);
}

const pages = filesOf("docs", (path, text) => path.endsWith(".md") && /^---\n(?:.+\n)*?Title:/.test(text));
const facts = {
  ...filesOf("include", (path) => path.endsWith(".h")),
  ...filesOf("docs/libcurl", (path) => path === "symbols-in-versions"),
};
const options = filesOf("docs/cmdline-opts", () => true);
const sample = "docs/libcurl/opts/CURLOPT_URL.md";
const folder = makeFolder(pages);
const files = Object.keys(pages).map((path) => join(folder, path));
const withHeaders = makeFolder({ ...pages, ...facts });
const manual = makeFolder({ ...options, ...facts });
const optionFolder = join(manual, "docs", "cmdline-opts");
const tenfold = makeFolder(
  Object.fromEntries(Array.from({ length: 10 }, (_, copy) => copyOf(pages, copy)).flat()),
);

const node = (...args: string[]): string[] => [process.execPath, ...args];
const perl = (script: string, ...args: string[]): string[] => [
  "perl",
  join(curl, "scripts", script),
  ...args,
];
const build =
  (from: string, dist = bundle("")): Command =>
  (out) =>
    node(join(dist, "cli.js"), "build", from, "--out", out);
const check =
  (from: string, dist = bundle("")): Command =>
  () =>
    node(join(dist, "cli.js"), "check", from);
const convert =
  (paths: string[], dist = bundle("")): Command =>
  (out) =>
    node(join(dist, "cd2nroff.js"), "-k", "-d", out, ...paths);
const script =
  (paths: string[]): Command =>
  (out) =>
    perl("cd2nroff", "-k", "-d", out, ...paths);
const optionFiles = Object.keys(options).flatMap((path) => /\/([a-z\d][^/]*\.md)$/.exec(path)?.[1] ?? []);
const managen: Command = () =>
  perl("managen", "-d", optionFolder, "-I", join(manual, "include"), "mainpage", ...optionFiles);

console.log(`${files.length} pages; Node ${process.version}; ${cpus().length} x ${cpus()[0]?.model}`);
compare("cd2nroff / the script", convert(files), script(files), PAIRS);
compare("build / the script", build(folder), script(files), PAIRS);
compare(
  "cd2nroff / the script, one page",
  convert([join(folder, sample)]),
  script([join(folder, sample)]),
  PAIRS,
);
compare("build / managen, the option manual", build(optionFolder), managen, PAIRS);
compare("check, with headers / without", check(withHeaders), check(folder), PAIRS);
if (earlier) {
  compare("cd2nroff / the other build", convert(files), convert(files, earlier), PAIRS);
  compare("build / the other build", build(folder), build(folder, earlier), PAIRS);
  compare("check / the other build", check(folder), check(folder, earlier), PAIRS);
  compare("check with headers / the other build", check(withHeaders), check(withHeaders, earlier), PAIRS);
}
for (const checkout of [curl, ...values.also.map(typed)]) {
  const command = check(checkout);
  console.log(
    `check, ${basename(checkout)}: ${medianTime(command, 9)} ms, ${peakMegabytes(command)} MB at its peak`,
  );
}
for (const [name, command] of Object.entries({ build, check })) {
  compare(`${name}, ten times the pages`, command(tenfold), command(folder), 5);
  console.log(`${name}, ten times the pages: ${peakMegabytes(command(tenfold))} MB at its peak`);
}
await reportAction({ ...pages, ...facts, ...options }, sample);
await reportGrowth();
reportWorstPages();

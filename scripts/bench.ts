/** Paired timings of whole processes. docs/performance.md has the method and the figures. */
import { existsSync } from "node:fs";
import { cpus } from "node:os";
import { join, resolve } from "node:path";
import { bundle, makeFolder, ROOT, readFiles } from "../test/support/process.js";
import useTemporaryRoot from "../test/support/temporary-root.js";
import { reportAction } from "./bench/action.js";
import { reportGrowth } from "./bench/growth.js";
import { type Command, compare, peakMegabytes } from "./bench/measure.js";

const PAIRS = 31;
const [given = "", ...peer] = process.argv.slice(2);
const source = resolve(process.env.INIT_CWD ?? ".", given);
if (!given || !existsSync(source)) {
  console.error(
    "Usage: npm run bench -- DIR [PEER...]\nIn the peer's arguments, {out} is an output folder and {files} the pages.",
  );
  process.exit(2);
}
process.on("exit", useTemporaryRoot());

const pages = Object.fromEntries(
  Object.entries<string>(readFiles(source)).filter(([path]) => path.endsWith(".md")),
);
const paths = Object.keys(pages);
const sample = paths[paths.length >> 1] ?? "";
const folder = makeFolder(pages);
const copyOf = (copy: number): [string, string][] =>
  Object.entries(pages).map(([path, text]) => {
    const rename = (name: string): string => name.replace(/\bCURL\w+_|\bcurl_|\blibcurl-/g, `$&${copy}`);
    return [
      `${copy}/${rename(path) === path ? path.replace(/\.md$/, `${copy}.md`) : rename(path)}`,
      rename(text),
    ];
  });
const tenfold = makeFolder(Object.fromEntries(Array.from({ length: 10 }, (_, copy) => copyOf(copy)).flat()));

const node = (...args: string[]): string[] => [process.execPath, ...args];
const floor: Command = (out) => node(join(ROOT, "scripts", "bench", "floor.mjs"), folder, out);
const build =
  (from: string): Command =>
  (out) =>
    node(bundle("cli.js"), "build", from, "--out", out);
const check =
  (from: string): Command =>
  () =>
    node(bundle("cli.js"), "check", from);
const empty = makeFolder({ "empty.cjs": "" });

console.log(`${paths.length} pages; Node ${process.version}; ${cpus().length} x ${cpus()[0]?.model}`);
compare("build / floor", build(folder), floor, PAIRS, 1.8);
compare("check / floor", check(folder), floor, PAIRS, 3.5);
compare(
  "cd2nroff, one page / empty Node",
  () => node(bundle("cd2nroff.js"), join(folder, sample)),
  () => node(join(empty, "empty.cjs")),
  3 * PAIRS,
  1.25,
);
if (peer.length > 0) {
  const files = paths.map((path) => join(folder, path));
  compare(
    "build / peer",
    build(folder),
    (out) => peer.flatMap((word) => (word === "{files}" ? files : word.replaceAll("{out}", out))),
    PAIRS,
  );
}
for (const [name, command] of Object.entries({ build, check })) {
  compare(`${name}, ten times the pages`, command(tenfold), command(folder), 5, 11);
  console.log(
    `${name}, ten times the pages: ${peakMegabytes(command(tenfold))} MB at its peak (target under 300)`,
  );
}
await reportAction(pages, sample);
await reportGrowth();

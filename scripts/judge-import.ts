/** Imports a folder of man pages with dist/, and has mandoc judge each rebuilt page. docs/import.md gives the method. */
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { basename, join, resolve } from "node:path";
import { gunzipSync } from "node:zlib";
import { hasManSuffix, pageNameOf } from "../src/import/header.js";
import { firstDifference, judge } from "../test/import/judge.js";
import { curldown } from "../test/support/cli.js";
import { makeFolder, readFiles } from "../test/support/process.js";
import useTemporaryRoot from "../test/support/temporary-root.js";
import { median } from "./bench/measure.js";

const TIMED_RUNS = Number(process.argv[3] ?? 5);
const MAX_LISTED = 20;

const folder = resolve(process.env.INIT_CWD ?? ".", process.argv[2] ?? "");
if (!process.argv[2] || !existsSync(folder)) {
  console.error("Usage: npx tsx scripts/judge-import.ts DIR [TIMED_RUNS]");
  process.exit(2);
}
process.on("exit", useTemporaryRoot());

const runs = Array.from({ length: TIMED_RUNS }, () => {
  const out = makeFolder();
  const start = performance.now();
  const { stderr } = curldown(out, ["import", folder, "--out", "{section}"]);
  return { out, stderr, milliseconds: performance.now() - start };
});
const [{ out, stderr }] = runs;
curldown(out, ["build"]);
const rebuiltPages = new Map(
  Object.entries<string>(readFiles(out)).map(([path, text]) => [basename(path), text]),
);

const messages = stderr.split("\n");
const pages = readdirSync(folder, { recursive: true, encoding: "utf8" })
  .filter(hasManSuffix)
  .flatMap((name) => {
    const path = join(folder, name);
    const said = messages.filter(
      (line) => line.startsWith(`${path}:`) || line.includes(`${path} is not imported`),
    );
    if (said.some((line) => line.includes("notice: An alias of"))) return [];
    const bytes = readFileSync(path);
    const original = name.endsWith(".gz") ? gunzipSync(bytes) : bytes;
    const section = /^\.TH\s+(?:"[^"]*"|\S+)\s+"?(\w+)/m.exec(original.toString())?.[1];
    const rebuilt =
      rebuiltPages.get(`${pageNameOf(name)}.${section}`) ??
      rebuiltPages.get(basename(name).replace(/\.gz$/, ""));
    const hasError = said.some((line) => !line.includes(": notice: "));
    return {
      name,
      hasError,
      // A notice about the header says nothing of the words below it.
      isReported: hasError || said.some((line) => !line.includes("`.TH`")),
      verdict: rebuilt ? judge(original, rebuilt) : undefined,
    };
  });

type Page = (typeof pages)[number];
const isSame = ({ verdict }: Page): boolean => verdict !== undefined && !firstDifference(verdict.words);

function report(label: string, test: (page: Page) => boolean, isListed = true): number {
  const found = pages.filter(test);
  console.log(`${found.length} of ${pages.length} ${label}`);
  for (const { name, verdict } of isListed ? found.slice(0, MAX_LISTED) : []) {
    console.log(`    ${name} ${(verdict && firstDifference(verdict.words)) ?? ""}`);
  }
  return found.length;
}

report("have the same words", isSame, false);
report(
  "have them strictly in order",
  ({ verdict }) => !!verdict && !firstDifference(verdict.strictWords),
  false,
);
report("were refused", ({ verdict }) => !verdict);
report("differ, with an error", (page) => !!page.verdict && !isSame(page) && page.hasError);
report("differ, with only a notice", (page) => !isSame(page) && page.isReported && !page.hasError);
const silent = report("differ, and were NOT REPORTED", (page) => !isSame(page) && !page.isReported);
report("have an error, though their words are the same", (page) => isSame(page) && page.hasError);
console.log(
  `The import took ${Math.round(median(runs.map((run) => run.milliseconds)))} ms, the median of ${TIMED_RUNS} runs.`,
);
process.exitCode = silent > 0 ? 1 : 0;

/**
 * Imports the man pages of one section in a folder with dist/, builds them with their aliases, and has mandoc compare
 * each rebuilt page with its original. It fails if an import falls short of the figures at the bottom.
 */
import { cpSync, existsSync, lstatSync, readdirSync, readFileSync, readlinkSync } from "node:fs";
import { basename, join, resolve } from "node:path";
import { gunzipSync } from "node:zlib";
import { hasManSuffix, pageNameOf, sectionInName } from "../src/import/file-names.js";
import { firstDifference, judge, lookOf } from "../test/import/judge.js";
import { curldown } from "../test/support/cli.js";
import { makeFolder } from "../test/support/process.js";
import useTemporaryRoot from "../test/support/temporary-root.js";
import { mandocView } from "../test/support/tools.js";

const MAX_LISTED = 20;
const MAX_HOPS = 8;

const [, , given = "", section = ""] = process.argv;
const folder = resolve(process.env.INIT_CWD ?? ".", given);
if (!given || !existsSync(folder)) {
  console.error("Usage: npx tsx scripts/judge-import.ts DIR [SECTION]");
  process.exit(2);
}
process.on("exit", useTemporaryRoot());

const work: string = makeFolder();
const files = readdirSync(folder).filter(
  (name) => hasManSuffix(name) && (sectionInName(name) ?? "").startsWith(section),
);
for (const name of files) cpSync(join(folder, name), join(work, "old", name), { verbatimSymlinks: true });
const messages: string[] = curldown(work, ["import", "old", "--out", "docs/{section}"]).stderr.split("\n");
curldown(work, ["build", "docs", "--aliases", "--out", "new"]);
const check = curldown(work, ["check", "docs"]);

function read(path: string): Buffer | undefined {
  if (!existsSync(path)) return undefined;
  return /\.gz$/i.test(path) ? gunzipSync(readFileSync(path)) : readFileSync(path);
}

const stubTarget = (roff: Buffer | undefined): string | undefined =>
  roff?.includes("\n.SH") ? undefined : /^\.so +(\S+)/m.exec(String(roff))?.[1];

/** What `man` shows for a name. */
function built(name: string, file: string): Buffer | undefined {
  const roff = read(join(work, "new", `${name}.${sectionInName(file)}`));
  const target = stubTarget(roff);
  return target ? read(join(work, "new", basename(target))) : roff;
}

const pages = files.flatMap((file) => {
  const original = read(join(work, "old", file));
  if (!original || lstatSync(join(work, "old", file)).isSymbolicLink() || stubTarget(original)) return [];
  const rebuilt = built(pageNameOf(file), file) ?? Buffer.from("");
  const said = messages.filter((line) => line.startsWith(`${join("old", file)}:`));
  const [before, after] = [lookOf(original), lookOf(rebuilt)];
  const nameLine = /^NAME\n +(.*?) [-–—] /m.exec(mandocView(original).text)?.[1] ?? "";
  return {
    file,
    names: nameLine.split(/, */).filter((name: string) => /^[\w.-]+$/.test(name)),
    edges: firstDifference([before.edges, after.edges]),
    fonts: firstDifference([before.fonts, after.fonts])?.replaceAll(/(?<=\S) (?!became)(?<!became )/g, ""),
    // Only a SEE ALSO that is built from the header has `.BR`, and an order of its own.
    words: firstDifference(judge(original, rebuilt, { sortsSeeAlso: rebuilt.includes("\n.BR ") }).words),
    // Other notices say nothing of the words.
    isReported: said.some((line) => /: error: |became a list|is read as `\.|as a reference/.test(line)),
  };
});

/** Prints how many of the things have no fault, and the first faults. Gives that share. */
function report(label: string, things: readonly [name: string, fault: string | undefined][]): number {
  const faulty = things.filter(([, fault]) => fault !== undefined);
  console.log(`${things.length - faulty.length} of ${things.length} ${label}`);
  for (const [name, fault] of faulty.slice(0, MAX_LISTED)) console.log(`    ${name} ${fault}`);
  return 1 - faulty.length / Math.max(1, things.length);
}

/** `file` is the name's own file, or the page that lists it. */
function faultOfName(name: string, file: string): string | undefined {
  const shown = built(name, file);
  if (!shown) return "has none";
  let source = file;
  for (let hops = 0; hops < MAX_HOPS; hops++) {
    const path = join(work, "old", source);
    const target = lstatSync(path).isSymbolicLink() ? readlinkSync(path) : stubTarget(read(path));
    const next = target && files.find((other) => pageNameOf(other) === pageNameOf(target));
    if (!next) break;
    source = next;
  }
  return built(pageNameOf(source), source)?.equals(shown) ? undefined : `does not lead to ${source}`;
}

// NAME may spell a file's name in another letter case, but each file must come back as it was spelt.
const stems = new Set(files.map((file) => pageNameOf(file).toLowerCase()));
const names = new Map([
  ...pages.flatMap(({ file, names }) =>
    names
      .filter((name: string) => !stems.has(name.toLowerCase()))
      .map((name: string) => [name, [name, file]] as const),
  ),
  ...files.map((file) => [pageNameOf(file), [pageNameOf(file), file]] as const),
]);
const each = (fault: (page: (typeof pages)[number]) => string | undefined): [string, string | undefined][] =>
  pages.map((page) => [page.file, fault(page)]);
const holds = [
  report(
    "names have their page",
    Array.from(names.values(), ([name, file]) => [name, faultOfName(name, file)]),
  ) === 1,
  report(
    "pages have the same top and bottom lines",
    each(({ edges }) => edges),
  ) >= 0.95,
  report(
    "have the same characters in bold and italic",
    each(({ fonts }) => fonts),
  ) >= 0.9,
  report(
    "have the same words",
    each(({ words }) => words),
  ) >= 0,
  report(
    "lose no word unreported",
    each(({ words, isReported }) => (isReported ? undefined : words)),
  ) === 1,
  check.status === 0,
];
console.log(`curldown check exits with ${check.status}. ${check.stderr.trim().split("\n").at(-1)}`);
process.exitCode = holds.every(Boolean) ? 0 : 1;

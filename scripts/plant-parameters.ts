/**
 * Adds a parameter to each function in a checkout's headers, all at once and in memory, and counts the prototypes
 * in its pages that then draw a new warning. It fails below nine in ten.
 */
import { existsSync, readFileSync } from "node:fs";
import { resolve } from "node:path";
import { readConfig } from "../src/config/read-config.js";
import { bareCode } from "../src/facts/c/tokens.js";
import { looksLikeHeader } from "../src/facts/sources.js";
import { Analysis } from "../src/project/analysis.js";
import { prototypesOf } from "../src/project/coverage.js";
import { filesToCheck, Project } from "../src/project/project.js";
import { withContents } from "../src/snapshot/memory-snapshot.js";
import { FolderSnapshot } from "../src/system/folder-snapshot.js";

const LEAST_SHARE = 0.9;
/** Goes by the text alone, so that a declaration which the C reader misses counts against it. */
const DECLARATION =
  /\b(?=\w)(?<=(?<!\b(?:return|else))[\w*][\s\\]*\(?)(\w+)\)?\s*\((\s*(?:void\s*)?(?=\)))?/g;

const [, , given = ""] = process.argv;
const root = resolve(process.env.INIT_CWD ?? ".", given);
if (!given || !existsSync(root)) {
  console.error("Usage: npx tsx scripts/plant-parameters.ts CHECKOUT");
  process.exit(2);
}

/** The header with a new first parameter for each of `names`. Those that it has are added to `planted`. */
function plant(text: string, names: ReadonlySet<string>, planted: Set<string>): string {
  let [result, from] = ["", 0];
  for (const { 0: whole, 1: name = "", 2: empty, index } of bareCode(text).matchAll(DECLARATION)) {
    if (!names.has(name)) continue;
    const isMacro = /define\s+$/.test(text.slice(Math.max(0, index - 20), index));
    const open = index + whole.length - (empty?.length ?? 0);
    result += `${text.slice(from, open)}${isMacro ? "" : "double "}planted${empty === undefined ? ", " : ""}`;
    from = index + whole.length;
    planted.add(name);
  }
  return result + text.slice(from);
}

const snapshot = new FolderSnapshot(root, [], new Set());
const config = await readConfig(snapshot, {});
const before = new Analysis(new Project(snapshot, config));
const prototypes = filesToCheck(before.project).flatMap((page) => prototypesOf(before, page));
const names = new Set(prototypes.map(({ name }) => name));

const planted = new Set<string>();
const headers = snapshot.list("").filter(looksLikeHeader);
const contents = headers.map((path) => {
  const text = plant(readFileSync(snapshot.absolute(path), "latin1"), names, planted);
  return [path, Buffer.from(text, "latin1")] as const;
});
const after = new Analysis(new Project(withContents(snapshot, new Map(contents)), config));

const messagesOf = (analysis: Analysis): Map<string, string[]> =>
  new Map(
    filesToCheck(analysis.project).map((page) => [
      page.path,
      analysis
        .everyFindingOf(page)
        .flatMap(({ rule, message }) => (rule === "synopsis-mismatch" ? message : [])),
    ]),
  );
const [former, latter] = [messagesOf(before), messagesOf(after)];
const tried = prototypes.filter(({ name }) => planted.has(name));
const missed = tried.filter(
  ({ file, name }) =>
    !latter
      .get(file)
      ?.some((message) => message.includes(`\`${name}\``) && !former.get(file)?.includes(message)),
);
for (const { file, line, name } of missed) console.log(`${file}:${line}: ${name} not noticed`);
const noticed = tried.length - missed.length;
console.log(
  `${noticed} of ${tried.length} noticed; ${prototypes.length - tried.length} more prototypes are in no header.`,
);
process.exitCode = tried.length > 0 && noticed >= LEAST_SHARE * tried.length ? 0 : 1;

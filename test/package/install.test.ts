import { cpSync, existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { describe, expect, it } from "vitest";
import { page } from "../support/pages.js";
import { git, makeFolder, ROOT, runSync } from "../support/process.js";

const PROGRAM = `import { check, CurldownError, type Document, parse, renderHtml, renderRoff, renderText } from "curldown-action";
const source = ${JSON.stringify(page({ Protocol: "[FTP]" }))};
const document: Document = parse(source, { fileName: "demo_open.md" });
const outputs: string[] = [renderRoff(document), renderRoff(document, { exact: true }), renderText(document), renderHtml(document)];
// @ts-expect-error: the types are real.
const wrong: number = document.meta.title;
let line = 0;
try { parse("text"); } catch (error) { if (error instanceof CurldownError) line = error.line; }
console.log(outputs.every((text) => text.includes("affects ftp only")), check({ "demo_open.md": source })[0]?.rule, wrong, line);
`;

function npm(cwd, args) {
  const home = makeFolder();
  const [command, ...prefix] = process.env.npm_execpath
    ? [process.execPath, process.env.npm_execpath]
    : ["npm"];
  const result = runSync(command, [...prefix, "--offline", "--no-audit", "--no-fund", ...args], {
    cwd,
    env: { HOME: home },
  });
  if (result.status !== 0) throw new Error(result.stderr);
  return result.stdout;
}

function tarball() {
  const folder = makeFolder();
  npm(ROOT, ["pack", "--pack-destination", folder]);
  return join(folder, readdirSync(folder)[0]);
}

/** The working tree as a repository, so that the test needs no commit. */
function gitUrl() {
  const folder = makeFolder();
  for (const name of readdirSync(ROOT).filter((entry) => entry !== "node_modules" && entry !== ".git")) {
    cpSync(join(ROOT, name), join(folder, name), { recursive: true });
  }
  for (const args of [
    ["init", "--quiet"],
    ["add", "."],
    ["commit", "--quiet", "-m", "All"],
  ])
    git(folder, args);
  return `git+${pathToFileURL(folder)}`;
}

describe("installed with no network", () => {
  it.each([
    ["a tarball", tarball],
    ["a git URL", gitUrl],
  ])("from %s, both commands and the typed library work", (_name, source) => {
    const folder = makeFolder({
      "package.json": '{ "type": "module" }',
      "main.ts": PROGRAM,
      "demo_open.md": page(),
      ".curldown.yml": "paths: ['*.md']\n",
    });
    npm(folder, ["install", "--allow-git=all", source()]);
    npm(folder, ["exec", "--", "curldown", "build"]);
    expect(readFileSync(join(folder, "demo_open.3"), "utf8")).toContain(".TH demo_open 3");
    expect(npm(folder, ["exec", "--", "cd2nroff", "demo_open.md"])).toContain(".TH demo_open 3");

    const tsc = join(ROOT, "node_modules", "typescript", "bin", "tsc");
    expect(
      runSync(process.execPath, [tsc, "--strict", "--module", "nodenext", "main.ts"], { cwd: folder }),
    ).toMatchObject({ status: 0, stdout: "" });
    expect(runSync(process.execPath, ["main.js"], { cwd: folder }).stdout).toBe(
      "true cd2nroff-header demo_open 1\n",
    );

    const installed = join(folder, "node_modules", "curldown-action");
    expect(
      ["man/curldown.1", "man/curldown-format.5", "curldown.schema.json"].filter(
        (path) => !existsSync(join(installed, path)),
      ),
    ).toEqual([]);
    expect(readFileSync(join(installed, "dist", "licenses.txt"), "utf8")).toMatch(
      /^highlight\.js .*Redistribution/ms,
    );
  });
});

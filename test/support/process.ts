import { spawn, spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, realpathSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, relative, sep } from "node:path";
import { fileURLToPath } from "node:url";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));
export const bundle = (name) => join(ROOT, "dist", name);

/** No proxy, no git settings and no runner variables leak in from the machine. */
export const CLEAN_ENV = {
  PATH: process.env.PATH,
  SystemRoot: process.env.SystemRoot,
  GIT_CONFIG_NOSYSTEM: "1",
  GIT_AUTHOR_NAME: "author",
  GIT_AUTHOR_EMAIL: "author@example.com",
  GIT_COMMITTER_NAME: "author",
  GIT_COMMITTER_EMAIL: "author@example.com",
};

export function writeFiles(folder, files) {
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), content);
  }
  return folder;
}

export function makeFolder(files = {}) {
  return writeFiles(realpathSync(mkdtempSync(join(tmpdir(), "curldown-test-"))), files);
}

/** Every file under a folder, by relative path. */
export function readFiles(folder, encoding = "utf8") {
  const entries = readdirSync(folder, { recursive: true, withFileTypes: true }).filter((entry) =>
    entry.isFile(),
  );
  const paths = entries.map((entry) => join(entry.parentPath, entry.name)).sort();
  return Object.fromEntries(
    paths.map((path) => [relative(folder, path).split(sep).join("/"), readFileSync(path, encoding)]),
  );
}

export function runSync(command, args, options = {}) {
  return spawnSync(command, args, {
    encoding: "utf8",
    maxBuffer: 2 ** 30,
    ...options,
    env: { ...CLEAN_ENV, ...options.env },
  });
}

/** For a child that talks to a server in this process. */
export function run(command, args, options = {}) {
  const child = spawn(command, args, { ...options, env: { ...CLEAN_ENV, ...options.env } });
  const result = { stdout: "", stderr: "" };
  for (const name of ["stdout", "stderr"]) {
    child[name].setEncoding("utf8").on("data", (text) => {
      result[name] += text;
    });
  }
  return new Promise((resolve, reject) =>
    child.on("error", reject).on("close", (status) => resolve({ ...result, status })),
  );
}

export function git(cwd, args, options = {}) {
  const { status, stdout, stderr } = runSync("git", args, { cwd, ...options });
  if (status !== 0) throw new Error(`git ${args.join(" ")}: ${stderr}`);
  return stdout;
}

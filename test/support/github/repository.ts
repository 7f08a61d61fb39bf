import { createHash } from "node:crypto";
import { existsSync, mkdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { deflateSync } from "node:zlib";
import { git, makeFolder, runSync } from "../process.js";

/** A real bare repository. */
export class Repository {
  folder = makeFolder();
  /** The committer's time for the next commits: 2026-03-04, late in the evening. */
  time = 1772667000;

  constructor(objectFormat = "sha1") {
    this.objectFormat = objectFormat;
    this.git(
      "init",
      "--quiet",
      "--bare",
      "--template=",
      "--initial-branch=main",
      `--object-format=${objectFormat}`,
    );
  }

  git(...args) {
    return git(this.folder, args).trim();
  }

  ask(...args) {
    const { status, stdout } = runSync("git", args, { cwd: this.folder });
    return status === 0 ? stdout : undefined;
  }

  resolve(name) {
    return this.ask("rev-parse", "--verify", "--quiet", name)?.trim();
  }

  read(commit, path) {
    return this.ask("cat-file", "blob", `${commit}:${path}`);
  }

  paths(commit) {
    return this.git("ls-tree", "-r", "-z", "--name-only", commit).split("\0").filter(Boolean);
  }

  isAncestor(ancestor, commit) {
    return this.ask("merge-base", "--is-ancestor", ancestor, commit) !== undefined;
  }

  writeBlob(content) {
    const bytes = Buffer.from(content);
    const object = Buffer.concat([Buffer.from(`blob ${bytes.length}\0`), bytes]);
    const id = createHash(this.objectFormat).update(object).digest("hex");
    const folder = join(this.folder, "objects", id.slice(0, 2));
    mkdirSync(folder, { recursive: true });
    if (!existsSync(join(folder, id.slice(2)))) writeFileSync(join(folder, id.slice(2)), deflateSync(object));
    return id;
  }

  /** An entry with a null `sha` is deleted. */
  writeTree(base, entries) {
    const env = { GIT_INDEX_FILE: join(this.folder, "scratch-index") };
    rmSync(env.GIT_INDEX_FILE, { force: true });
    if (base) git(this.folder, ["read-tree", base], { env });
    const input = entries
      .map(
        ({ path, mode, sha }) =>
          `${sha ? `${mode} ${sha}` : `0 ${"0".repeat(this.objectFormat === "sha1" ? 40 : 64)}`}\t${path}\0`,
      )
      .join("");
    git(this.folder, ["update-index", "-z", "--index-info"], { env, input });
    return git(this.folder, ["write-tree"], { env }).trim();
  }

  writeCommit(tree, parents, message, name = "author", committer = name) {
    const date = `${this.time} +0900`;
    const env = {
      GIT_AUTHOR_NAME: name,
      GIT_COMMITTER_NAME: committer,
      GIT_AUTHOR_DATE: date,
      GIT_COMMITTER_DATE: date,
    };
    return git(this.folder, ["commit-tree", tree, ...parents.flatMap((parent) => ["-p", parent])], {
      env,
      input: message,
    }).trim();
  }

  /** Commits on a branch, which starts from main if it is new. A file is content, null, `{ linkTo }` or `{ submodule }`. */
  commit(
    branch,
    files,
    { parent = this.resolve(branch) ?? this.resolve("main"), message = "Edit", merge = [] } = {},
  ) {
    const entries = Object.entries(files).map(([path, file]) => {
      if (file?.submodule) return { path, mode: "160000", sha: file.submodule };
      if (file?.linkTo) return { path, mode: "120000", sha: this.writeBlob(file.linkTo) };
      return { path, mode: "100644", sha: file === null ? null : this.writeBlob(file) };
    });
    const sha = this.writeCommit(
      this.writeTree(parent, entries),
      [...(parent ? [parent] : []), ...merge],
      message,
    );
    this.git("update-ref", branch.startsWith("refs/") ? branch : `refs/heads/${branch}`, sha);
    return sha;
  }
}

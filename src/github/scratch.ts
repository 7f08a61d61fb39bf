import { existsSync, mkdtempSync, rmSync } from "node:fs";
import { delimiter, join } from "node:path";
import { UserError } from "../base/user-error.js";
import { Git } from "../system/git.js";
import { ObjectStore } from "../system/git-snapshot.js";
import type { Connection } from "./api.js";
import { type Comparison, compareByGit } from "./git-history.js";
import { ObjectRefused, Remote, requireRecentGit } from "./remote.js";

/** These would point git at another repository than ours. */
const REPOSITORY_VARIABLES =
  /^GIT_(?:DIR|WORK_TREE|INDEX_FILE|COMMON_DIR|OBJECT_DIRECTORY|ALTERNATE_OBJECT_DIRECTORIES)$/;

/** git in a new, empty folder. */
function gitUnder(parent: string): Git {
  const folder = mkdtempSync(join(parent, "repository-"));
  const inherited = Object.entries(process.env).filter(([name]) => !REPOSITORY_VARIABLES.test(name));
  return new Git(folder, {
    ...Object.fromEntries(inherited),
    GIT_DIR: folder,
    GIT_TERMINAL_PROMPT: "0",
    LC_ALL: "C",
  });
}

/** The hash algorithm comes from the commits' ids, because git's default need not be the repository's. */
function initialiseFor(git: Git, commits: readonly string[]): void {
  if (!commits.every((commit) => /^(?:[0-9a-f]{40}|[0-9a-f]{64})$/.test(commit))) {
    throw new UserError("The event names no valid commit.");
  }
  if (existsSync(join(git.folder, "HEAD"))) return;
  const algorithm = commits[0]?.length === 64 ? "sha256" : "sha1";
  try {
    git.run(["init", "--quiet", "--bare", "--template=", `--object-format=${algorithm}`]);
  } catch (error) {
    requireRecentGit(git);
    throw error;
  }
}

/**
 * A bare repository of our own, which fetches a commit's trees first and its files only when they are read.
 * It borrows objects from the workspace's clone, but git never runs there, so that clone's settings and hooks
 * play no part and its `.git` is not touched.
 */
export class ScratchRepository {
  readonly store: ObjectStore;
  private readonly folder: string;
  private readonly remote: Remote;
  /** Sees no borrowed objects, so that a fetch never counts on a shallow or partial workspace. */
  private readonly git: Git;
  private readonly commits = new Set<string>();

  constructor(connection: Connection, temporaryFolder: string, workspace: string | undefined) {
    this.folder = mkdtempSync(join(temporaryFolder, "curldown-git-"));
    this.remote = new Remote(connection, this.folder);
    this.git = gitUnder(this.folder);
    const objects = workspace ? join(workspace, ".git", "objects") : "";
    const borrowed =
      existsSync(objects) && !objects.includes(delimiter)
        ? { GIT_ALTERNATE_OBJECT_DIRECTORIES: objects }
        : {};
    const reader = new Git(this.git.folder, { ...this.git.env, ...borrowed });
    this.store = new ObjectStore(reader, (ids) => this.fetchBlobs(ids));
  }

  /** Makes the commits available to `store`, fetching those whose trees the workspace does not hold. */
  fetch(commits: readonly string[]): void {
    initialiseFor(this.git, commits);
    const wanted = [...new Set(commits)].filter((commit) => !this.commits.has(commit));
    const missing = wanted.filter((commit) => !this.isInWorkspace(commit));
    if (missing.length > 0) this.remote.fetch(this.git, missing, { filter: "blob:none", depth: 1 });
    for (const commit of wanted) this.commits.add(commit);
  }

  /** Compares without the API. History has a repository to itself, since its commits come without trees. */
  compare(base: string, head: string): Comparison {
    const git = gitUnder(this.folder);
    initialiseFor(git, [base, head]);
    return compareByGit(this.remote, git, base, head);
  }

  remove(): void {
    rmSync(this.folder, { recursive: true, force: true, maxRetries: 3 });
  }

  private isInWorkspace(commit: string): boolean {
    const { git } = this.store;
    return (
      git.env.GIT_ALTERNATE_OBJECT_DIRECTORIES !== undefined &&
      git.attempt(["ls-tree", "-r", "-d", `${commit}^{commit}`]).ok
    );
  }

  private fetchBlobs(ids: readonly string[]): void {
    try {
      this.remote.fetch(this.git, ids, { filter: "blob:none" });
    } catch (error) {
      if (!(error instanceof ObjectRefused)) throw error;
      // This server gives out commits only.
      this.remote.fetch(this.git, [...this.commits], { depth: 1 });
    }
  }
}

/** The project as it was where the working tree's branch began. */
import { UserError } from "../base/user-error.js";
import { readFormerConfig } from "../config/read-config.js";
import type { Side } from "../review/review.js";
import { Git } from "../system/git.js";
import { GitSnapshot, ObjectStore } from "../system/git-snapshot.js";
import { printNote } from "./console.js";
import type { Flags, Workspace } from "./workspace.js";

const DEFAULT_BASES = ["origin/HEAD", "origin/main", "origin/master", "main", "master", "HEAD"];

function findMergeBase(git: Git, command: string, base: string | undefined): string {
  const commitOf = (name: string): string | undefined =>
    git.ask("rev-parse", "--verify", "--quiet", "--end-of-options", `${name}^{commit}`);
  if (!commitOf("HEAD")) {
    git.run(["--version"]);
    throw new UserError(`curldown ${command} needs a git repository with a commit. Run it inside one.`);
  }
  const name = base ?? DEFAULT_BASES.find(commitOf) ?? "HEAD";
  const commit = commitOf(name);
  if (!commit) {
    throw new UserError(`git does not know "${name}". Name a branch, a tag or a commit, or fetch it first.`);
  }
  const mergeBase = git.ask("merge-base", commit, "HEAD");
  if (!mergeBase) {
    throw new UserError(
      `HEAD and ${name} share no history here. In a shallow clone, run git fetch --unshallow.`,
    );
  }
  if (base === undefined) printNote(`Comparing with ${name}. To compare with another branch, name it.`);
  return mergeBase;
}

/** `command` is for messages. Without `base`, it takes the main branch. */
export async function openMergeBase(
  { snapshot: { root }, project, overrides }: Workspace,
  flags: Flags,
  command: string,
  base: string | undefined,
): Promise<Side> {
  const git = new Git(root);
  // The project may be a folder of the repository, and a new one.
  const tree = git.ask("rev-parse", "--verify", "--quiet", `${findMergeBase(git, command, base)}:./`);
  const store = new ObjectStore(git);
  const snapshot = tree ? store.snapshot(tree) : new GitSnapshot(store, new Map());
  const config =
    flags.config === undefined ? await readFormerConfig(snapshot, overrides, project.config) : project.config;
  return { snapshot, config };
}

import { UserError } from "../base/user-error.js";
import { readFormerConfig } from "../config/read-config.js";
import { reviewSummary } from "../report/summary.js";
import { withOldNoticesMarked } from "../review/old-notices.js";
import { newFindings, reviewChange } from "../review/review.js";
import { hasErrors } from "../rules/machinery/error-findings.js";
import { Git } from "../system/git.js";
import { GitSnapshot, ObjectStore } from "../system/git-snapshot.js";
import { readArguments, SELECTION_FLAGS, STYLE_FLAGS, usageError } from "./arguments.js";
import { printNote, printOut } from "./console.js";
import { findRoot } from "./root.js";
import { openWorkspace } from "./workspace.js";

const DEFAULT_BASES = ["origin/HEAD", "origin/main", "origin/master", "main", "master", "HEAD"];

function findMergeBase(git: Git, base: string | undefined): string {
  const commitOf = (name: string): string | undefined =>
    git.ask("rev-parse", "--verify", "--quiet", "--end-of-options", `${name}^{commit}`);
  if (!commitOf("HEAD")) {
    throw new UserError("curldown diff needs a git repository with a commit. Run it inside one.");
  }
  const name = base ?? DEFAULT_BASES.find(commitOf) ?? "HEAD";
  const commit = commitOf(name);
  if (!commit) throw new UserError(`git does not know "${name}". Name a branch, a tag or a commit.`);
  const mergeBase = git.ask("merge-base", commit, "HEAD");
  if (!mergeBase) {
    throw new UserError(
      `HEAD and ${name} share no history here. In a shallow clone, run git fetch --unshallow.`,
    );
  }
  if (base === undefined) printNote(`Comparing with ${name}. To compare with another branch, name it.`);
  return mergeBase;
}

export async function run(args: string[]): Promise<number> {
  const { values, positionals } = readArguments(args, { ...SELECTION_FLAGS, ...STYLE_FLAGS });
  if (positionals.length > 1) throw usageError("curldown diff takes one BASE.");
  const root = findRoot([]);
  const git = new Git(root);
  const mergeBase = findMergeBase(git, positionals[0]);
  const { project, overrides } = await openWorkspace([root], values);

  // The project may be a folder of the repository, and a new one.
  const tree = git.ask("rev-parse", "--verify", "--quiet", `${mergeBase}:./`);
  const store = new ObjectStore(git);
  const snapshot = tree ? store.snapshot(tree) : new GitSnapshot(store, new Map());
  const config =
    values.config === undefined
      ? await readFormerConfig(snapshot, overrides, project.config)
      : project.config;
  const review = withOldNoticesMarked(reviewChange({ snapshot, config }, project));
  printOut(reviewSummary(review, { maxBytes: Number.POSITIVE_INFINITY, elsewhere: "" }).trimEnd());
  return hasErrors(newFindings(review.findings)) ? 1 : 0;
}

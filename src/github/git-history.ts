import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { UserError } from "../base/user-error.js";
import type { Git } from "../system/git.js";
import type { Remote } from "./remote.js";

export interface BranchCommit {
  sha: string;
  message: string;
  author: string;
  committer: string;
}

/** How a head relates to its base. */
export interface Comparison {
  mergeBase: string;
  baseTip: string;
  /** Those that only the head has, oldest first. */
  commits: BranchCommit[];
  /** False when the list of commits is cut short. */
  isComplete: boolean;
}

/** The last is git's number for all of history. */
const DEPTHS = [50, 500, 5000, 2 ** 31 - 1];

/** While one side's own history is cut off, a nearer merge base may lie beyond the cut. */
function isDeepEnough(git: Git, base: string, head: string): boolean {
  const file = join(git.folder, "shallow");
  const cutOff = new Set(existsSync(file) ? readFileSync(file, "utf8").match(/\w+/g) : []);
  const unshared = git.run(["rev-list", `${base}...${head}`]).toString();
  return !unshared.split("\n").some((commit) => cutOff.has(commit));
}

function commitsBetween(git: Git, base: string, head: string): BranchCommit[] {
  const log = git.run([
    "log",
    "-z",
    "--reverse",
    "--no-show-signature",
    "--format=%H%n%an%n%cn%n%B",
    `${base}..${head}`,
  ]);
  return log
    .toString()
    .split("\0")
    .filter(Boolean)
    .map((record) => {
      const [sha = "", author = "", committer = "", ...message] = record.split("\n");
      return { sha, author, committer, message: message.join("\n") };
    });
}

/** Fetches commits without their files into the empty repository `git`, deeper until the two histories meet. */
export function compareByGit(remote: Remote, git: Git, base: string, head: string): Comparison {
  for (const depth of DEPTHS) {
    remote.fetch(git, [base, head], { filter: "tree:0", depth });
    if (isDeepEnough(git, base, head)) break;
  }
  const mergeBase = git.ask("merge-base", base, head);
  if (!mergeBase) {
    throw new UserError(`The commits ${base} and ${head} share no history. Rebase the branch on its base.`);
  }
  return { mergeBase, baseTip: base, commits: commitsBetween(git, base, head), isComplete: true };
}

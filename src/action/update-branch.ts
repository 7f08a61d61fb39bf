import type { Regeneration } from "../generate/regeneration.js";
import { advanceBranch, replaceBranch } from "../github/branches.js";
import { createCommit } from "../github/create-commit.js";
import type { BotBranch } from "./bot-branch.js";
import type { Run } from "./run-context.js";
import { announce } from "./workflow-log.js";

interface BranchUpdate {
  name: string;
  /** Undefined when the branch does not exist yet. */
  bot: BotBranch | undefined;
  baseHead: string;
  regeneration: Regeneration;
  /** The files that people changed on the branch. */
  kept: readonly string[];
}

/**
 * Puts a regeneration on the bot's branch: as one commit on the base while all its commits are ours, and
 * otherwise on top of them. False means that someone pushed to the branch meanwhile.
 */
export async function updateBranch(
  { api, scratch, inputs, outcome }: Run,
  { name, bot, baseHead, regeneration, kept }: BranchUpdate,
): Promise<boolean> {
  const commitOn = (parents: string[]): Promise<string> =>
    createCommit(api, {
      baseTree: scratch.store.describe(baseHead).tree,
      changes: [
        ...kept.map((path) => ({ path, existing: bot?.snapshot.entries.get(path) })),
        ...regeneration.updates,
      ],
      parents,
      message: inputs.commitMessage,
    });
  const isCurrent = bot?.holds(regeneration, kept) ?? false;
  const isReplaceable = bot?.hasOnlyOwnCommits && bot.commitCount > 0 && kept.length === 0;

  if (isReplaceable && (!isCurrent || bot.commitCount > 1)) {
    const commit = await commitOn([baseHead]);
    const result = await replaceBranch(api, name, bot.tip, commit);
    if (result === "replaced") outcome.commit = commit;
    if (typeof result === "string") return result === "replaced";
    const remedy = result.isRule
      ? "Squash them when you merge, or allow force pushes to that branch."
      : "The next run tries again.";
    announce(
      "notice",
      `GitHub did not rewrite the branch ${name} ("${result.reason}"), so it keeps its earlier commits. ${remedy}`,
    );
  }
  if (isCurrent) return true;
  const commit = await commitOn(bot?.forwardParents(baseHead) ?? [baseHead]);
  if (!(await advanceBranch(api, name, bot?.tip, commit))) return false;
  outcome.commit = commit;
  return true;
}

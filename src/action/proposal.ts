import { UserError } from "../base/user-error.js";
import { withDatesFrom } from "../generate/other-snapshots.js";
import type { Update } from "../generate/regeneration.js";
import { isOwn } from "../github/identity.js";
import { findProposal, openProposal, type PullRequest, updatePull, wasMerged } from "../github/pulls.js";
import { MAX_COMMENT_BYTES } from "../github/summary-comment.js";
import { proposalBody } from "../report/project-summary.js";
import { BotBranch } from "./bot-branch.js";
import { eventBranch } from "./event.js";
import { fetchBranch } from "./on-branch.js";
import { checkProject, type ProjectCheck, retryOnRace } from "./project-check.js";
import type { Run } from "./run-context.js";
import { updateBranch } from "./update-branch.js";
import { announce, log } from "./workflow-log.js";

interface Branches {
  branch: string;
  base: string;
}

async function keepOpen(
  run: Run,
  { branch, base }: Branches,
  existing: PullRequest | undefined,
  updates: Update[],
): Promise<void> {
  const { api, connection, inputs, outcome } = run;
  const body = proposalBody(updates, MAX_COMMENT_BYTES);
  const title = inputs.commitMessage.split("\n")[0] ?? "";
  const compareUrl = encodeURI(
    `${connection.serverUrl}/${connection.repository}/compare/${base}...${branch}`,
  );
  // The description of a pull request that a person opened is theirs.
  if (existing && (await isOwn(api, existing.user))) await updatePull(api, existing, { body });
  outcome.pullNumber = (
    existing ?? (await openProposal(api, { branch, base, title, body, compareUrl }))
  ).number;
  log(`Pull request ${outcome.pullNumber} holds the regenerated man pages.`);
}

/** False means that someone pushed to the branch meanwhile. */
async function attempt(run: Run, branches: Branches, use: (result: ProjectCheck) => void): Promise<boolean> {
  const { api, scratch, outcome } = run;
  const baseHead = await fetchBranch(run, branches.base);
  const base = scratch.store.snapshot(baseHead);
  let result = await checkProject(base, baseHead, run);
  const bot = await BotBranch.read(run, branches.branch, baseHead, base);
  const pull = bot && (await findProposal(api, branches));
  let kept = bot?.peoplesFiles(result.regeneration.format) ?? [];
  if (bot && !pull && kept.length > 0 && (await wasMerged(api, branches.branch, bot.tip))) kept = [];
  if (bot && kept.length > 0) result = await checkProject(bot.overlay(kept), baseHead, run);
  use(result);
  const regeneration = bot ? withDatesFrom(bot.snapshot, result.regeneration) : result.regeneration;
  const { updates } = regeneration;
  outcome.pullNumber = pull?.number;

  if (updates.length === 0 && (kept.length === 0 || !pull)) {
    if (pull) await updatePull(api, pull, { state: "closed" });
    log(`The man pages are up to date.${pull ? ` Closed pull request ${pull.number}.` : ""}`);
    return true;
  }
  const clash = kept.find((path) => bot?.baseChanged(path) || updates.some((update) => update.path === path));
  if (clash !== undefined) {
    const reason = `someone changed ${clash} there, and an update would overwrite that`;
    announce(
      "warning",
      `The branch ${branches.branch} was left as it is: ${reason}. Merge or delete the branch, and the next run will regenerate the pages.`,
    );
    return true;
  }
  if (!(await updateBranch(run, { name: branches.branch, bot, baseHead, regeneration, kept }))) return false;
  await keepOpen(run, branches, pull, updates);
  return true;
}

/** `mode: pull-request`. The default branch name is stored in users' repositories, and must not change. */
export async function proposeRegeneration(run: Run): Promise<void> {
  const { id } = run.inputs;
  const base = eventBranch("pull-request");
  const branch = run.inputs.branch ?? `curldown/${id === "default" ? "regenerate" : id}/${base}`;
  if (branch === base) {
    throw new UserError(
      `The input "branch" names ${base}, which this run is on. Name another, or use "mode: commit".`,
    );
  }
  await retryOnRace(run, (use) => attempt(run, { branch, base }, use));
}

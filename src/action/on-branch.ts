import { UserError } from "../base/user-error.js";
import { branchHead } from "../github/branches.js";
import { commitUpdates } from "./commit-updates.js";
import { eventBranch, eventCommit } from "./event.js";
import { checkFreshness } from "./outdated-files.js";
import { checkProject, reportProjectCheck, retryOnRace } from "./project-check.js";
import type { Run } from "./run-context.js";

/** The branch as it is now: a run that is started again later must not work from the event's old commit. */
export async function fetchBranch({ api, scratch }: Run, branch: string): Promise<string> {
  const head = await branchHead(api, branch);
  if (!head) {
    throw new UserError(
      `Cannot find the branch ${branch}. If it still exists, add "contents: write" under "permissions:" in the workflow.`,
    );
  }
  scratch.fetch([head]);
  return head;
}

/** `mode: check` with no pull request. */
export async function checkCommit(run: Run): Promise<void> {
  run.scratch.fetch([eventCommit]);
  const result = await checkProject(run.scratch.store.snapshot(eventCommit), eventCommit, run);
  await reportProjectCheck(result, checkFreshness(result.project, result.regeneration), run);
}

/** `mode: commit` with no pull request. */
export async function commitToBranch(run: Run): Promise<void> {
  const branch = eventBranch("commit");
  await retryOnRace(run, async (use) => {
    const head = await fetchBranch(run, branch);
    const result = await checkProject(run.scratch.store.snapshot(head), head, run);
    use(result);
    return commitUpdates(run, branch, head, result.regeneration.updates);
  });
}

import type { Update } from "../generate/regeneration.js";
import { advanceBranch } from "../github/branches.js";
import { createCommit } from "../github/create-commit.js";
import { count } from "../report/count.js";
import type { Run } from "./run-context.js";
import { log } from "./workflow-log.js";

/** One commit on `head`. False means that another push came first, and nothing was changed. */
export async function commitUpdates(
  run: Run,
  branch: string,
  head: string,
  updates: readonly Update[],
): Promise<boolean> {
  if (updates.length === 0) {
    log("There is nothing to commit.");
    return true;
  }
  const { api, scratch, inputs, outcome } = run;
  const baseTree = scratch.store.describe(head).tree;
  const commit = await createCommit(api, {
    baseTree,
    changes: updates,
    parents: [head],
    message: inputs.commitMessage,
  });
  if (!(await advanceBranch(api, branch, head, commit))) return false;
  outcome.commit = commit;
  log(`Committed ${count(updates.length, "file")} to ${branch} as ${commit}.`);
  return true;
}

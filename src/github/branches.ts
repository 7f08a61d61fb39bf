import { UserError } from "../base/user-error.js";
import type { Api } from "./api.js";
import { type GitHubError, hasStatus, type Purpose } from "./failure.js";
import { graphql } from "./graphql.js";

const WRITE: Purpose = { to: "commit the man pages", needs: "contents: write" };
const UPDATE_REFS = "mutation ($input: UpdateRefsInput!) { updateRefs(input: $input) { clientMutationId } }";

/** Rulesets say "rule violations". Classic branch protection often names only the rule that was broken. */
const PROTECTION_WORDINGS = [
  /protected|rule violation/i,
  /must be made through (?:a pull request|the merge queue)/i,
  /required status check/i,
  /approv\w+ review/i,
  /not authorized to push/i,
  /must not contain merge commits/i,
  /(?:valid|verified) signatures/i,
  /locked branch|branch is (?:locked|read-only)/i,
];

/** Undefined when there is no such branch. */
export async function branchHead(api: Api, branch: string): Promise<string | undefined> {
  try {
    const { data } = await api.call({ to: `read the branch ${branch}`, needs: "contents: write" }, () =>
      api.octokit.rest.git.getRef({ ...api.repo, ref: `heads/${branch}` }),
    );
    return data.object.sha;
  } catch (error) {
    if (hasStatus(error, 404)) return undefined;
    throw error;
  }
}

/** The token has just made the commit, so a refusal here is never for want of `contents: write`. */
function explainRefusal(branch: string, { status, reason }: GitHubError): UserError | undefined {
  if (PROTECTION_WORDINGS.some((wording) => wording.test(reason))) {
    return new UserError(
      `The branch ${branch} is protected ("${reason}"). Let the token push to it, or have a scheduled run with "mode: pull-request" propose the man pages from an unprotected branch.`,
    );
  }
  if (status !== 403 && !/create or update workflow/i.test(reason)) return undefined;
  return new UserError(
    `GitHub refused to update the branch ${branch} ("${reason}"). It does so when the update brings in a change to a file in .github/workflows, which the workflow's token may not push. Merge the base into the branch yourself, delete the branch, or use a token with the "workflows" permission.`,
  );
}

/** Moves a branch forward from `from`, or creates it. It never forces: false means that another push came first. */
export async function advanceBranch(
  api: Api,
  branch: string,
  from: string | undefined,
  to: string,
): Promise<boolean> {
  const { git } = api.octokit.rest;
  // After a force-push backwards our commit is still a fast-forward, and would bring back what was dropped.
  if (from !== undefined && (await branchHead(api, branch)) !== from) return false;
  try {
    await api.call<unknown>(
      WRITE,
      () =>
        from === undefined
          ? git.createRef({ ...api.repo, ref: `refs/heads/${branch}`, sha: to })
          : git.updateRef({ ...api.repo, ref: `heads/${branch}`, sha: to, force: false }),
      async () => (await branchHead(api, branch)) === to || undefined,
    );
    return true;
  } catch (error) {
    if (!hasStatus(error, 403, 409, 422)) throw error;
    const refusal = explainRefusal(branch, error);
    if (refusal) throw refusal;
    const now = await branchHead(api, branch);
    if (now === from) throw error;
    return now === to;
  }
}

/** GitHub's reason for leaving a branch as it was, and whether that is a rule which forbids forced updates. */
export interface Refusal {
  reason: string;
  isRule: boolean;
}

/**
 * Forces a branch to `to`, but only if it is still at `from`, which REST cannot promise. "raced" means that
 * another push came first.
 */
export async function replaceBranch(
  api: Api,
  branch: string,
  from: string,
  to: string,
): Promise<"replaced" | "raced" | Refusal> {
  const { data: repository } = await api.call(WRITE, () => api.octokit.rest.repos.get(api.repo));
  const update = { name: `refs/heads/${branch}`, beforeOid: from, afterOid: to, force: true };
  const input = { repositoryId: repository.node_id, refUpdates: [update] };
  const send = async (): Promise<"replaced"> => {
    await graphql(api, UPDATE_REFS, { variables: { input }, faultStatus: 422 });
    return "replaced";
  };
  // GitHub documents no wording for a lost race, so the branch itself is asked.
  const findResult = async (): Promise<"replaced" | "raced" | undefined> => {
    const now = await branchHead(api, branch);
    return now === from ? undefined : now === to ? "replaced" : "raced";
  };
  try {
    return await api.call(WRITE, send, findResult);
  } catch (error) {
    if (!hasStatus(error, 403, 404, 422, 502)) throw error;
    const { reason } = error;
    const isRule = [/force.push/i, ...PROTECTION_WORDINGS].some((wording) => wording.test(reason));
    return (await findResult()) ?? { reason, isRule };
  }
}

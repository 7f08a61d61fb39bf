import { UserError } from "../base/user-error.js";
import type { Api } from "./api.js";
import { hasStatus, type Purpose } from "./failure.js";
import { isSameBody } from "./markers.js";

/** The fields of a pull request that both an event's payload and the API give. */
export interface PullRequest {
  number: number;
  state?: string;
  merged_at?: string | null;
  body?: string | null;
  user?: { login: string } | null;
  head: { sha: string; ref: string; repo?: { full_name: string } | null };
  base: { sha: string; ref: string };
}

const READ: Purpose = { to: "read the pull request", needs: "pull-requests: write" };

export async function getPull(api: Api, number: number): Promise<PullRequest> {
  return (await api.call(READ, () => api.octokit.rest.pulls.get({ ...api.repo, pull_number: number }))).data;
}

/** The pull requests from a branch of `repository`, which may be a fork. */
export async function pullsFrom(
  api: Api,
  repository: string,
  branch: string,
  state: "open" | "closed",
): Promise<PullRequest[]> {
  const { octokit } = api;
  const head = `${repository.split("/")[0]}:${branch}`;
  const pulls = await api.call({ ...READ, to: "list pull requests" }, () =>
    octokit.paginate(octokit.rest.pulls.list, { ...api.repo, state, head, per_page: 100 }),
  );
  return pulls.filter(
    (pull) =>
      pull.head.ref === branch && pull.head.repo?.full_name.toLowerCase() === repository.toLowerCase(),
  );
}

export interface Proposal {
  branch: string;
  base: string;
  title: string;
  body: string;
  /** Where a person can open it by hand. */
  compareUrl: string;
}

export async function findProposal(
  api: Api,
  { branch, base }: Pick<Proposal, "branch" | "base">,
): Promise<PullRequest | undefined> {
  const pulls = await pullsFrom(api, api.connection.repository, branch, "open");
  return pulls.find((pull) => pull.base.ref === base);
}

/** Whether a commit went in by a squash or a rebase, which leave no trace of it in the base's history. */
export async function wasMerged(api: Api, branch: string, commit: string): Promise<boolean> {
  const pulls = await pullsFrom(api, api.connection.repository, branch, "closed");
  return pulls.some((pull) => pull.merged_at && pull.head.sha === commit);
}

export async function openProposal(api: Api, proposal: Proposal): Promise<PullRequest> {
  const { branch: head, base, title, body } = proposal;
  try {
    return await api.call<PullRequest>(
      { to: "open a pull request", needs: "pull-requests: write" },
      async () => (await api.octokit.rest.pulls.create({ ...api.repo, head, base, title, body })).data,
      () => findProposal(api, proposal),
    );
  } catch (error) {
    const openedMeanwhile = hasStatus(error, 422) && (await findProposal(api, proposal));
    if (openedMeanwhile) return openedMeanwhile;
    if (!hasStatus(error, 403) || !/not permitted to create/i.test(error.reason)) throw error;
    throw new UserError(
      `The man pages are on the branch ${head}, but Actions may not open pull requests here. Turn on ` +
        '"Allow GitHub Actions to create and approve pull requests" under Settings > Actions > General, ' +
        `or open it yourself: ${proposal.compareUrl}`,
    );
  }
}

export async function updatePull(
  api: Api,
  pull: PullRequest,
  change: { body: string } | { state: "closed" },
): Promise<void> {
  if ("body" in change && isSameBody(pull.body, change.body)) return;
  await api.call({ to: "update the pull request", needs: "pull-requests: write" }, () =>
    api.octokit.rest.pulls.update({ ...api.repo, pull_number: pull.number, ...change }),
  );
}

import type { Api } from "./api.js";
import { hasStatus, type Purpose } from "./failure.js";
import { isOwnCommit } from "./markers.js";
import type { PullRequest } from "./pulls.js";

const COMPARE: Purpose = { to: "find the merge base", needs: "contents: read" };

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

/** Asks the API, because a shallow clone has no merge base. */
export async function findBases(
  api: Api,
  pull: PullRequest,
): Promise<{ mergeBase: string; baseTip: string }> {
  const compare = async (base: string): Promise<{ mergeBase: string; baseTip: string }> => {
    const { data } = await api.call(COMPARE, () =>
      api.octokit.rest.repos.compareCommitsWithBasehead({
        ...api.repo,
        basehead: `${base}...${pull.head.sha}`,
        per_page: 1,
      }),
    );
    return { mergeBase: data.merge_base_commit.sha, baseTip: data.base_commit.sha };
  };
  try {
    // A pull request's `base.sha` can lag behind its base branch.
    return await compare(pull.state === "closed" ? pull.base.sha : pull.base.ref);
  } catch (error) {
    if (!hasStatus(error, 404)) throw error;
    return compare(pull.base.sha);
  }
}

/** Where a branch left its base, and the last commit that we put on it since. */
export async function branchHistory(
  api: Api,
  base: string,
  tip: string,
): Promise<{ mergeBase: string; lastOwn: string | undefined }> {
  const { data } = await api.call(COMPARE, () =>
    api.octokit.rest.repos.compareCommitsWithBasehead({ ...api.repo, basehead: `${base}...${tip}` }),
  );
  const own = data.commits.findLast(({ commit }) => isOwnCommit(commit.message));
  return { mergeBase: data.merge_base_commit.sha, lastOwn: own?.sha };
}

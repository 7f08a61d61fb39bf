import type { Api } from "./api.js";
import { branchHead } from "./branches.js";
import { hasStatus, type Purpose } from "./failure.js";
import type { Comparison } from "./git-history.js";
import type { PullRequest } from "./pulls.js";
import type { ScratchRepository } from "./scratch.js";

const COMPARE: Purpose = { to: "find the merge base", needs: "contents: read" };

interface Sources {
  api: Api;
  scratch: ScratchRepository;
}

async function compareByApi(api: Api, base: string, head: string): Promise<Comparison> {
  const { data } = await api.call(COMPARE, () =>
    api.octokit.rest.repos.compareCommitsWithBasehead({ ...api.repo, basehead: `${base}...${head}` }),
  );
  return {
    mergeBase: data.merge_base_commit.sha,
    baseTip: data.base_commit.sha,
    commits: data.commits.map(({ sha, commit }) => ({
      sha,
      message: commit.message,
      author: commit.author?.name ?? "",
      committer: commit.committer?.name ?? "",
    })),
    isComplete: data.commits.length === data.total_commits,
  };
}

/** The API also works out the diff, and gives up on a large one. */
const gaveUp = (error: unknown): boolean => hasStatus(error, 422, 500, 502, 503, 504);

export async function compareCommits(
  { api, scratch }: Sources,
  base: string,
  head: string,
): Promise<Comparison> {
  try {
    return await compareByApi(api, base, head);
  } catch (error) {
    if (!gaveUp(error)) throw error;
    return scratch.compare(base, head);
  }
}

/** A pull request's head against its base branch as that is now, since `base.sha` can lag behind. */
export async function comparePull(sources: Sources, { state, base, head }: PullRequest): Promise<Comparison> {
  if (state === "closed") return compareCommits(sources, base.sha, head.sha);
  const { api, scratch } = sources;
  try {
    return await compareByApi(api, base.ref, head.sha);
  } catch (error) {
    if (hasStatus(error, 404)) return compareCommits(sources, base.sha, head.sha);
    if (!gaveUp(error)) throw error;
    return scratch.compare((await branchHead(api, base.ref)) ?? base.sha, head.sha);
  }
}

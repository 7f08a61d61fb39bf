import { UserError } from "../base/user-error.js";
import type { Api } from "./api.js";
import { hasStatus, type Purpose } from "./failure.js";
import { branchHead } from "./history.js";
import { COMMIT_TRAILER } from "./markers.js";

/** GitHub times out on large tree requests, so they are chained. */
const MAX_TREE_ENTRIES = 100;
const MAX_TREE_BYTES = 1_000_000;
const WRITE: Purpose = { to: "commit the man pages", needs: "contents: write" };

type Mode = "100644" | "100755" | "120000" | "160000";

/** New text for a path, an object that the repository already has, or neither to delete it. */
export interface FileChange {
  path: string;
  content?: string | undefined;
  existing?: { mode: string; id: string } | undefined;
}

export interface NewCommit {
  baseTree: string;
  changes: readonly FileChange[];
  parents: string[];
  message: string;
}

interface TreeItem {
  path: string;
  mode: Mode;
  type: "blob" | "commit";
  sha?: string | null;
  content?: string;
}

async function treeItem(api: Api, { path, content, existing }: FileChange): Promise<TreeItem> {
  const mode = (existing?.mode ?? "100644") as Mode;
  const item = { path, mode, type: mode === "160000" ? "commit" : "blob" } as const;
  if (content === undefined) return { ...item, sha: existing?.id ?? null };
  if (Buffer.byteLength(content) <= MAX_TREE_BYTES) return { ...item, content };
  const blob = await api.call(WRITE, () =>
    api.octokit.rest.git.createBlob({ ...api.repo, content, encoding: "utf-8" }),
  );
  return { ...item, sha: blob.data.sha };
}

async function createTree(api: Api, baseTree: string, changes: readonly FileChange[]): Promise<string> {
  const batches: TreeItem[][] = [];
  let bytes = 0;
  for (const change of changes) {
    const item = await treeItem(api, change);
    const size = Buffer.byteLength(item.content ?? "");
    if ((batches.at(-1)?.length ?? MAX_TREE_ENTRIES) === MAX_TREE_ENTRIES || bytes + size > MAX_TREE_BYTES) {
      batches.push([]);
      bytes = 0;
    }
    batches.at(-1)?.push(item);
    bytes += size;
  }
  let sha = baseTree;
  for (const tree of batches) {
    sha = (
      await api.call(WRITE, () => api.octokit.rest.git.createTree({ ...api.repo, base_tree: sha, tree }))
    ).data.sha;
  }
  return sha;
}

/** With no author or committer given, GitHub signs the commit. Repeating any of these requests is harmless. */
export async function createCommit(
  api: Api,
  { baseTree, changes, parents, message }: NewCommit,
): Promise<string> {
  const tree = await createTree(api, baseTree, changes);
  const commit = { ...api.repo, tree, parents, message: withTrailer(message, COMMIT_TRAILER) };
  return (await api.call(WRITE, () => api.octokit.rest.git.createCommit(commit))).data.sha;
}

/** git reads trailers, such as Signed-off-by, only in the last paragraph. */
function withTrailer(message: string, trailer: string): string {
  const endsInTrailers = /\n\n(?:[\w-]+: .*\n)+$/.test(`${message}\n`);
  return `${message}${endsInTrailers ? "\n" : "\n\n"}${trailer}`;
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
    if (/protected|rule violation/i.test(error.reason)) {
      throw new UserError(
        `The branch ${branch} is protected ("${error.reason}"). Let the token push to it, or have a scheduled run with "mode: pull-request" propose the man pages from an unprotected branch.`,
      );
    }
    const now = error.status === 403 ? from : await branchHead(api, branch);
    if (now === from) throw error;
    return now === to;
  }
}

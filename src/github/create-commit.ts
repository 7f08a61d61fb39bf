import type { Api } from "./api.js";
import type { Purpose } from "./failure.js";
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

/** Naming no author or committer lets GitHub sign a bot's commit. Repeating any of these requests is harmless. */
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

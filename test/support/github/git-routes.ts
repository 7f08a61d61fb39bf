import { REPOSITORY_ID, refuseUnless } from "./refusal.js";

const MAX_TREE_REQUEST_BYTES = 2_500_000;

function commitView(repository, sha) {
  const fields = repository.git("show", "--no-patch", "--format=%T%x00%an%x00%cn%x00%B", sha);
  const [tree, author, committer, message] = fields.split("\0");
  return {
    sha,
    commit: { message, tree: { sha: tree }, author: { name: author }, committer: { name: committer } },
  };
}

/** Whether a commit that no branch has yet changes a workflow file, compared with its first parent. */
function bringsWorkflowChange(repository, sha) {
  const isNew = repository.git("branch", "--contains", sha) === "";
  return isNew && repository.git("diff", "--name-only", `${sha}^`, sha, "--", ".github/workflows") !== "";
}

const refView = (ref, sha) => ({ ref, object: { type: "commit", sha } });

/** By operation id: the permission that it needs, and what it does. */
export const GIT_ROUTES = {
  "repos/get": [undefined, () => ({ node_id: REPOSITORY_ID })],
  "repos/compare-commits-with-basehead": [
    "contents: read",
    ({ repository }, { basehead, per_page = 250 }) => {
      const [base, head] = basehead
        .split("...")
        .map((name) => refuseUnless(repository.resolve(`${name}^{commit}`), 404, "Not Found"));
      const mergeBase = refuseUnless(
        repository.ask("merge-base", base, head)?.trim(),
        404,
        "No common ancestor",
      );
      const commits = repository.git("rev-list", "--reverse", `${base}..${head}`).split("\n").filter(Boolean);
      return {
        base_commit: commitView(repository, base),
        merge_base_commit: commitView(repository, mergeBase),
        total_commits: commits.length,
        commits: commits.slice(0, per_page).map((sha) => commitView(repository, sha)),
      };
    },
  ],
  "git/get-ref": [
    "contents: read",
    ({ repository }, { ref }) =>
      refView(`refs/${ref}`, refuseUnless(repository.resolve(`refs/${ref}`), 404, "Not Found")),
  ],
  "git/create-blob": [
    "contents: write",
    ({ repository }, { content }) => ({ sha: repository.writeBlob(content) }),
  ],
  "git/create-tree": [
    "contents: write",
    ({ repository }, { base_tree, tree }) => {
      refuseUnless(
        JSON.stringify(tree).length < MAX_TREE_REQUEST_BYTES,
        504,
        "We couldn't respond to your request in time.",
      );
      refuseUnless(
        !base_tree || repository.git("cat-file", "-t", base_tree) === "tree",
        422,
        "base_tree is not a valid tree oid",
      );
      const existing = new Set(base_tree ? repository.paths(base_tree) : []);
      const entries = tree.map(({ path, mode, sha, content }) => {
        refuseUnless(
          (sha === undefined) !== (content === undefined),
          422,
          "Must supply either tree.sha or tree.content",
        );
        refuseUnless(sha !== null || existing.has(path), 422, "GitRPC::BadObjectState");
        refuseUnless(
          !/(^|\/)(\.\.|\.git)(\/|$)/.test(path),
          422,
          "tree.path contains a malformed path component",
        );
        return { path, mode, sha: content === undefined ? sha : repository.writeBlob(content) };
      });
      return { sha: repository.writeTree(base_tree, entries) };
    },
  ],
  "git/create-commit": [
    "contents: write",
    ({ repository, verified }, { tree, parents, message, author, committer }, user) => {
      const isSigned = user.type === "Bot" && !author && !committer;
      const sha = repository.writeCommit(
        tree,
        parents,
        message,
        user.login,
        isSigned ? "GitHub" : user.login,
      );
      if (isSigned) verified.add(sha);
      return { sha, message, tree: { sha: tree } };
    },
  ],
  "git/create-ref": [
    "contents: write",
    ({ repository }, { ref, sha }) => {
      refuseUnless(!repository.resolve(ref), 422, "Reference already exists");
      repository.git("update-ref", ref, sha);
      return refView(ref, sha);
    },
  ],
  "git/update-ref": [
    "contents: write",
    ({ repository, protectedBranches, permissions }, { ref, sha, force }) => {
      const current = refuseUnless(repository.resolve(`refs/${ref}`), 422, "Reference does not exist");
      const protection = protectedBranches.get(ref.slice("heads/".length));
      refuseUnless(!protection, 422, protection);
      refuseUnless(
        permissions.workflows || !bringsWorkflowChange(repository, sha),
        403,
        "Resource not accessible by integration",
      );
      refuseUnless(force || repository.isAncestor(current, sha), 422, "Update is not a fast forward");
      repository.git("update-ref", `refs/${ref}`, sha);
      return refView(`refs/${ref}`, sha);
    },
  ],
};

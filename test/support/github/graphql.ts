import { REPOSITORY_ID } from "./refusal.js";

const failure = (type, message) => ({ data: { updateRefs: null }, errors: [{ type, message }] });

function updateRefs({ repository, permissions, protectedBranches, allowsForcePushes }, { input }) {
  const { repositoryId, refUpdates, ...unknown } = input;
  const [{ name, beforeOid, afterOid, force, ...unknownInUpdate }] = refUpdates;
  if (Object.keys({ ...unknown, ...unknownInUpdate }).length > 0) throw new Error("unknown input field");
  if (force && !beforeOid) throw new Error("a forced update without beforeOid could lose a person's push");
  if (repositoryId !== REPOSITORY_ID) return failure("NOT_FOUND", "Could not resolve to a node");
  if (permissions.contents !== "write") return failure("FORBIDDEN", "Resource not accessible by integration");
  const current = repository.resolve(name);
  if (beforeOid !== current) return failure(undefined, "Something went wrong while executing your query.");
  const protection = protectedBranches.get(name.slice("refs/heads/".length));
  if (protection) return failure("UNPROCESSABLE", protection);
  if (!(force && allowsForcePushes) && !repository.isAncestor(current, afterOid)) {
    return failure("UNPROCESSABLE", "Cannot force-push to this branch");
  }
  repository.git("update-ref", name, afterOid);
  return { data: { updateRefs: { clientMutationId: null } } };
}

const OPERATIONS = {
  "query { viewer { login } }": {
    id: "graphql",
    handle: ({ user }) => ({ data: { viewer: { login: user.login } } }),
  },
  "mutation ($input: UpdateRefsInput!) { updateRefs(input: $input) { clientMutationId } }": {
    id: "graphql/update-refs",
    writes: true,
    handle: updateRefs,
  },
};

export function graphqlOperation({ query }) {
  if (!OPERATIONS[query]) throw new Error("unknown query");
  return OPERATIONS[query];
}

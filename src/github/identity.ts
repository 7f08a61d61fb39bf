import type { Api } from "./api.js";
import { hasStatus, type Purpose } from "./failure.js";
import { graphql } from "./graphql.js";

const WORKFLOW_BOT = "github-actions[bot]";
const PURPOSE: Purpose = { to: "ask whose token this is", needs: "pull-requests: write" };

async function askViewer(api: Api): Promise<string> {
  // Any fault but a refusal is tried again, because a guessed login would duplicate every comment.
  const data = await graphql<{ viewer: { login: string } }>(api, "query { viewer { login } }", {
    faultStatus: 502,
  });
  return data.viewer.login;
}

/** `GET /user` refuses the workflow token and an App's, but GraphQL knows all three kinds. */
async function findLogin(api: Api): Promise<string> {
  try {
    return await api.call(PURPOSE, () => askViewer(api));
  } catch (error) {
    if (!hasStatus(error, 403, 404)) throw error;
  }
  try {
    return (await api.call(PURPOSE, () => api.octokit.rest.users.getAuthenticated())).data.login;
  } catch (error) {
    if (hasStatus(error, 403)) return WORKFLOW_BOT;
    throw error;
  }
}

const logins = new WeakMap<Api, Promise<string>>();

/** Whether the token's owner wrote something. */
export async function isOwn(api: Api, author: { login: string } | null | undefined): Promise<boolean> {
  if (!logins.has(api)) logins.set(api, findLogin(api));
  const login = await logins.get(api);
  return author?.login === login || author?.login === `${login}[bot]`;
}

import { RequestError } from "octokit";
import type { Api } from "./api.js";
import { hasStatus, type Purpose } from "./failure.js";

const WORKFLOW_BOT = "github-actions[bot]";
const PURPOSE: Purpose = { to: "ask whose token this is", needs: "pull-requests: write" };

interface ViewerReply {
  data?: { viewer?: { login: string } };
  errors?: { type?: string }[];
}

async function askViewer({ octokit, connection }: Api): Promise<string | undefined> {
  const request = { method: "POST", url: connection.graphqlUrl, headers: {} } as const;
  const response = await octokit.request<ViewerReply>({ ...request, query: "query { viewer { login } }" });
  const { data, errors = [] } = response.data;
  if (data?.viewer || errors.some(({ type }) => type === "FORBIDDEN")) return data?.viewer?.login;
  // GraphQL reports its faults with status 200. Guessing the login instead would duplicate every comment.
  const status = errors.some(({ type }) => type?.startsWith("RATE_LIMIT")) ? 429 : 502;
  throw new RequestError("GraphQL gave no viewer", status, { request, response: { ...response, status } });
}

/** `GET /user` refuses the workflow token and an App's, but GraphQL knows all three kinds. */
async function findLogin(api: Api): Promise<string> {
  try {
    const login = await api.call(PURPOSE, () => askViewer(api));
    if (login) return login;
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

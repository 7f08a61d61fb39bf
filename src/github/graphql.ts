import { RequestError } from "octokit";
import type { Api } from "./api.js";

interface Reply<T> {
  data?: T | null;
  errors?: { type?: string; message?: string }[];
}

interface GraphqlOptions {
  variables?: Record<string, unknown>;
  /** The HTTP status that stands for an error which is neither a rate limit nor a missing permission. */
  faultStatus: number;
}

/** GraphQL reports errors with status 200. This throws them as REST errors, which `Api.call` understands. */
export async function graphql<T>(
  { octokit, connection }: Api,
  query: string,
  { variables, faultStatus }: GraphqlOptions,
): Promise<T> {
  const request = { method: "POST", url: connection.graphqlUrl, headers: {} } as const;
  const response = await octokit.request<Reply<T>>({ ...request, query, variables });
  const { data, errors = [] } = response.data;
  if (data && errors.length === 0) return data;
  const has = (prefix: string): boolean => errors.some(({ type }) => type?.startsWith(prefix));
  const status = has("RATE_LIMIT") ? 429 : has("FORBIDDEN") ? 403 : faultStatus;
  const message = errors[0]?.message ?? "GraphQL gave no data";
  throw new RequestError(message, status, { request, response: { ...response, status } });
}

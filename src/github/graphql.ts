import { RequestError } from "octokit";
import type { Api } from "./api.js";

interface Reply<T> {
  data?: T | null;
  errors?: { type?: string; message?: string }[];
}

interface GraphqlOptions {
  variables?: Record<string, unknown>;
  /** The HTTP status that stands for an error which is no rate limit, missing permission or passing fault. */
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
  // A fault on GitHub's side comes with no type, as "Something went wrong while executing your query".
  const mayPass = errors.every(({ type }) => !type || /^(?:INTERNAL|SERVICE_UNAVAILABLE|TIMEOUT)/.test(type));
  const status = has("RATE_LIMIT") ? 429 : has("FORBIDDEN") ? 403 : mayPass ? 502 : faultStatus;
  const message = errors[0]?.message ?? "GraphQL gave no data";
  throw new RequestError(message, status, { request, response: { ...response, status } });
}

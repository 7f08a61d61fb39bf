import { defaults } from "@actions/github/lib/utils";

const REQUEST_TIMEOUT_MS = 60_000;

/**
 * The toolkit's fetch, which honours the runner's proxy settings, made to fail on a reply that is cut short.
 * Octokit would pass that on as an empty success: an empty list of comments, or a tree with no base.
 */
export const fetchWhole: typeof fetch = async (url, init) => {
  const proxied: typeof fetch = defaults.request?.fetch;
  const response = await proxied(url, { ...init, signal: AbortSignal.timeout(REQUEST_TIMEOUT_MS) });
  if (response.ok && response.status !== 204) await response.clone().json();
  return response;
};

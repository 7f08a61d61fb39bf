import { RequestError } from "octokit";
import { UserError } from "../base/user-error.js";

/** What a request is for. */
export interface Purpose {
  /** Completes "Cannot ...". */
  to: string;
  /** The line under `permissions:` that allows it. */
  needs: `${"contents" | "pull-requests"}: ${"read" | "write"}`;
}

const LOCKED = /(?:issue|conversation|pull request) is locked|lock prevents/i;
/** Two 422s that pass: a limit on new content, and a git object that has not reached all of GitHub's servers. */
const THROTTLED = /submitted too quickly/i;
const NOT_YET_VISIBLE = /(?:Tree SHA|Object) does not exist/i;

export const CERTIFICATE_REMEDY =
  "The server's certificate was not accepted. If a private authority or a proxy issued it, set " +
  "NODE_EXTRA_CA_CERTS to a PEM file with that authority's certificate. Otherwise check its host name and expiry.";

export class GitHubError extends UserError {
  /** Undefined when no reply came. */
  readonly status: number | undefined;
  /** GitHub's own words. */
  readonly reason: string;

  constructor(purpose: Purpose, cause: unknown) {
    const status = statusOf(cause);
    const reason = (cause instanceof Error ? cause.message : String(cause))
      .replace(/ - https?:\S+$/, "")
      .slice(0, 300);
    super(
      `Cannot ${purpose.to}: ${status ? `GitHub answered ${status}, ` : ""}"${reason}". ${remedy(status, reason, purpose)}`.trim(),
    );
    this.status = status;
    this.reason = reason;
  }
}

function remedy(status: number | undefined, reason: string, { needs }: Purpose): string {
  if (status === undefined && isCertificateFault(reason)) return CERTIFICATE_REMEDY;
  if (LOCKED.test(reason)) return "Unlock the conversation to get comments.";
  if (status === 401) return "The token is wrong or has expired: check the github-token input.";
  // GitHub answers 404 for what a token may not see.
  if (status === 403 || status === 404) {
    return `Add "${needs}" under "permissions:" in the workflow, or give the token that right.`;
  }
  const mayPass =
    status === undefined || status >= 500 || THROTTLED.test(reason) || NOT_YET_VISIBLE.test(reason);
  return mayPass ? "Run the job again later." : "";
}

/** Knows the wordings of Node and of git's TLS libraries. */
export function isCertificateFault(reason: string): boolean {
  return /certificate|\bCERT_|untrusted.root/i.test(reason);
}

export function isLocked(error: unknown): boolean {
  return hasStatus(error, 403, 422) && LOCKED.test(error.reason);
}

export function hasStatus(error: unknown, ...statuses: number[]): error is GitHubError & { status: number } {
  return error instanceof GitHubError && statuses.includes(error.status ?? 0);
}

function statusOf(error: unknown): number | undefined {
  return error instanceof RequestError ? error.response?.status : undefined;
}

/** Worth another attempt. The request may or may not have taken effect. */
export function isTransient(error: unknown): boolean {
  const status = statusOf(error);
  if (status === undefined) return !isCertificateFault(String(error));
  return status >= 500 || (status === 422 && NOT_YET_VISIBLE.test(String(error)));
}

/** How long a rate limit asks us to wait, in seconds. Undefined for any other error. */
export function rateLimitWait(error: unknown, earlierWaits: number): number | undefined {
  // This limit names no time, and may last a moment or a minute.
  if (statusOf(error) === 422 && THROTTLED.test(String(error))) return Math.min(60, 2 * 4 ** earlierWaits);
  if (!(error instanceof RequestError) || !error.response || ![403, 429].includes(error.status)) {
    return undefined;
  }
  const { headers } = error.response;
  const retryAfter = Number(headers["retry-after"]);
  if (retryAfter >= 0) return Math.max(1, retryAfter);
  const untilReset = Math.ceil(Number(headers["x-ratelimit-reset"]) - Date.now() / 1000);
  if (headers["x-ratelimit-remaining"] === "0" && !Number.isNaN(untilReset)) {
    return Math.max(1, untilReset + 1);
  }
  return error.status === 429 || /rate limit|abuse/i.test(error.message) ? 60 : undefined;
}

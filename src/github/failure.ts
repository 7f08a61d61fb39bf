import { RequestError } from "octokit";
import { UserError } from "../base/user-error.js";

/** What a request is for. */
export interface Purpose {
  /** Completes "Cannot ...". */
  to: string;
  /** The line under `permissions:` that allows it. */
  needs: `${"contents" | "pull-requests"}: ${"read" | "write"}`;
}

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
      `Cannot ${purpose.to}: ${status ? `GitHub answered ${status}, ` : ""}"${reason}". ${remedy(status, purpose)}`.trim(),
    );
    this.status = status;
    this.reason = reason;
  }
}

function remedy(status: number | undefined, { needs }: Purpose): string {
  if (status === 401) return "The token is wrong or has expired: check the github-token input.";
  // GitHub answers 404 for what a token may not see.
  if (status === 403 || status === 404) {
    return `Add "${needs}" under "permissions:" in the workflow, or give the token that right.`;
  }
  return status === undefined || status >= 500 ? "Run the job again later." : "";
}

export function hasStatus(error: unknown, ...statuses: number[]): error is GitHubError & { status: number } {
  return error instanceof GitHubError && statuses.includes(error.status ?? 0);
}

function statusOf(error: unknown): number | undefined {
  return error instanceof RequestError ? error.response?.status : undefined;
}

/** The request may or may not have taken effect. */
export function isTransient(error: unknown): boolean {
  return (statusOf(error) ?? 500) >= 500;
}

/** How long a rate limit asks us to wait, in seconds. Undefined for any other error. */
export function rateLimitWait(error: unknown): number | undefined {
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

import { setTimeout as sleep } from "node:timers/promises";
import { Octokit } from "octokit";
import { UserError } from "../base/user-error.js";
import { GitHubError, isTransient, type Purpose, rateLimitWait } from "./failure.js";
import { fetchWhole } from "./transport.js";

/** In all, over one run. */
const MAX_RATE_LIMIT_WAIT_SECONDS = 180;
const RETRY_DELAYS_MS = [500, 2000];

export interface Connection {
  token: string;
  /** `owner/name`. */
  repository: string;
  serverUrl: string;
  apiUrl: string;
  graphqlUrl: string;
}

/** One repository's API, with the retries that are safe. */
export class Api {
  readonly octokit: Octokit;
  readonly repo: { owner: string; repo: string };
  private secondsWaited = 0;

  constructor(
    readonly connection: Connection,
    private readonly log: (message: string) => void,
  ) {
    const [owner = "", repo = ""] = connection.repository.split("/");
    this.repo = { owner, repo };
    // Octokit's own throttle sleeps between ordinary writes, and its retry would post comments twice.
    this.octokit = new Octokit({
      auth: connection.token,
      baseUrl: connection.apiUrl,
      userAgent: "curldown-action",
      request: { fetch: fetchWhole },
      throttle: { enabled: false },
      retry: { enabled: false },
    });
  }

  /**
   * Sends a request, waiting out rate limits and trying again after a passing fault. A write that is not
   * idempotent gives `findResult`, which finds what it made if the failed attempt took effect after all.
   */
  async call<T>(
    purpose: Purpose,
    request: () => Promise<T>,
    findResult?: () => Promise<T | undefined>,
  ): Promise<T> {
    for (let failures = 0, waits = 0; ; ) {
      try {
        return await request();
      } catch (error) {
        const wait = rateLimitWait(error, waits);
        if (wait !== undefined) {
          waits++;
          await this.waitOut(wait, purpose);
          continue;
        }
        if (!isTransient(error)) throw new GitHubError(purpose, error);
        const delay = RETRY_DELAYS_MS[failures++];
        await sleep(delay ?? 0);
        const found = await findResult?.();
        if (found !== undefined) return found;
        if (delay === undefined) throw new GitHubError(purpose, error);
      }
    }
  }

  private async waitOut(seconds: number, purpose: Purpose): Promise<void> {
    this.secondsWaited += seconds;
    if (this.secondsWaited > MAX_RATE_LIMIT_WAIT_SECONDS) {
      const bound = `this action waits at most ${MAX_RATE_LIMIT_WAIT_SECONDS} s in all`;
      throw new UserError(
        `Cannot ${purpose.to}: GitHub's rate limit asks for ${seconds} s more, and ${bound}. Run the job again later.`,
      );
    }
    this.log(`GitHub's rate limit is reached. Waiting ${seconds} s.`);
    await sleep(seconds * 1000);
  }
}

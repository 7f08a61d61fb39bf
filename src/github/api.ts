import { setTimeout as sleep } from "node:timers/promises";
import { defaults } from "@actions/github/lib/utils";
import { Octokit } from "octokit";
import { UserError } from "../project/user-error.js";
import { GitHubError, hasStatus, isTransient, type Purpose, rateLimitWait } from "./failure.js";

/** In all, over one run. */
const MAX_RATE_LIMIT_WAIT_SECONDS = 180;
const RETRY_DELAYS_MS = [500, 2000];
const REQUEST_TIMEOUT_MS = 60_000;
const WORKFLOW_BOT = "github-actions[bot]";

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
  private login: Promise<string> | undefined;

  constructor(
    private readonly connection: Connection,
    private readonly log: (message: string) => void,
  ) {
    const [owner = "", repo = ""] = connection.repository.split("/");
    this.repo = { owner, repo };
    // The toolkit's fetch honours the runner's proxy settings.
    const proxied: typeof fetch = defaults.request?.fetch;
    const timed: typeof fetch = (url, init) =>
      proxied(url, { ...init, signal: AbortSignal.timeout(REQUEST_TIMEOUT_MS) });
    // Octokit's own throttle sleeps between ordinary writes, and its retry would post comments twice.
    this.octokit = new Octokit({
      auth: connection.token,
      baseUrl: connection.apiUrl,
      userAgent: "curldown-action",
      request: { fetch: timed },
      throttle: { enabled: false },
      retry: { enabled: false },
    });
  }

  /**
   * Sends a request, waiting out rate limits and trying again after a passing fault. A write that is not
   * idempotent gives `look`, which finds its result if the failed attempt took effect after all.
   */
  async call<T>(
    purpose: Purpose,
    request: () => Promise<T>,
    look?: () => Promise<T | undefined>,
  ): Promise<T> {
    for (let failures = 0; ; ) {
      try {
        return await request();
      } catch (error) {
        const wait = rateLimitWait(error);
        if (wait !== undefined) {
          await this.waitOut(wait, purpose);
          continue;
        }
        if (!isTransient(error)) throw new GitHubError(purpose, error);
        const delay = RETRY_DELAYS_MS[failures++];
        await sleep(delay ?? 0);
        const found = await look?.();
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

  /** Whether the token's owner wrote something. */
  async isOwn(author: { login: string } | null): Promise<boolean> {
    this.login ??= this.findLogin();
    const login = await this.login;
    return author?.login === login || author?.login === `${login}[bot]`;
  }

  /** `GET /user` refuses the workflow token and an App's, but GraphQL knows all three kinds. */
  private async findLogin(): Promise<string> {
    const purpose: Purpose = { to: "ask whose token this is", needs: "pull-requests: write" };
    const query = {
      method: "POST",
      url: this.connection.graphqlUrl,
      query: "query { viewer { login } }",
    } as const;
    try {
      const { data } = await this.call(purpose, () =>
        this.octokit.request<{ data?: { viewer?: { login: string } } }>(query),
      );
      const login = data.data?.viewer?.login;
      if (login) return login;
    } catch (error) {
      if (!hasStatus(error, 403, 404)) throw error;
    }
    try {
      return (await this.call(purpose, () => this.octokit.rest.users.getAuthenticated())).data.login;
    } catch (error) {
      if (hasStatus(error, 403)) return WORKFLOW_BOT;
      throw error;
    }
  }
}

import { existsSync, mkdtempSync, rmSync } from "node:fs";
import { delimiter, join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { UserError } from "../base/user-error.js";
import { Git } from "../system/git.js";
import { ObjectStore } from "../system/git-snapshot.js";
import type { Connection } from "./api.js";

const FETCH_RETRY_DELAYS_MS = [500, 2000];
const REFUSED = /\b40[134]\b|not found|authentication|could not read username/i;
/** These would point git at another repository than ours. */
const REPOSITORY_VARIABLES =
  /^GIT_(?:DIR|WORK_TREE|INDEX_FILE|COMMON_DIR|OBJECT_DIRECTORY|ALTERNATE_OBJECT_DIRECTORIES)$/;

/** Settings go through the environment, where no argument list or file shows the token. */
function withSettings(env: NodeJS.ProcessEnv, settings: [key: string, value: string][]): NodeJS.ProcessEnv {
  const first = Number(env.GIT_CONFIG_COUNT) || 0;
  const variables = settings.flatMap(([key, value], index) => [
    [`GIT_CONFIG_KEY_${first + index}`, key],
    [`GIT_CONFIG_VALUE_${first + index}`, value],
  ]);
  return { ...env, ...Object.fromEntries(variables), GIT_CONFIG_COUNT: String(first + settings.length) };
}

/**
 * A bare repository of our own. It borrows objects from the workspace's clone, but git never runs there, so
 * that clone's settings and hooks play no part and its `.git` is not touched.
 */
export class ScratchRepository {
  readonly store: ObjectStore;
  private readonly folder: string;
  private readonly env: NodeJS.ProcessEnv;
  private readonly present = new Set<string>();

  constructor(
    private readonly connection: Connection,
    temporaryFolder: string,
    workspace: string | undefined,
  ) {
    this.folder = mkdtempSync(join(temporaryFolder, "curldown-git-"));
    const inherited = Object.entries(process.env).filter(([name]) => !REPOSITORY_VARIABLES.test(name));
    this.env = {
      ...Object.fromEntries(inherited),
      GIT_DIR: this.folder,
      GIT_TERMINAL_PROMPT: "0",
      LC_ALL: "C",
    };
    new Git(this.folder, this.env).run(["init", "--quiet", "--bare", "--template="]);
    const objects = workspace ? join(workspace, ".git", "objects") : "";
    const borrowed =
      existsSync(objects) && !objects.includes(delimiter)
        ? { GIT_ALTERNATE_OBJECT_DIRECTORIES: objects }
        : {};
    this.store = new ObjectStore(new Git(this.folder, { ...this.env, ...borrowed }));
  }

  /** Makes the commits' files readable, fetching those that the workspace does not hold whole. */
  async fetch(commits: readonly string[]): Promise<void> {
    const wanted = [...new Set(commits)].filter((commit) => !this.present.has(commit));
    if (!wanted.every((commit) => /^[0-9a-f]{40,64}$/.test(commit))) {
      throw new UserError("The event names no valid commit.");
    }
    const { git } = this.store;
    const isWhole = (commit: string): boolean =>
      git.env.GIT_ALTERNATE_OBJECT_DIRECTORIES !== undefined &&
      git.attempt(["rev-list", "--objects", "--quiet", `${commit}^{tree}`]).ok;
    const missing = wanted.filter((commit) => !isWhole(commit));
    if (missing.length > 0) await this.download(missing);
    for (const commit of wanted) this.present.add(commit);
  }

  private async download(commits: readonly string[]): Promise<void> {
    const { serverUrl, repository, token } = this.connection;
    const url = `${serverUrl}/${repository}.git`;
    const credentials = Buffer.from(`x-access-token:${token}`).toString("base64");
    const env = withSettings(this.env, [
      // An empty value drops any header that the runner's own git settings add.
      [`http.${url}.extraheader`, ""],
      [`http.${url}.extraheader`, `Authorization: Basic ${credentials}`],
      ["credential.helper", ""],
      ["http.lowSpeedLimit", "1"],
      ["http.lowSpeedTime", "60"],
      ["fetch.unpackLimit", "1"],
      ["maintenance.auto", "false"],
      ["gc.auto", "0"],
    ]);
    // git reads this one in lower case only, and the API client in either.
    env.http_proxy ??= env.HTTP_PROXY;
    const git = new Git(this.folder, env);
    for (const delay of [...FETCH_RETRY_DELAYS_MS, undefined]) {
      const { ok, stderr } = git.attempt([
        "fetch",
        "--quiet",
        "--depth=1",
        "--no-tags",
        "--no-recurse-submodules",
        url,
        ...commits,
      ]);
      if (ok) return;
      const reason = stderr.replaceAll(token, "***").replaceAll(credentials, "***").slice(-500);
      const isRefused = REFUSED.test(reason.replaceAll(url, ""));
      if (isRefused || delay === undefined) {
        const remedy = isRefused
          ? 'Add "contents: read" under "permissions:" in the workflow.'
          : "Run the job again later.";
        throw new UserError(`Cannot fetch the repository: "${reason}". ${remedy}`);
      }
      await sleep(delay);
    }
  }

  remove(): void {
    rmSync(this.folder, { recursive: true, force: true, maxRetries: 3 });
  }
}

import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { rootCertificates } from "node:tls";
import { UserError } from "../base/user-error.js";
import { withFile } from "../system/errors.js";
import { Git } from "../system/git.js";
import type { Connection } from "./api.js";
import { CERTIFICATE_REMEDY, isCertificateFault } from "./failure.js";

const RETRY_DELAYS_MS = [500, 2000];
const NO_ACCESS = /\b40[134]\b|not found|authentication|could not read username/i;
const NO_SUCH_OBJECT = /unadvertised object|not our ref/i;
const NO_SUCH_FILTER = /filter.* not (?:supported|allowed)/i;

type Setting = [key: string, value: string];

export interface FetchOptions {
  /** What the server may leave out. One that cannot filter sends it all. */
  filter?: "blob:none" | "tree:0" | undefined;
  depth?: number;
}

/** The server will not give out an object by its id. */
export class ObjectRefused extends UserError {}

/** Settings go through the environment, where no argument list or file shows the token. */
function withSettings(env: NodeJS.ProcessEnv, settings: Setting[]): NodeJS.ProcessEnv {
  const first = Number(env.GIT_CONFIG_COUNT) || 0;
  const variables = settings.flatMap(([key, value], index) => [
    [`GIT_CONFIG_KEY_${first + index}`, key],
    [`GIT_CONFIG_VALUE_${first + index}`, value],
  ]);
  return { ...env, ...Object.fromEntries(variables), GIT_CONFIG_COUNT: String(first + settings.length) };
}

/** Before 2.31, git ignores settings in its environment, and so never sends the token. */
export function requireRecentGit(git: Git): void {
  const [version, major, minor] = /(\d+)\.(\d+)\S*/.exec(git.ask("--version") ?? "") ?? [];
  if (Number(major) * 1000 + Number(minor) < 2031) {
    throw new UserError(
      `The runner has git ${version}, but this action needs git 2.31 or later. Install a newer git on the runner, or in the job's container.`,
    );
  }
}

/** Blobs are fetched in the middle of synchronous reads, so the wait cannot be a timer. */
function pause(milliseconds: number): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds);
}

/** The repository on GitHub, as git reaches it. */
export class Remote {
  private readonly url: string;
  private readonly credentials: string;
  private certificateFile: string | undefined;

  /** `folder` is for temporary files. */
  constructor(
    private readonly connection: Connection,
    private readonly folder: string,
  ) {
    this.url = `${connection.serverUrl}/${connection.repository}.git`;
    this.credentials = Buffer.from(`x-access-token:${connection.token}`).toString("base64");
  }

  /** Fetches commits or blobs by their ids. */
  fetch(into: Git, ids: readonly string[], options: FetchOptions): void {
    const delays = [...RETRY_DELAYS_MS];
    for (;;) {
      const failure = this.attempt(into, ids, options);
      if (failure === undefined) return;
      requireRecentGit(into);
      const cause = failure.replaceAll(this.url, "");
      const message = `Cannot fetch the repository: "${failure}".`;
      if (isCertificateFault(cause)) {
        if (this.addNodeCertificates()) continue;
        throw new UserError(`${message} ${CERTIFICATE_REMEDY}`);
      }
      if (options.filter && NO_SUCH_FILTER.test(cause)) {
        this.fetch(into, ids, { ...options, filter: undefined });
        return;
      }
      if (NO_SUCH_OBJECT.test(cause)) {
        throw new ObjectRefused(`${message} If the branch was force-pushed, the next run will review it.`);
      }
      if (NO_ACCESS.test(cause)) {
        throw new UserError(`${message} Add "contents: read" under "permissions:" in the workflow.`);
      }
      const delay = delays.shift();
      if (delay === undefined) throw new UserError(`${message} Run the job again later.`);
      pause(delay);
    }
  }

  /** git's message, if it failed. */
  private attempt(into: Git, ids: readonly string[], { filter, depth }: FetchOptions): string | undefined {
    const args = [
      "fetch",
      "--quiet",
      "--no-tags",
      "--no-recurse-submodules",
      "--no-write-fetch-head",
      "--stdin",
    ];
    if (filter) args.push(`--filter=${filter}`);
    if (depth) args.push(`--depth=${depth}`);
    const git = new Git(into.folder, this.environment(into.env, filter));
    const { ok, stderr } = git.attempt([...args, "curldown"], { input: `${ids.join("\n")}\n` });
    if (ok) return undefined;
    return stderr.replaceAll(this.connection.token, "***").replaceAll(this.credentials, "***").slice(-500);
  }

  private environment(inherited: NodeJS.ProcessEnv, filter: string | undefined): NodeJS.ProcessEnv {
    const { url, certificateFile } = this;
    const settings: Setting[] = [
      ["remote.curldown.url", url],
      // An empty value drops any header that the runner's own git settings add.
      [`http.${url}.extraheader`, ""],
      [`http.${url}.extraheader`, `Authorization: Basic ${this.credentials}`],
      ["credential.helper", ""],
      ["http.lowSpeedLimit", "1"],
      ["http.lowSpeedTime", "60"],
      ["protocol.version", "2"],
      ["fetch.negotiationAlgorithm", "noop"],
      ["fetch.unpackLimit", "1"],
      ["maintenance.auto", "false"],
      ["gc.auto", "0"],
    ];
    // Set for this command alone: were it stored, other git commands would fetch missing blobs one by one.
    if (filter)
      settings.push(["remote.curldown.promisor", "true"], ["remote.curldown.partialCloneFilter", filter]);
    if (certificateFile) settings.push(["http.schannelUseSSLCAInfo", "true"]);
    return {
      // git reads this one in lower case only, and the API client in either.
      http_proxy: inherited.HTTP_PROXY,
      ...withSettings(inherited, settings),
      ...(certificateFile && { GIT_SSL_CAINFO: certificateFile, GIT_PROXY_SSL_CAINFO: certificateFile }),
    };
  }

  /**
   * Has git trust what the API client trusts. That replaces git's own authorities, so it is done only after
   * those have failed. False when there is nothing more to try.
   */
  private addNodeCertificates(): boolean {
    const extraFile = process.env.NODE_EXTRA_CA_CERTS;
    if (!extraFile || this.certificateFile) return false;
    const extra = withFile("read NODE_EXTRA_CA_CERTS,", extraFile, () => readFileSync(extraFile, "utf8"));
    this.certificateFile = join(this.folder, "certificates.pem");
    writeFileSync(this.certificateFile, [...rootCertificates, extra].join("\n"));
    return true;
  }
}

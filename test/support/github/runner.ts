import { readFileSync } from "node:fs";
import { join } from "node:path";
import { parse } from "yaml";
import { makeFolder, ROOT } from "../process.js";
import { runBundle } from "../run-bundle.js";
import { pullView } from "./pull-routes.js";
import { REPOSITORY } from "./refusal.js";
import { TOKEN } from "./server.js";

export const ACTION = parse(readFileSync(join(ROOT, "action.yml"), "utf8"));

export function pullEvent(github, pull, name = "pull_request") {
  return {
    name,
    payload: { action: "synchronize", pull_request: pullView(github, pull) },
    ref: `refs/pull/${pull.number}/merge`,
  };
}

export function workflowRunEvent(github, pull) {
  const { sha, ref, repo } = pullView(github, pull).head;
  const workflow_run = {
    event: "pull_request",
    head_sha: sha,
    head_branch: ref,
    head_repository: repo,
    pull_requests: [],
  };
  return { name: "workflow_run", payload: { workflow_run } };
}

export function branchEvent(github, name, branch = "main") {
  return { name, payload: {}, ref: `refs/heads/${branch}`, sha: github.repository.resolve(branch) };
}

/** Every workflow command in a log, found as the runner finds them. */
function commandsIn(log) {
  const decode = (text) => text.replace(/%(?:25|0A|0D|3A|2C)/g, decodeURIComponent);
  return log.split(/\r\n|\r|\n/).flatMap((line) => {
    const [, name, properties = "", message] =
      /^\s*::(\S+?)(?: (.*?))?::(.*)/.exec(line) ?? /##\[(\S+?)(?: (.*?))?\](.*)/.exec(line) ?? [];
    const pairs = properties
      .split(",")
      .filter(Boolean)
      .map((pair) => pair.split("=").map(decode));
    return name ? { name, message: decode(message), ...Object.fromEntries(pairs) } : [];
  });
}

/** Starts the built action as the runner does. */
export async function runAction(github, event, inputs = {}, env = {}) {
  const folder = makeFolder({ "event.json": JSON.stringify(event.payload), output: "", summary: "" });
  const defaults = Object.entries(ACTION.inputs).map(([name, input]) => [name, input.default ?? ""]);
  const values = Object.entries({ ...Object.fromEntries(defaults), "github-token": TOKEN, ...inputs });
  const [temp, workspace] = [makeFolder(), makeFolder()];
  const firstRequest = github.requests.length;
  const earlierGitBytes = github.gitBytes;
  const startedAt = performance.now();
  const { status, stdout, stderr } = await runBundle(
    "index.js",
    {
      cwd: workspace,
      env: {
        ...Object.fromEntries(values.map(([name, value]) => [`INPUT_${name.toUpperCase()}`, String(value)])),
        GITHUB_ACTIONS: "true",
        GITHUB_REPOSITORY: REPOSITORY,
        GITHUB_SERVER_URL: github.url,
        GITHUB_API_URL: `${github.url}/api/v3`,
        GITHUB_GRAPHQL_URL: `${github.url}/api/graphql`,
        GITHUB_EVENT_NAME: event.name,
        GITHUB_EVENT_PATH: join(folder, "event.json"),
        GITHUB_REF: event.ref ?? "refs/heads/main",
        GITHUB_SHA: event.sha ?? "0".repeat(40),
        GITHUB_OUTPUT: join(folder, "output"),
        GITHUB_STEP_SUMMARY: join(folder, "summary"),
        GITHUB_WORKSPACE: workspace,
        RUNNER_TEMP: temp,
        ...env,
      },
    },
    process.env.CURLDOWN_ACTION_NODE,
  );
  const milliseconds = performance.now() - startedAt;
  const outputs = readFileSync(join(folder, "output"), "utf8").matchAll(
    /^(.+)<<(.+)\r?\n([\s\S]*?)\r?\n\2$/gm,
  );
  const requests = github.requests.slice(firstRequest);
  const commands = commandsIn(stdout + stderr);
  const messagesOf = (name) =>
    commands
      .filter((command) => command.name === name)
      .map(({ message }) => message)
      .join("\n");
  return {
    status,
    log: stdout + stderr,
    commands,
    errors: messagesOf("error"),
    warnings: messagesOf("warning"),
    notices: messagesOf("notice"),
    outputs: Object.fromEntries([...outputs].map(([, name, , value]) => [name, value])),
    summary: readFileSync(join(folder, "summary"), "utf8"),
    requests,
    writes: requests.filter(({ method }) => method !== "GET").map(({ id }) => id),
    gitBytes: github.gitBytes - earlierGitBytes,
    temp,
    milliseconds,
  };
}

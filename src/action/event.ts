import { context } from "@actions/github";
import { UserError } from "../base/user-error.js";
import type { Api, Connection } from "../github/api.js";
import { type PullRequest, pullsFrom } from "../github/pulls.js";
import type { Mode } from "./inputs.js";

interface WorkflowRun {
  conclusion?: string | null;
  head_sha: string;
  head_branch: string | null;
  head_repository: { full_name: string } | null;
}

export function readConnection(token: string): Connection {
  // A `schedule` payload may have no repository, so it comes from the environment.
  const repository = process.env.GITHUB_REPOSITORY;
  if (!repository || !context.eventName) {
    throw new UserError("This is a GitHub Action. Outside a workflow, use the curldown command.");
  }
  const { apiUrl, serverUrl } = context;
  const graphqlUrl = process.env.GITHUB_GRAPHQL_URL || `${apiUrl.replace(/\/v3\/?$/, "")}/graphql`;
  return { token, repository, apiUrl, graphqlUrl, serverUrl: serverUrl.replace(/\/$/, "") };
}

const eventName: string = context.eventName;
export const eventCommit: string = context.sha;

export function isAboutPull(): boolean {
  return eventName === "workflow_run" || context.payload.pull_request !== undefined;
}

/** Whether the run that started this one has not begun, since no maintainer has approved its author yet. */
export function awaitsApproval(): boolean {
  const run: WorkflowRun | undefined = context.payload.workflow_run;
  return eventName === "workflow_run" && run?.conclusion === "action_required";
}

/** Undefined when a `workflow_run` is for no open pull request's present head. */
export async function findPull(api: Api): Promise<PullRequest | undefined> {
  if (eventName !== "workflow_run") return context.payload.pull_request as PullRequest | undefined;
  // The payload's own list of pull requests is empty for a fork.
  const run: WorkflowRun | undefined = context.payload.workflow_run;
  if (!run?.head_repository || !run.head_branch) return undefined;
  const pulls = await pullsFrom(api, run.head_repository.full_name, run.head_branch, "open");
  return pulls.find((pull) => pull.head.sha === run.head_sha);
}

/** The branch that a run with no pull request is on. */
export function eventBranch(mode: Mode): string {
  const branch = /^refs\/heads\/(.+)/.exec(context.ref ?? "")?.[1];
  if (branch && eventName !== "merge_group") return branch;
  throw new UserError(
    `"mode: ${mode}" needs a branch to work on, and this ${eventName} run has none. Use "mode: check" here.`,
  );
}

export function resolveMode(mode: Mode): Exclude<Mode, "auto"> {
  if (mode === "auto") {
    if (isAboutPull()) return "comment";
    return eventName === "schedule" || eventName === "workflow_dispatch" ? "pull-request" : "check";
  }
  if (mode === "comment" && !isAboutPull()) {
    throw new UserError(
      `"mode: comment" needs a pull request, and a ${eventName} run has none. Use "mode: auto" or "mode: check".`,
    );
  }
  if (mode === "pull-request" && isAboutPull()) {
    throw new UserError(
      `"mode: pull-request" regenerates a whole branch, and is not for ${eventName} runs. Use "mode: commit" here.`,
    );
  }
  return mode;
}

/** Why GitHub may have withheld write access from this run. */
export function readOnlyReason(pull: PullRequest, isFork: boolean): "fork" | "dependabot" | undefined {
  if (isFork && eventName !== "workflow_run" && eventName !== "pull_request_target") return "fork";
  return [context.actor, pull.user?.login].includes("dependabot[bot]") ? "dependabot" : undefined;
}

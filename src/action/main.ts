import { mkdtempSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Api } from "../github/api.js";
import { ScratchRepository } from "../github/scratch.js";
import { tallyCauses } from "../report/causes.js";
import { SEVERITIES } from "../rules/rule.js";
import { describeError } from "../system/errors.js";
import { awaitsApproval, findPull, isAboutPull, readConnection, resolveMode } from "./event.js";
import { type Mode, readInputs } from "./inputs.js";
import { checkCommit, commitToBranch } from "./on-branch.js";
import { reviewPull } from "./on-pull-request.js";
import { proposeRegeneration } from "./proposal.js";
import type { Run } from "./run-context.js";
import { type Outcome, setOutputs } from "./step-outputs.js";
import { announce, fail, log } from "./workflow-log.js";

async function runMode(run: Run, mode: Exclude<Mode, "auto">): Promise<void> {
  if (mode === "pull-request") return proposeRegeneration(run);
  if (!isAboutPull()) return mode === "commit" ? commitToBranch(run) : checkCommit(run);
  if (awaitsApproval())
    return log("The pull request's workflows still wait for approval, so it was not read.");
  const pull = await findPull(run.api);
  if (pull) return reviewPull(run, pull, mode);
  announce(
    "notice",
    "No open pull request has this run's commit as its head, so there is nothing to review.",
  );
}

async function main(outcome: Outcome): Promise<void> {
  const temporaryFolder = process.env.RUNNER_TEMP || tmpdir();
  outcome.pagesFolder = mkdtempSync(join(temporaryFolder, "curldown-pages-"));
  const inputs = readInputs();
  const connection = readConnection(inputs.token);
  const mode = resolveMode(inputs.mode);
  const scratch = new ScratchRepository(connection, temporaryFolder, process.env.GITHUB_WORKSPACE);
  try {
    await runMode({ inputs, connection, api: new Api(connection, log), scratch, outcome }, mode);
  } finally {
    scratch.remove();
  }
  const failing: string[] =
    inputs.failOn === "never" ? [] : SEVERITIES.slice(0, SEVERITIES.indexOf(inputs.failOn) + 1);
  const faults = tallyCauses(outcome.findings.filter(({ severity }) => failing.includes(severity)));
  if (faults) fail(`The man pages have ${faults}. The job summary lists them.`);
}

const outcome: Outcome = {
  changedPages: [],
  findings: [],
  commit: "",
  pullNumber: undefined,
  pagesFolder: "",
};
main(outcome)
  .catch((error: unknown) => fail(describeError(error)))
  .finally(() => setOutputs(outcome));

import { missingManual } from "../config/missing-manuals.js";
import { offers } from "../document/reader.js";
import { type Regeneration, regenerateAll, type Update } from "../generate/regeneration.js";
import { Analysis } from "../project/analysis.js";
import { type Coverage, coverageOf } from "../project/coverage.js";
import { filesToCheck, Project } from "../project/project.js";
import { NO_EXACT_MANUAL } from "../read/options/manual.js";
import { coverageText } from "../report/coverage.js";
import { projectSummary } from "../report/project-summary.js";
import type { Finding } from "../rules/rule.js";
import type { Snapshot } from "../snapshot/snapshot.js";
import { withoutRepeats } from "./outdated-files.js";
import { addressesOn, configIn, type Run, regenerationOptions } from "./run-context.js";
import { changedFiles, savePages } from "./step-outputs.js";
import { annotate, announce, log, MAX_JOB_SUMMARY_BYTES, writeJobSummary } from "./workflow-log.js";

/** Every page of a commit, checked and regenerated. */
export interface ProjectCheck {
  commit: string;
  project: Project;
  findings: Finding[];
  coverage: Coverage;
  regeneration: Regeneration;
}

/** `commit` gives the pages' date and the report's links. */
export async function checkProject(snapshot: Snapshot, commit: string, run: Run): Promise<ProjectCheck> {
  const project = new Project(snapshot, await configIn(snapshot, run));
  const analysis = new Analysis(project);
  const findings = filesToCheck(project).flatMap((page) => analysis.findingsOf(page));
  return {
    commit,
    project,
    findings,
    coverage: coverageOf(analysis),
    regeneration: await regenerateAll(analysis, regenerationOptions(commit, run)),
  };
}

export function noteInexactManuals({ config }: Project, { files }: Regeneration): void {
  if (config.exact && files.some(({ source }) => source && offers(source, "option-manual")))
    log(NO_EXACT_MANUAL);
}

/** Writes the annotations, the job summary and the outputs. `outdated` is about generated files. */
export async function reportProjectCheck(
  { commit, project, findings, coverage, regeneration }: ProjectCheck,
  outdated: { updates: Update[]; findings: Finding[] },
  run: Run,
): Promise<void> {
  const { outcome } = run;
  const { updates } = outdated;
  outcome.findings = [...outdated.findings, ...withoutRepeats(findings, outdated.findings)];
  outcome.changedPages = changedFiles({ ...regeneration, updates });
  savePages(outcome.pagesFolder, regeneration);
  noteInexactManuals(project, regeneration);
  const fault = missingManual(project.snapshot, project.config);
  if (fault) announce("warning", fault);
  const pageCount = project.selected.length;
  const compared = coverageText(coverage);
  if (pageCount === 0) {
    announce(
      "warning",
      compared ||
        'No curldown pages or other man pages were found. Check the "paths" and "exclude" settings.',
    );
  } else if (compared) log(compared);
  annotate(outcome.findings);
  const options = {
    maxBytes: MAX_JOB_SUMMARY_BYTES,
    elsewhere: "`curldown check`",
    addressOf: addressesOn(commit, project.snapshot, run),
  };
  await writeJobSummary(
    projectSummary({ pageCount, findings: outcome.findings, updates, coverage }, options),
  );
}

const MAX_ATTEMPTS = 3;

/**
 * Runs `attempt` again for as long as another push beats it, which it says by returning false. The result
 * that it last passed to `use` is reported, even if the attempt then fails.
 */
export async function retryOnRace(
  run: Run,
  attempt: (use: (result: ProjectCheck) => void) => Promise<boolean>,
): Promise<void> {
  let last: ProjectCheck | undefined;
  const use = (latest: ProjectCheck): void => {
    last = latest;
  };
  try {
    for (let count = 0; count < MAX_ATTEMPTS; count++) if (await attempt(use)) return;
    announce(
      "notice",
      "Someone pushed to the branch during each of this run's attempts, so nothing was committed. The next run will bring the man pages up to date.",
    );
  } finally {
    if (last) {
      await reportProjectCheck(
        last,
        { updates: last.regeneration.updates, findings: last.regeneration.obstacles },
        run,
      );
    }
  }
}

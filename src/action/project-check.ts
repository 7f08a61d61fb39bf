import { type Regeneration, regenerateAll, type Update } from "../generate/regeneration.js";
import { Checker } from "../project/analysis.js";
import { Project } from "../project/project.js";
import { projectSummary } from "../report/project-summary.js";
import type { Finding } from "../rules/rule.js";
import type { Snapshot } from "../snapshot/snapshot.js";
import { configIn, type Run, regenerationOptions } from "./run-context.js";
import { changedFiles, savePages } from "./step-outputs.js";
import { annotate, announce, MAX_JOB_SUMMARY_BYTES, writeJobSummary } from "./workflow-log.js";

/** Every page of a commit, checked and regenerated. */
export interface Survey {
  project: Project;
  findings: Finding[];
  regeneration: Regeneration;
}

/** `commit` gives the date. */
export async function survey(snapshot: Snapshot, commit: string, run: Run): Promise<Survey> {
  const project = new Project(snapshot, await configIn(snapshot, run));
  const checker = new Checker(project);
  const findings = project.pages.flatMap((page) => checker.check(page));
  return { project, findings, regeneration: await regenerateAll(project, regenerationOptions(commit, run)) };
}

/** Writes the annotations, the job summary and the outputs. `extra` is about generated files. */
export async function reportSurvey(
  { project, findings, regeneration }: Survey,
  extra: { updates: Update[]; findings: Finding[] },
  { outcome }: Run,
): Promise<void> {
  const { updates } = extra;
  outcome.findings = [...extra.findings, ...findings];
  outcome.changedPages = changedFiles({ ...regeneration, updates });
  savePages(outcome.pagesFolder, regeneration);
  if (project.pages.length === 0) {
    announce("warning", 'No curldown pages were found. Check the "paths" and "exclude" settings.');
  }
  annotate(outcome.findings);
  const options = { maxBytes: MAX_JOB_SUMMARY_BYTES, elsewhere: "`curldown check`" };
  await writeJobSummary(
    projectSummary({ pageCount: project.pages.length, findings: outcome.findings, updates }, options),
  );
}

const MAX_ATTEMPTS = 3;

/**
 * Runs `attempt` again for as long as another push beats it, which it says by returning false. The survey
 * that it last passed to `use` is reported, even if the attempt then fails.
 */
export async function untilUnraced(
  run: Run,
  attempt: (use: (survey: Survey) => void) => Promise<boolean>,
): Promise<void> {
  let last: Survey | undefined;
  const use = (latest: Survey): void => {
    last = latest;
  };
  try {
    for (let count = 0; count < MAX_ATTEMPTS; count++) if (await attempt(use)) return;
    announce(
      "notice",
      "The branch keeps moving, so this run stepped aside. The next one will bring the man pages up to date.",
    );
  } finally {
    if (last) {
      await reportSurvey(
        last,
        { updates: last.regeneration.updates, findings: last.regeneration.obstacles },
        run,
      );
    }
  }
}

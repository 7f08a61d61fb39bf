import { outdatedFinding } from "../generate/output-findings.js";
import { keepsGeneratedFiles, type Regeneration, type Update } from "../generate/regeneration.js";
import type { Project } from "../project/project.js";
import { oneLine } from "../render/printable.js";
import { updateDiff } from "../report/project-summary.js";
import type { Finding } from "../rules/rule.js";
import { log } from "./workflow-log.js";

const MAX_LOGGED_DIFFS = 20;
const MAX_LOGGED_DIFF_LENGTH = 10_000;

/** For `mode: check`. A repository that commits no generated files has none out of date. */
export function checkFreshness(
  project: Project,
  regeneration: Regeneration,
): { updates: Update[]; findings: Finding[] } {
  if (!keepsGeneratedFiles(project, regeneration)) return { updates: [], findings: [] };
  const { updates, obstacles } = regeneration;
  for (const update of updates.filter(({ state }) => state === "stale").slice(0, MAX_LOGGED_DIFFS)) {
    log(`${oneLine(update.path)} is stale:\n${updateDiff(update).slice(0, MAX_LOGGED_DIFF_LENGTH)}`);
  }
  return {
    updates,
    findings: [...updates.map(({ path, state }) => outdatedFinding(path, state)), ...obstacles],
  };
}

/** `check` warns of a file in the way. Where this run has the same as an error, the warning goes. */
export function withoutRepeats<T extends Finding>(findings: readonly T[], errors: readonly Finding[]): T[] {
  const told = new Set(errors.map(({ rule, file }) => `${rule} ${file}`));
  return findings.filter(({ rule, file }) => !told.has(`${rule} ${file}`));
}

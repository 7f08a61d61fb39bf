import { prototypesOf } from "../project/coverage.js";
import { causedFindings } from "../review/review.js";
import type { Finding } from "../rules/rule.js";
import { type Checked, coverageIn } from "./check-scope.js";
import { openMergeBase } from "./merge-base.js";
import { type Scope, widened } from "./scope.js";
import type { Flags } from "./workspace.js";

/** `check --since`: the findings that the action would hold against the working tree. */
export async function checkSince(
  scope: Scope,
  isWanted: (finding: Finding) => boolean,
  flags: Flags,
  ref: string,
): Promise<Checked> {
  const { snapshot, config } = await openMergeBase(scope, flags, "check --since", ref);
  const { named } = scope;
  const isOwn = flags.config === undefined && named.length > 0;
  const base = { snapshot, config: isOwn ? widened(config, config.paths, named) : config };
  const isAsked = ({ file }: Finding): boolean => named.length === 0 || scope.asks(file);
  const findings = causedFindings(base, scope.project).filter(
    (finding) => isWanted(finding) && isAsked(finding),
  );
  const prototypes = scope.files.flatMap((page) => prototypesOf(scope.analysis, page));
  // `fix` would mend the old findings too, so no count of the new ones would be true of it.
  return { scope, findings, coverage: coverageIn(scope, prototypes), fixCount: 0, remarks: [], skipped: [] };
}

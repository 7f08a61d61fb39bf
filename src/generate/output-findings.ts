import { obstacleAt } from "../project/obstacles.js";
import { quote } from "../rules/machinery/wording.js";
import type { Finding } from "../rules/rule.js";
import type { Snapshot } from "../snapshot/snapshot.js";
import type { GeneratedFile } from "./render-files.js";

/** A finding about a generated file rather than a page. */
function outputFinding(file: string, rule: string, message: string): Finding {
  return { file, line: 1, column: 1, severity: "error", rule, message, identity: `${rule} ${message}` };
}

export function foreignFinding({ path, source }: GeneratedFile, snapshot: Snapshot): Finding {
  const message = `${quote(path)} was not written: ${obstacleAt(snapshot.kindOf(path))}`;
  return outputFinding(source?.path ?? path, "output-in-the-way", message);
}

export type Outdated = "stale" | "missing" | "orphaned";

const REMEDIES: Record<Outdated, string> = {
  stale: "is stale: it is not what its source gives. Run `curldown build` with the same options.",
  missing: "is missing. Run `curldown build` with the same options.",
  orphaned: "is orphaned: no page makes it any more. Delete it, or build with `--prune`.",
};

export function outdatedFinding(path: string, state: Outdated): Finding {
  return outputFinding(path, `${state}-output`, `This generated file ${REMEDIES[state]}`);
}

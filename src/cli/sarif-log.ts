import manifest from "../../package.json" with { type: "json" };
import { findingsSarif } from "../report/sarif.js";
import type { Finding } from "../rules/rule.js";
import { findRepository, toProjectPath } from "./root.js";
import { ruleEntries } from "./rule-manual.js";
import type { Workspace } from "./workspace.js";

/** Code scanning looks a file up from the repository's root, wherever the command ran. */
export function sarifLog(findings: readonly Finding[], { snapshot }: Workspace): string {
  const root = findRepository(snapshot.root) ?? snapshot.root;
  const placed = findings.map((finding) => {
    return { ...finding, file: toProjectPath(root, snapshot.absolute(finding.file)) };
  });
  return findingsSarif(placed, ruleEntries(), manifest.version);
}

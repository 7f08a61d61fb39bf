/** The forms in which `check` prints its findings. */
import { relative, sep } from "node:path";
import manifest from "../../package.json" with { type: "json" };
import { annotationLine } from "../report/annotations.js";
import { findingsSarif } from "../report/sarif.js";
import { findingsJson } from "../report/terminal.js";
import type { Finding } from "../rules/rule.js";
import type { CHECK_FORMATS } from "./command-table.js";
import { printOut } from "./console.js";
import { printFindings } from "./findings.js";
import { findRepository } from "./root.js";
import type { Scope } from "./scope.js";

interface Part {
  scope: Scope;
  findings: readonly Finding[];
}

/** GitHub looks a file up from the repository's root, wherever the command ran. */
function fromRepositoryRoot(parts: readonly Part[]): Finding[] {
  return parts.flatMap(({ scope: { snapshot }, findings }) => {
    const root = findRepository(snapshot.root) ?? (parts.length > 1 ? process.cwd() : snapshot.root);
    return findings.map((finding) => {
      return { ...finding, file: relative(root, snapshot.absolute(finding.file)).split(sep).join("/") };
    });
  });
}

export async function printAs(format: (typeof CHECK_FORMATS)[number], parts: readonly Part[]): Promise<void> {
  if (format === "text") {
    for (const { scope, findings } of parts) printFindings(1, findings, scope);
  } else if (format === "json") {
    const typed = parts.flatMap(({ scope, findings }) =>
      findings.map((finding) => ({ ...finding, file: scope.display(finding.file) })),
    );
    printOut(findingsJson(typed));
  } else if (format === "sarif") {
    const { ruleEntries } = await import("./rule-manual.js");
    printOut(findingsSarif(fromRepositoryRoot(parts), ruleEntries(), manifest.version));
  } else {
    const lines = fromRepositoryRoot(parts).map(annotationLine);
    if (lines.length > 0) printOut(lines.join("\n"));
  }
}

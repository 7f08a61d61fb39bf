import { Analysis } from "../project/analysis.js";
import { count, tally } from "../report/count.js";
import { findingsJson } from "../report/terminal.js";
import { hasErrors } from "../rules/machinery/error-findings.js";
import type { Finding } from "../rules/rule.js";
import { choice, readArguments, SELECTION_FLAGS } from "./arguments.js";
import { printNote, printOut, withProgress } from "./console.js";
import { NO_PAGES, printFindings } from "./findings.js";
import { openWorkspace } from "./workspace.js";

const FLAGS = { ...SELECTION_FLAGS, format: { type: "string" }, quiet: { type: "boolean" } } as const;

export async function run(args: string[]): Promise<number> {
  const { values, positionals } = readArguments(args, FLAGS);
  const format = choice("format", values.format, ["text", "json"]);
  const workspace = await openWorkspace(positionals, values);
  const { pages } = workspace.project;
  const analysis = new Analysis(workspace.project);
  const findings: Finding[] = [];
  for (const page of withProgress("Checking", pages.length, pages)) {
    findings.push(...analysis.findingsOf(page));
    analysis.release(page);
  }

  const shown = values.quiet ? findings.filter(({ severity }) => severity !== "notice") : findings;
  if (format === "json") {
    printOut(findingsJson(shown.map((finding) => ({ ...finding, file: workspace.display(finding.file) }))));
  } else {
    printFindings(1, shown, workspace);
    const fixable = findings.filter(({ fix }) => fix?.isSafe).length;
    const hint = fixable > 0 ? ` curldown fix mends ${fixable}.` : "";
    printNote(
      pages.length > 0
        ? `${count(pages.length, "page")}: ${tally(findings) || "no problems"}.${hint}`
        : NO_PAGES,
    );
  }
  return hasErrors(findings) ? 1 : 0;
}

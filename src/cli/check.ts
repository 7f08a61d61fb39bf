import { Analysis } from "../project/analysis.js";
import { filesToCheck } from "../project/project.js";
import { count, tally } from "../report/count.js";
import { findingsJson } from "../report/terminal.js";
import { type Finding, SEVERITIES } from "../rules/rule.js";
import { choice, readArguments, SELECTION_FLAGS } from "./arguments.js";
import { printNote, printOut, withProgress } from "./console.js";
import { NO_PAGES, printFindings } from "./findings.js";
import { askedRules, findingFilter, RULE_FLAG } from "./rule-flag.js";
import { openWorkspace } from "./workspace.js";

const FLAGS = {
  ...SELECTION_FLAGS,
  ...RULE_FLAG,
  format: { type: "string" },
  "fail-on": { type: "string" },
  quiet: { type: "boolean" },
} as const;

function totals(pageCount: number, findings: readonly Finding[], rules: readonly string[] = []): string {
  if (pageCount === 0) return NO_PAGES;
  const fixable = findings.filter(({ fix }) => fix?.isSafe).length;
  const command = ["curldown fix", ...rules].join(" --rule ");
  const hint = fixable > 0 ? ` ${command} mends ${fixable}.` : "";
  return `${count(pageCount, "page")}: ${tally(findings) || "no problems"}.${hint}`;
}

export async function run(args: string[]): Promise<number> {
  const { values, positionals } = readArguments(args, FLAGS);
  const format = choice("format", values.format, ["text", "json", "sarif"]);
  const failOn = choice("fail-on", values["fail-on"], [...SEVERITIES, "never"]);
  const rules = askedRules(values.rule);
  const workspace = await openWorkspace(positionals, { ...values, askedRules: rules });
  const pages = filesToCheck(workspace.project);
  const analysis = new Analysis(workspace.project);
  const isWanted = findingFilter(rules);
  const findings: Finding[] = [];
  for (const page of withProgress("Checking", pages.length, pages)) {
    findings.push(...analysis.findingsOf(page).filter(isWanted));
    analysis.release(page);
  }

  const fails = ({ severity }: Finding): boolean =>
    failOn !== "never" && SEVERITIES.indexOf(severity) <= SEVERITIES.indexOf(failOn);
  const shown = findings.filter(
    (finding) => !values.quiet || finding.severity !== "notice" || fails(finding),
  );
  if (format === "sarif") printOut((await import("./sarif-log.js")).sarifLog(shown, workspace));
  else if (format === "json") {
    printOut(findingsJson(shown.map((finding) => ({ ...finding, file: workspace.display(finding.file) }))));
  } else {
    printFindings(1, shown, workspace);
    printNote(totals(workspace.project.selected.length, findings, rules));
  }
  return findings.some(fails) ? 1 : 0;
}

import { rememberLast } from "../../base/last-result-cache.js";
import type { PageError } from "../../document/fault.js";
import type { Page, ParsedPage } from "../../document/page.js";
import { offers, type Reader } from "../../document/reader.js";
import { linesOf } from "../../document/source.js";
import type { Finding, Neighbours, Problem, Rule, RuleOptions, Severity } from "../rule.js";
import { isOldGeneration } from "./page-generation.js";

/** For one rule in one page. It bounds the work and the output on generated or hostile input. */
const MAX_PROBLEMS = 1000;

export function toFinding(
  page: Pick<ParsedPage, "path" | "lines">,
  rule: string,
  severity: Severity,
  problem: Problem,
): Finding {
  const { line, column = 1, message, subject = message, fix, related } = problem;
  const identity = `${rule}\n${subject}\n${page.lines[line - 1]?.slice(0, 500)}`;
  const blocksRendering = severity === "error" && problem.blocksRendering;
  return { file: page.path, line, column, severity, rule, message, identity, blocksRendering, fix, related };
}

export function faultFinding(page: Page, fault: PageError, severity: Severity): Finding {
  return toFinding({ path: page.path, lines: linesOf(page.source) }, fault.rule, severity, {
    line: fault.line,
    message: fault.message,
    blocksRendering: true,
  });
}

function defaultSeverity(page: ParsedPage, rule: Rule, problem: Problem, neighbours?: Neighbours): Severity {
  const severity = problem.severity ?? rule.severity;
  // An old page is built by the script of its own day, which was less strict.
  return severity === "error" && !problem.blocksRendering && isOldGeneration(page, neighbours)
    ? "warning"
    : severity;
}

function silencesOf(page: ParsedPage, rule: Rule): { isWhole: boolean; lines: Set<number> } {
  const own = page.silences.filter(({ rules }) => rules.includes(rule.name));
  return { isWhole: own.some(({ scope }) => scope === "page"), lines: new Set(own.map(({ line }) => line)) };
}

/** A rule that is to run, with what the settings say of it. */
interface ActiveRule {
  rule: Rule;
  configured: Severity | undefined;
  showsAll: boolean;
  needsHeaders: boolean;
}

function findActive(rules: readonly Rule[], options: RuleOptions, page: Page): ActiveRule[] {
  return rules.flatMap((rule) => {
    if (rule.needs?.some((need) => need !== "headers" && !offers(page, need))) return [];
    const needsHeaders = rule.needs?.includes("headers") ?? false;
    const setting = options.rules?.[rule.name];
    const isAsked = options.askedRules?.includes(rule.name) ?? false;
    const isOff = setting === "off" || (options.cd2nroff === false && rule.needs?.includes("cd2nroff"));
    const configured = setting === "off" ? undefined : setting;
    const showsAll = isAsked || configured !== undefined;
    return (isOff && !isAsked) || (rule.isOptIn && !showsAll)
      ? []
      : { rule, configured, showsAll, needsHeaders };
  });
}

/** The same few lists of rules run on every page of a kind. */
const activeLists = rememberLast(
  (_options: RuleOptions) => new WeakMap<readonly Rule[], Map<Reader, ActiveRule[]>>(),
);

function activeRules(rules: readonly Rule[], options: RuleOptions, page: Page): ActiveRule[] {
  const byReader = activeLists(options).get(rules) ?? new Map<Reader, ActiveRule[]>();
  const active = byReader.get(page.reader) ?? findActive(rules, options, page);
  activeLists(options).set(rules, byReader.set(page.reader, active));
  return active;
}

export function runRules(
  page: ParsedPage,
  rules: readonly Rule[],
  options: RuleOptions,
  neighbours?: Neighbours,
): Finding[] {
  const active = activeRules(rules, options, page);
  const findings: Finding[] = [];
  for (let index = 0; index < active.length; index++) {
    const { rule, configured, showsAll, needsHeaders } = active[index] as ActiveRule;
    if (needsHeaders && !neighbours?.facts.headers) continue;
    const silences = page.silences.length > 0 ? silencesOf(page, rule) : undefined;
    if (silences?.isWhole) continue;
    let count = 0;
    for (const problem of rule.check(page, options, neighbours)) {
      if (silences?.lines.has(problem.line) || (problem.isOptIn && !showsAll)) continue;
      const finding = toFinding(
        page,
        rule.name,
        configured ?? defaultSeverity(page, rule, problem, neighbours),
        problem,
      );
      if (problem.habit && !showsAll && finding.severity !== "error") finding.habit = problem.habit;
      findings.push(finding);
      if (++count < MAX_PROBLEMS) continue;
      finding.message += ` This rule stops here, after ${MAX_PROBLEMS} findings in one page.`;
      break;
    }
  }
  return inReadingOrder(findings, []);
}

/** Sorts in place. Findings at one spot go by their rules' order in `ruleNames`, or else stay as they are. */
export function inReadingOrder(findings: Finding[], ruleNames: readonly string[]): Finding[] {
  return findings.sort(
    (first, second) =>
      first.line - second.line ||
      first.column - second.column ||
      ruleNames.indexOf(first.rule) - ruleNames.indexOf(second.rule),
  );
}

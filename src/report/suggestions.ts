import type { Edit } from "../document/edit.js";
import type { Page } from "../document/page.js";
import { offers } from "../document/reader.js";
import { linesOf } from "../document/source.js";
import type { Span } from "../document/tree.js";
import type { Analysis } from "../project/analysis.js";
import type { Finding } from "../rules/rule.js";

/** Each pass analyses the page once, and makes one more fix in every group. */
const MAX_PASSES = 10;

/** Findings whose lines overlap. GitHub applies only one suggestion to a line, so they share one. */
export interface FindingGroup extends Span {
  findings: Finding[];
  /** The text that replaces the group's lines, if any finding has a fix. */
  replacement: string[] | undefined;
}

/** A fix of several edits would break the page if one were applied alone. */
export function onlyEdit({ fix }: Finding): Edit | undefined {
  return fix?.edits.length === 1 ? fix.edits[0] : undefined;
}

function groupByLines(findings: readonly Finding[]): FindingGroup[] {
  const spanOf = (finding: Finding): Span =>
    onlyEdit(finding) ?? { line: finding.line, endLine: finding.line };
  const groups: FindingGroup[] = [];
  for (const finding of findings.toSorted((first, second) => spanOf(first).line - spanOf(second).line)) {
    const { line, endLine } = spanOf(finding);
    const last = groups.at(-1);
    if (last && line <= last.endLine) {
      last.endLine = Math.max(last.endLine, endLine);
      last.findings.push(finding);
    } else groups.push({ line, endLine, findings: [finding], replacement: undefined });
  }
  return groups;
}

/** Applies the first fix that lies within the group, whose text starts at line `start` of the findings' page. */
function applyOneFix(
  group: FindingGroup,
  text: readonly string[],
  start: number,
  findings: readonly Finding[],
): boolean {
  const rules = new Set(group.findings.map(({ rule }) => rule));
  const edit = findings
    .filter(({ rule, severity }) => rules.has(rule) && severity !== "notice")
    .map(onlyEdit)
    .find((candidate) => candidate && candidate.line >= start && candidate.endLine < start + text.length);
  if (!edit) return false;
  group.replacement = text
    .slice(0, edit.line - start)
    .concat(edit.lines, text.slice(edit.endLine - start + 1));
  return true;
}

/** The findings in a page with these groups' replacements made, and the line at which each then starts. */
function analyseWith(
  page: Page,
  groups: readonly FindingGroup[],
  analysis: Analysis,
): { findings: Finding[]; starts: number[] } {
  const lines = linesOf(page.source);
  const parts: (readonly string[])[] = [];
  let [taken, growth] = [0, 0];
  const starts = groups.map(({ line, endLine, replacement = [] }) => {
    const start = line + growth;
    parts.push(lines.slice(taken, line - 1), replacement);
    taken = endLine;
    growth += replacement.length - (endLine - line + 1);
    return start;
  });
  const text = `${parts.flat().concat(lines.slice(taken)).join("\n")}\n`;
  const edited = page.reader.reread(page, Buffer.from(text), analysis.project.config);
  const findings = analysis.everyFindingOf(edited);
  analysis.release(edited);
  return { findings, starts };
}

/** In roff, a word that comes to start a line can turn into a request. No suggestion may bring a new kind of fault. */
function withdrawHarmful(page: Page, groups: readonly FindingGroup[], analysis: Analysis): void {
  const offered = groups.filter(({ replacement }) => replacement);
  if (offered.length === 0) return;
  const { findings, starts } = analyseWith(page, offered, analysis);
  const rulesIn = (all: readonly Finding[], start: number, end: number): string[] =>
    all.filter(({ line }) => start <= line && line <= end).map(({ rule }) => rule);
  const before = analysis.everyFindingOf(page);
  for (const [index, group] of offered.entries()) {
    const start = starts[index] ?? 0;
    const old = rulesIn(before, group.line, group.endLine);
    const now = rulesIn(findings, start, start + (group.replacement?.length ?? 0) - 1);
    if (now.some((rule) => !old.includes(rule))) group.replacement = undefined;
  }
}

/**
 * Groups a page's findings by line, each with one replacement that mends them all. A fix is written for the
 * line as it stands, so after each one the rules are run again on the result.
 */
export function groupWithFixes(page: Page, findings: readonly Finding[], analysis: Analysis): FindingGroup[] {
  const lines = linesOf(page.source);
  const groups = groupByLines(findings);
  for (const group of groups) {
    applyOneFix(group, lines.slice(group.line - 1, group.endLine), group.line, group.findings);
  }
  const shared = groups.filter((group) => group.findings.filter(onlyEdit).length > 1);
  for (let pass = 1; pass < MAX_PASSES && shared.length > 0; pass++) {
    const { findings: left, starts } = analyseWith(page, shared, analysis);
    const applied = shared.map((group, index) =>
      applyOneFix(group, group.replacement ?? [], starts[index] ?? 0, left),
    );
    if (!applied.includes(true)) break;
  }
  if (offers(page, "roff")) withdrawHarmful(page, groups, analysis);
  return groups;
}

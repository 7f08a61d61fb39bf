import type { Finding } from "../rules/rule.js";
import type { Budget } from "./budget.js";
import { countOf, tally, worstFirst } from "./count.js";
import { type LineAddress, link } from "./links.js";
import { code, details, message } from "./markdown.js";

const MAX_OPEN_FINDINGS = 10;
/** For one message. An item is left out whole when it does not fit, so it must stay small. */
const MAX_PLACES = 20;
const ICONS = { error: "❌", warning: "⚠️", notice: "ℹ️" };

/** "2 errors, 1 warning", or "" when there are only notices. */
export function tallyProblems(findings: readonly Finding[]): string {
  return tally(findings, ["error", "warning"]);
}

/** A report's first line. */
export function verdict(text: string, findings: readonly Finding[]): string {
  const icon = countOf(findings, "error") ? ICONS.error : countOf(findings, "warning") ? ICONS.warning : "✅";
  return `### ${icon} ${text}`;
}

type Alike = [Finding, ...Finding[]];

/** Findings with the same words, such as every reference to a removed page, in the order of the first of each. */
function groupAlike(findings: readonly Finding[]): Alike[] {
  const groups: Alike[] = [];
  const latest = new Map<string, Alike>();
  for (const finding of findings) {
    const key = `${finding.severity} ${finding.rule} ${finding.message}`;
    const group = latest.get(key);
    if (group && group.length < MAX_PLACES) group.push(finding);
    else {
      const fresh: Alike = [finding];
      latest.set(key, fresh);
      groups.push(fresh);
    }
  }
  return groups;
}

function listItem(group: Alike, addressOf: LineAddress): string {
  const [{ severity, rule, message: text }] = group;
  const places = group.map(({ file, line }) => link(code(`${file}:${line}`), addressOf(file, line)));
  const words = `${message(text)} <sub>${rule}</sub>`;
  if (places.length === 1) return `- ${ICONS[severity]} ${places[0]} ${words}`;
  return [`- ${ICONS[severity]} ${words}`, ...places].join("\n  - ");
}

/** Errors come first, and so are the last to be left out. Notices are folded. */
export function findingParts(findings: readonly Finding[], budget: Budget, addressOf: LineAddress): string[] {
  const list = (own: readonly Finding[]): string =>
    budget
      .take(
        "finding",
        groupAlike(own),
        (group) => listItem(group, addressOf),
        (group) => group.length,
      )
      .join("\n");
  const sorted = worstFirst(findings);
  const open = sorted.filter(({ severity }) => severity !== "notice").slice(0, MAX_OPEN_FINDINGS);
  const folded = sorted.slice(open.length);
  const [openList, foldedList] = [list(open), list(folded)];
  return [openList, foldedList && details(`${open.length > 0 ? "More: " : ""}${tally(folded)}`, foldedList)];
}

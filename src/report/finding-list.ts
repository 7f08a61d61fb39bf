import type { Finding } from "../rules/rule.js";
import type { Budget } from "./budget.js";
import { countOf, tally, worstFirst } from "./count.js";
import { type LineAddress, link } from "./links.js";
import { code, details, message } from "./markdown.js";

const MAX_OPEN_FINDINGS = 10;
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

/** Errors come first, and so are the last to be left out. Notices are folded. */
export function findingParts(findings: readonly Finding[], budget: Budget, addressOf: LineAddress): string[] {
  const item = ({ file, line, severity, rule, message: text }: Finding): string =>
    `- ${ICONS[severity]} ${link(code(`${file}:${line}`), addressOf(file, line))} ${message(text)} <sub>${severity}, ${rule}</sub>`;
  const sorted = worstFirst(findings);
  const open = sorted.filter(({ severity }) => severity !== "notice").slice(0, MAX_OPEN_FINDINGS);
  const folded = sorted.slice(open.length);
  const openList = budget.take("finding", open, item).join("\n");
  const foldedList = budget.take("finding", folded, item).join("\n");
  return [openList, foldedList && details(`${open.length > 0 ? "More: " : ""}${tally(folded)}`, foldedList)];
}

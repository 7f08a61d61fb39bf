import type { PageChange } from "../review/changed-pages.js";
import { newFindings, type ReviewFinding } from "../review/review.js";
import { filesWithErrors } from "../rules/machinery/error-findings.js";
import type { Finding } from "../rules/rule.js";
import { Budget } from "./budget.js";
import { count, countOf, tally, worstFirst } from "./count.js";
import { type Entry, effectOf, groupChanges, pageName } from "./entries.js";
import { CUT_NOTE, code, details, message, tableRow } from "./markdown.js";
import { entryMarkdown } from "./page-entry.js";

export interface SummaryOptions {
  maxBytes: number;
  /** Where to find what does not fit, as the end of a sentence. */
  elsewhere: string;
  /** Markdown paragraphs about the run. */
  notes?: readonly string[];
}

const MAX_TABLE_ROWS = 10;
const MAX_OPEN_ENTRIES = 3;
const MAX_OPEN_FINDINGS = 10;
const ICONS = { error: "❌", warning: "⚠️", notice: "ℹ️" };

export function verdict(subject: string, findings: readonly Finding[]): string {
  const icon = countOf(findings, "error") ? ICONS.error : countOf(findings, "warning") ? ICONS.warning : "✅";
  return `### ${icon} ${subject}: ${tally(findings, ["error", "warning"]) || "no problems"}`;
}

function findingItem({ file, line, severity, rule, message: text }: Finding): string {
  return `- ${ICONS[severity]} ${code(`${file}:${line}`)} ${message(text)} <sub>${severity}, ${rule}</sub>`;
}

/** Errors come first, and so are the last to be left out. Notices are folded. */
export function findingParts(findings: readonly Finding[], budget: Budget): string[] {
  const sorted = worstFirst(findings);
  const open = sorted.filter(({ severity }) => severity !== "notice").slice(0, MAX_OPEN_FINDINGS);
  const folded = sorted.slice(open.length);
  const list = budget.take("finding", open, findingItem).join("\n");
  return [list, foldedFindings(`${open.length > 0 ? "More: " : ""}${tally(folded)}`, folded, budget)];
}

function foldedFindings(
  title: string,
  findings: readonly Finding[],
  budget: Budget,
  noun = "finding",
): string {
  const items = budget.take(noun, findings, findingItem);
  return items.length > 0 ? details(title, items.join("\n")) : "";
}

function table(entries: readonly Entry[], findings: readonly Finding[], budget: Budget): string {
  const rows = entries.slice(0, MAX_TABLE_ROWS).map((entry) => {
    const [first, ...others] = entry.changes;
    const paths = new Set(entry.changes.map((change) => change.path));
    const name = code(pageName(first)) + (others.length > 0 ? ` and ${others.length} more` : "");
    return tableRow([
      name,
      first.status,
      effectOf(entry),
      tally(findings.filter(({ file }) => paths.has(file))),
    ]);
  });
  const rest = entries.slice(MAX_TABLE_ROWS).flatMap((entry) => entry.changes).length;
  if (rest > 0) rows.push(tableRow([`and ${count(rest, "more page")}`, "", "", ""]));
  const head = "| Page | Change | For readers | Findings |\n| --- | --- | --- | --- |";
  return rows.length > 0 ? [head, ...budget.take("table row", rows, (row) => row)].join("\n") : "";
}

/** Pages with errors first, then the changes that reach most pages. */
function byImportance(entries: Entry[], findings: readonly Finding[]): Entry[] {
  const faulty = filesWithErrors(findings);
  const hasError = (entry: Entry): number => Number(entry.changes.some(({ path }) => faulty.has(path)));
  return entries.sort(
    (first, second) => hasError(second) - hasError(first) || second.changes.length - first.changes.length,
  );
}

/** The report on a change. It holds no date, SHA or run number, so that the same pages give the same text. */
export function reviewSummary(
  { changes, findings }: { changes: readonly PageChange[]; findings: readonly ReviewFinding[] },
  { maxBytes, elsewhere, notes = [] }: SummaryOptions,
): string {
  const fresh = newFindings(findings);
  const existing = worstFirst(findings.filter(({ origin }) => origin === "existing"));
  const entries = byImportance(groupChanges(changes), fresh);
  const subject = changes.length > 0 ? `${count(changes.length, "man page")} changed` : "No man page changed";
  const top = [verdict(subject, fresh), ...notes];
  const budget = new Budget(maxBytes - Buffer.byteLength(top.join("\n\n")));

  const overview = table(entries, fresh, budget);
  const problems = budget.share(0.6, () => findingParts(fresh, budget));
  const maxLength = Math.floor(Math.max(1000, Math.min(maxBytes / 5, maxBytes / 3 / entries.length)));
  const isOpen = entries.length <= MAX_OPEN_ENTRIES;
  const pages = budget.take(
    "page",
    entries,
    (entry) => entryMarkdown(entry, { isOpen, maxLength }),
    (entry) => entry.changes.length,
  );
  const old = foldedFindings(
    `Already there before this change: ${tally(existing)}`,
    existing,
    budget,
    "earlier finding",
  );
  const rest = pages.splice(MAX_TABLE_ROWS);
  if (rest.length > 0) pages.push(details("More pages", rest.join("\n\n")));
  const parts = [...top, overview, ...problems, ...pages, old].filter(Boolean);
  const wasCut = parts.some((part) => part.includes(CUT_NOTE));
  return `${[...parts, budget.omissions(elsewhere, wasCut)].filter(Boolean).join("\n\n")}\n`;
}

import type { PageChange } from "../review/changed-pages.js";
import { newFindings, type Review } from "../review/review.js";
import { filesWithErrors } from "../rules/machinery/error-findings.js";
import type { Finding } from "../rules/rule.js";
import { Budget } from "./budget.js";
import { count, tally } from "./count.js";
import { type Entry, groupChanges } from "./entries.js";
import { findingParts, tallyProblems, verdict } from "./finding-list.js";
import { type Links, NO_LINKS } from "./links.js";
import { CUT_NOTE, details } from "./markdown.js";
import { entryMarkdown } from "./page-entry.js";
import { hasChangedGeneratedSection, pageStatuses } from "./page-facts.js";

export interface SummaryOptions {
  maxBytes: number;
  /** Where to find what does not fit, as the end of a sentence. */
  elsewhere: string;
  links?: Links;
  /** Markdown paragraphs about the run. */
  notes?: readonly string[];
  /** For the job summary: adds the roff of new and removed pages, and a count of the older findings. */
  isWhole?: boolean;
}

const MAX_LISTED_ENTRIES = 10;
const MAX_OPEN_ENTRIES = 3;
/** The lines of diff that the open entries share. */
const MAX_OPEN_HEIGHT = 24;

function verdictText(changes: readonly PageChange[], findings: readonly Finding[]): string {
  const problems = tallyProblems(findings);
  const statuses = pageStatuses(changes);
  const [status, ...others] = new Set(statuses);
  if (status)
    return `${count(statuses.length, "man page")} ${others.length > 0 ? "changed" : status}: ${problems || "no problems"}`;
  return problems ? `This change edits no man page, but causes ${problems}` : "No man page changed";
}

/** Pages with errors, then what the source's diff shows least, then the changes that reach most pages. */
function byImportance(entries: readonly Entry[], findings: readonly Finding[]): Entry[] {
  const faulty = filesWithErrors(findings);
  const rankOf = ({ changes, sections }: Entry): number => {
    if (changes.some(({ path }) => faulty.has(path))) return 0;
    if (changes[0].status !== "changed" || hasChangedGeneratedSection(changes[0])) return 1;
    return sections.length > 0 ? 2 : 3;
  };
  return entries
    .map((entry) => ({ entry, rank: rankOf(entry) }))
    .sort(
      (first, second) => first.rank - second.rank || second.entry.changes.length - first.entry.changes.length,
    )
    .map(({ entry }) => entry);
}

function pageParts(
  entries: readonly Entry[],
  budget: Budget,
  { maxBytes, links = NO_LINKS, isWhole = false }: SummaryOptions,
): string[] {
  const maxLength = Math.floor(Math.max(1000, Math.min(maxBytes / 5, maxBytes / 3 / entries.length)));
  const maxHeight = entries.length <= MAX_OPEN_ENTRIES ? MAX_OPEN_HEIGHT / entries.length : 0;
  const parts = budget.take(
    "page",
    entries,
    (entry) => entryMarkdown(entry, { maxHeight, maxLength, links, isWhole }),
    (entry) => entry.changes.length,
  );
  if (parts.length <= MAX_LISTED_ENTRIES + 1) return parts;
  const rest = entries.slice(MAX_LISTED_ENTRIES, parts.length).flatMap((entry) => entry.changes);
  const fold = details(count(rest.length, "more page"), parts.slice(MAX_LISTED_ENTRIES).join("\n\n"));
  return [...parts.slice(0, MAX_LISTED_ENTRIES), fold];
}

/** The report on a change. It holds no date or run number, so that the same commit gives the same text. */
export function reviewSummary(
  { changes, findings }: Pick<Review, "changes" | "findings">,
  options: SummaryOptions,
): string {
  const { maxBytes, elsewhere, links = NO_LINKS, notes = [], isWhole } = options;
  const fresh = newFindings(findings);
  const older = isWhole ? tally(findings.filter(({ origin }) => origin === "existing")) : "";
  const first = verdict(verdictText(changes, fresh), fresh);
  const last = [
    ...notes,
    older && `These pages had ${older} before this change; \`curldown check\` lists them.`,
  ];
  const budget = new Budget(maxBytes - Buffer.byteLength([first, ...last].join("\n\n")));

  const problems = budget.share(0.6, () => findingParts(fresh, budget, links.head));
  const pages = pageParts(byImportance(groupChanges(changes), fresh), budget, options);
  const wasCut = pages.some((part) => part.includes(CUT_NOTE));
  return `${[first, ...problems, ...pages, ...last, budget.omissions(elsewhere, wasCut)].filter(Boolean).join("\n\n")}\n`;
}

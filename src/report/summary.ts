import { newFindings } from "../review/review.js";
import { Budget } from "./budget.js";
import { count } from "./count.js";
import { coverageMarkdown } from "./coverage.js";
import type { Entry } from "./entries.js";
import { findingParts, verdict } from "./finding-list.js";
import { type Links, NO_LINKS } from "./links.js";
import { CUT_NOTE, details } from "./markdown.js";
import { entriesOf, olderNote, type Reportable, styleNote, unrenderedCount, verdictText } from "./outline.js";
import { entryMarkdown } from "./page-entry.js";
import { nounFor } from "./page-facts.js";

export interface SummaryOptions {
  maxBytes: number;
  /** Where to find what does not fit, as the end of a sentence. */
  elsewhere: string;
  links?: Links;
  /** Markdown paragraphs about the run. */
  notes?: readonly string[];
  /** For the job summary: adds the roff of new and removed pages, and counts older notices too. */
  isWhole?: boolean;
}

const MAX_LISTED_ENTRIES = 10;
const MAX_OPEN_ENTRIES = 3;
/** The lines of diff that the open entries share. */
const MAX_OPEN_HEIGHT = 24;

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
  const fold = details(
    count(rest.length, `more ${nounFor(rest)}`),
    parts.slice(MAX_LISTED_ENTRIES).join("\n\n"),
  );
  return [...parts.slice(0, MAX_LISTED_ENTRIES), fold];
}

/** The report on a change. It holds no date or run number, so that the same commit gives the same text. */
export function reviewSummary(review: Reportable, options: SummaryOptions): string {
  const { changes, coverage, unread = [] } = review;
  const { maxBytes, elsewhere, links = NO_LINKS, notes = [], isWhole = false } = options;
  const fresh = newFindings(review.findings);
  const first = verdict(verdictText(review), fresh, unread.length + unrenderedCount(changes) === 0);
  const style = styleNote(changes, fresh);
  const last = [coverage ? coverageMarkdown(coverage) : "", ...notes, olderNote(review, isWhole)];
  const budget = new Budget(maxBytes - Buffer.byteLength([first, style, ...last].join("\n\n")));

  const problems = budget.share(0.6, () => findingParts(fresh, budget, links.head));
  const pages = pageParts(entriesOf(changes, fresh), budget, options);
  const wasCut = pages.some((part) => part.includes(CUT_NOTE));
  const parts = [first, ...problems, style, ...pages, ...last, budget.omissions(elsewhere, wasCut)];
  return `${parts.filter(Boolean).join("\n\n")}\n`;
}

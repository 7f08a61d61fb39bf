/** What a report on a change says, in whichever markup. */
import { rememberLast } from "../base/last-result-cache.js";
import type { PageChange } from "../review/changed-pages.js";
import { newFindings, type Review } from "../review/review.js";
import { filesWithErrors } from "../rules/machinery/error-findings.js";
import type { Finding } from "../rules/rule.js";
import { tallyProblems } from "./causes.js";
import { count, tally } from "./count.js";
import { type Entry, groupChanges } from "./entries.js";
import { hasChangedGeneratedSection, pageStatuses } from "./page-facts.js";

export type Reportable = Pick<Review, "changes" | "findings"> & Partial<Pick<Review, "unread" | "coverage">>;

/** Such a page gets few of our checks, though its errors may be older than the change. */
export function unrenderedCount(changes: readonly PageChange[]): number {
  return changes.filter(({ after }) => after && !after.rendered).length;
}

export function verdictText({ changes, findings, unread = [] }: Reportable): string {
  const problems = tallyProblems(newFindings(findings));
  const statuses = [...pageStatuses(changes), ...unread.map(() => "changed")];
  const [status, ...others] = new Set(statuses);
  if (!status)
    return problems ? `This change edits no man page, but causes ${problems}` : "No man page changed";
  // The files of an option manual are one page, but each has its own entry below.
  const files = changes.length + unread.length;
  const what = `${count(statuses.length, "man page")} ${others.length > 0 ? "changed" : status}`;
  const start = files > statuses.length ? `${what}, in ${files} files` : what;
  const broken = unrenderedCount(changes);
  const clean = broken > 0 ? `no new problems, but ${broken} still cannot be rendered` : "no problems";
  if (unread.length === 0) return `${start}: ${problems || clean}`;
  const rest = problems || (changes.length > 0 ? "nothing found in the rest" : "");
  return `${start}: ${unread.length} not read${rest && `; ${rest}`}`;
}

/** The comment and the job summary are made of the same entries. */
const groupOnce = rememberLast(groupChanges);

/** Pages with errors, then what the source's diff shows least, then the changes that reach most pages. */
export function entriesOf(changes: readonly PageChange[], findings: readonly Finding[]): Entry[] {
  const faulty = filesWithErrors(findings);
  const rankOf = ({ changes: own, sections }: Entry): number => {
    if (own.some(({ path }) => faulty.has(path))) return 0;
    if (own[0].status !== "changed" || hasChangedGeneratedSection(own[0])) return 1;
    return sections.length > 0 ? 2 : 3;
  };
  return groupOnce(changes)
    .map((entry) => ({ entry, rank: rankOf(entry) }))
    .sort(
      (first, second) => first.rank - second.rank || second.entry.changes.length - first.entry.changes.length,
    )
    .map(({ entry }) => entry);
}

/** Needed where a finding tells what cd2nroff shows, above a page that is shown without that fault. */
export function styleNote(changes: readonly PageChange[], findings: readonly Finding[]): string {
  const files = new Set(
    findings.filter(({ message }) => message.includes("cd2nroff")).map(({ file }) => file),
  );
  return changes.some(({ path, after }) => files.has(path) && after?.rendered?.isExact === false)
    ? "Pages are shown below in curldown's default style, which does not have cd2nroff's faults."
    : "";
}

/** A comment mentions older findings only if one stops a page from being shown, or is on a line that was touched. */
export function olderNote({ changes, findings }: Reportable, isWhole: boolean): string {
  const older = findings.filter(
    ({ origin, severity }) => origin === "existing" && (isWhole || severity !== "notice"),
  );
  const touched = new Map(changes.map(({ path, changedLines }) => [path, changedLines]));
  const isWanted = older.some(
    ({ file, line, blocksRendering }) => isWhole || blocksRendering || touched.get(file)?.has(line),
  );
  return isWanted ? `These pages had ${tally(older)} before this change; \`curldown check\` lists them.` : "";
}

import { addTo } from "../base/multimap.js";
import { subjectOf } from "../review/blame.js";
import type { ReviewFinding } from "../review/review.js";
import type { Finding } from "../rules/rule.js";
import { tally } from "./count.js";

/** Findings that are told once, with the first one's message and the places of them all. */
export type Alike = [Finding, ...Finding[]];

/** So many findings that differ only in the name that they are about are no coincidence. */
const MIN_WITH_OTHER_NAMES = 4;

function groupsOf(findings: readonly Finding[], keyOf: (finding: Finding) => string): Alike[] {
  const groups = new Map<string, Finding[]>();
  for (const finding of findings)
    addTo(groups, `${finding.severity} ${finding.rule} ${keyOf(finding)}`, finding);
  return [...groups.values()] as Alike[];
}

const isIndirect = (finding: Finding): boolean => (finding as ReviewFinding).origin === "caused";

function withoutName(finding: Finding): string {
  const faults = subjectOf(finding).split("\t");
  const rest = faults.map((fault) => fault.replace(/^\w+/, "")).join("");
  return rest || finding.message.replace(/`[^`]*`| Did you mean.*| Correct or.*/g, "");
}

/**
 * One group for each cause, in the order of their first findings. Each line that the author wrote is a cause of
 * its own. Elsewhere, one edit such as a header's new name can make the same fault in many pages.
 */
export function byCause(findings: readonly Finding[]): Alike[] {
  const bySubject = groupsOf(findings.filter(isIndirect), (finding) => subjectOf(finding) || finding.message);
  const single = bySubject.filter((group) => group.length === 1).flat();
  const shared = [
    ...bySubject.filter((group) => group.length > 1),
    ...groupsOf(single, withoutName).filter((group) => group.length >= MIN_WITH_OTHER_NAMES),
  ];
  const groupOf = new Map(shared.flatMap((group) => group.map((finding) => [finding, group])));
  return findings.flatMap((finding): Alike[] => {
    const group = groupOf.get(finding) ?? [finding];
    return group[0] === finding ? [group] : [];
  });
}

/** A report's items: the causes, where those with the same words share one. */
export function itemsOf(findings: readonly Finding[]): Alike[] {
  const items = new Map<string | Alike, Alike>();
  for (const cause of byCause(findings)) {
    const [{ severity, rule, message }] = cause;
    const key = cause.length > 1 ? cause : `${severity} ${rule} ${message}`;
    const item = items.get(key);
    if (item) item.push(cause[0]);
    else items.set(key, cause);
  }
  return [...items.values()];
}

/** "2 errors, 1 warning", counting each cause once, and then "in 45 places" if those are more. */
export function tallyCauses(findings: readonly Finding[]): string {
  const causes = byCause(findings).map(([first]) => first);
  return tally(causes) + (findings.length > causes.length ? ` in ${findings.length} places` : "");
}

/** The same for errors and warnings. "" when there are only notices. */
export function tallyProblems(findings: readonly Finding[]): string {
  return tallyCauses(findings.filter(({ severity }) => severity !== "notice"));
}

/** What sets a finding apart from the first of its item: the name that it is about, or "". */
export function ownNameOf(finding: Finding, [first]: Alike): string {
  return subjectOf(finding) === subjectOf(first) ? "" : (/^\w+/.exec(subjectOf(finding))?.[0] ?? "");
}

const SENTENCE_END = /(`+).+?\1|[.?] (?=[A-Z`])/g;
/** A shorter sentence, such as "Remove one.", reads better repeated than missing. */
const MIN_ADVICE_LENGTH = 40;

/** Makes a function that leaves out of each message the advice that an earlier one gave. */
export function adviceOnce(): (message: string) => string {
  const given = new Set<string>();
  return (message) => {
    const ends = [...message.matchAll(SENTENCE_END)].flatMap((match) => (match[1] ? [] : match.index + 2));
    const [first = "", ...rest] = [0, ...ends].map((start, index) =>
      message.slice(start, ends[index]).trim(),
    );
    const fresh = rest.filter((sentence) => sentence.length < MIN_ADVICE_LENGTH || !given.has(sentence));
    for (const sentence of rest) given.add(sentence);
    return [first, ...fresh].join(" ");
  };
}

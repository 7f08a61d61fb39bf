import { type Finding, SEVERITIES, type Severity } from "../rules/rule.js";

export function count(number: number, noun: string): string {
  return `${number} ${noun}${number === 1 ? "" : "s"}`;
}

export function countOf(findings: readonly Finding[], severity: Severity): number {
  return findings.filter((finding) => finding.severity === severity).length;
}

/** "2 errors, 1 warning", or "" for none. */
export function tally(findings: readonly Finding[], severities: readonly Severity[] = SEVERITIES): string {
  return severities
    .filter((severity) => countOf(findings, severity) > 0)
    .map((severity) => count(countOf(findings, severity), severity))
    .join(", ");
}

export function worstFirst<T extends Finding>(findings: readonly T[]): T[] {
  return findings.toSorted(
    (first, second) => SEVERITIES.indexOf(first.severity) - SEVERITIES.indexOf(second.severity),
  );
}

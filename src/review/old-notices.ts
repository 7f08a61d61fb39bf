import type { Finding } from "../rules/rule.js";
import type { Review, ReviewFinding } from "./review.js";

/** A finding's identity without its last part, which is the text of its line. */
function faultOf({ identity }: Finding): string {
  return identity.slice(0, identity.lastIndexOf("\n"));
}

/**
 * Wrapping a paragraph again changes its lines, but does not make its notices the author's. This marks a notice
 * on a changed line as existing if the page had it before. Errors and warnings there remain the author's to mend.
 */
export function withOldNoticesMarked(review: Review): Review {
  const formerPages = new Map(review.changes.map(({ path, before }) => [path, before?.page]));
  const unclaimed = new Map<string, Map<string, number>>();
  const claim = (finding: ReviewFinding): boolean => {
    const former = formerPages.get(finding.file);
    if (!former) return false;
    let counts = unclaimed.get(finding.file);
    if (!counts) {
      counts = new Map();
      for (const fault of review.base.everyFindingOf(former).map(faultOf))
        counts.set(fault, (counts.get(fault) ?? 0) + 1);
      unclaimed.set(finding.file, counts);
    }
    const left = counts.get(faultOf(finding)) ?? 0;
    counts.set(faultOf(finding), left - 1);
    return left > 0;
  };
  const notices = review.findings.filter(({ severity }) => severity === "notice");
  for (const notice of notices) if (notice.origin === "existing") claim(notice);
  const old = new Set(notices.filter((notice) => notice.origin === "changed-line" && claim(notice)));
  const findings = review.findings.map(
    (finding): ReviewFinding => (old.has(finding) ? { ...finding, origin: "existing" } : finding),
  );
  return { ...review, findings };
}

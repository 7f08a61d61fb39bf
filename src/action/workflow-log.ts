/** All that is said to the runner: the log, annotations and the job summary. */
import { type AnnotationProperties, error, info, notice, setFailed, summary, warning } from "@actions/core";
import { oneLine, printable } from "../render/printable.js";
import { worstFirst } from "../report/count.js";
import { findingLine } from "../report/terminal.js";
import type { Finding, Severity } from "../rules/rule.js";

export const MAX_JOB_SUMMARY_BYTES = 1_000_000;
const MAX_ANNOTATION_LENGTH = 4000;
const MAX_LOGGED_FINDINGS = 2000;
const ANNOTATORS = { error, warning, notice };

/** The runner shows ten of each severity; one error is kept for the step's result. */
const annotationsLeft: Record<Severity, number> = { error: 9, warning: 10, notice: 10 };

/** The runner obeys `::` at the start of a line, even after spaces, and `##[` anywhere in it. */
export function log(text: string): void {
  info(printable(text).replace(/^/gm, "curldown: ").replaceAll("##[", "## ["));
}

export function announce(severity: Severity, message: string, properties?: AnnotationProperties): void {
  annotationsLeft[severity]--;
  ANNOTATORS[severity](printable(message).slice(0, MAX_ANNOTATION_LENGTH), properties);
}

/** Annotates as many as the runner shows, and logs the rest. */
export function annotate(findings: readonly Finding[]): void {
  for (const finding of worstFirst(findings).slice(0, MAX_LOGGED_FINDINGS)) {
    const { file, line, column, severity, rule, message } = finding;
    // An annotation's log line does not name its file.
    log(findingLine(finding));
    if (annotationsLeft[severity] <= 0) continue;
    announce(severity, message, { file: oneLine(file), startLine: line, startColumn: column, title: rule });
  }
}

export async function writeJobSummary(markdown: string): Promise<void> {
  if (process.env.GITHUB_STEP_SUMMARY) await summary.addRaw(markdown, true).write();
}

export function fail(message: string): void {
  setFailed(printable(message).slice(0, MAX_ANNOTATION_LENGTH));
}

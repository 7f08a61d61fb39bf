import type { Edit } from "../document/edit.js";
import type { Page } from "../document/page.js";
import { linesOf } from "../document/source.js";
import type { Span } from "../document/tree.js";
import type { Review } from "../review/review.js";
import type { Finding } from "../rules/rule.js";
import { adviceOnce } from "./causes.js";
import { countOf, worstFirst } from "./count.js";
import { command, fence, message, suggestionBlock } from "./markdown.js";
import { type FindingGroup, groupWithFixes, onlyEdit } from "./suggestions.js";

/** A review comment on lines of the new source. */
export interface InlineComment extends Span {
  path: string;
  /** The same for the same comment, wherever its line has moved. */
  identity: string;
  body: string;
}

/** Whether GitHub takes a comment on these lines: they must lie in one hunk of the diff. */
export type IsInDiff = (path: string, span: Span) => boolean;

export const MAX_BLOCK_LENGTH = 8000;
const MAX_MESSAGES = 10;
/** With a block of code, and however that is escaped, a comment stays under GitHub's 65,536 characters. */
const MAX_MESSAGES_LENGTH = 15_000;

function editDiff(before: readonly string[], edits: readonly Edit[]): string {
  const hunk = ({ line, endLine, lines }: Edit): string =>
    [
      `@@ line ${line} @@`,
      ...before.slice(line - 1, endLine).map((text) => `-${text}`),
      ...lines.map((text) => `+${text}`),
    ].join("\n");
  return edits
    .toSorted((first, second) => first.line - second.line)
    .map(hunk)
    .join("\n");
}

/** A comment, and the findings that it tells of. */
type FindingComment = InlineComment & { findings: readonly Finding[] };

function commentOn(findings: readonly Finding[], { line, endLine }: Span, ending: string[]): FindingComment {
  const shortened = adviceOnce();
  const text = ({ severity, rule, message: words }: Finding): string =>
    `**${severity === "error" ? "Error" : "Warning"}:** ${message(shortened(words))} <sub>${rule}</sub>`;
  const distinct = new Map(worstFirst(findings).map((finding) => [finding.message, finding]));
  const messages = [...distinct.values()].slice(0, MAX_MESSAGES).map(text);
  while (messages.length > 1 && messages.join("").length > MAX_MESSAGES_LENGTH) messages.pop();
  const identity = findings.map((finding) => finding.identity).join("\n");
  return {
    path: findings[0]?.file ?? "",
    line,
    endLine,
    identity,
    body: [...messages, ...ending].join("\n\n"),
    findings,
  };
}

/** For a fix that GitHub cannot offer as a suggestion. */
function commentWithDiff(finding: Finding, lines: readonly string[]): FindingComment {
  const { file, line, fix } = finding;
  const offer = fix?.isSafe
    ? `${command("curldown fix", file)} makes this whole change:`
    : "One way to mend it:";
  const diff = fence("diff", editDiff(lines, fix?.edits ?? []), MAX_BLOCK_LENGTH);
  return commentOn([finding], { line, endLine: line }, [offer, diff]);
}

function suggestionOf(lines: readonly string[]): string | undefined {
  return lines.join("\n").length > MAX_BLOCK_LENGTH ? undefined : suggestionBlock(lines);
}

function commentWithSuggestion(group: FindingGroup): FindingComment {
  const { findings, replacement } = group;
  const suggestion = replacement && suggestionOf(replacement);
  return commentOn(findings, group, suggestion ? [suggestion] : []);
}

function commentsOnPage(
  page: Page,
  findings: readonly Finding[],
  { head }: Review,
  isInDiff: IsInDiff,
): FindingComment[] {
  const needsDiff = (finding: Finding): boolean => {
    if (!finding.fix?.edits.length) return false;
    const edit = onlyEdit(finding);
    // GitHub writes a suggestion back as UTF-8.
    const isUtf8 = page.source.legacyLines.length === 0;
    return !edit || !isUtf8 || !isInDiff(page.path, edit) || !suggestionOf(edit.lines);
  };
  const groups = groupWithFixes(
    page,
    findings.filter((finding) => !needsDiff(finding)),
    head,
  );
  const lines = linesOf(page.source);
  const others = findings.filter(needsDiff).map((finding) => commentWithDiff(finding, lines));
  return [...groups.map(commentWithSuggestion), ...others].sort((first, second) => first.line - second.line);
}

/** One comment for each changed line with an error or a warning, those with errors first. */
export function findingComments(review: Review, isInDiff: IsInDiff): InlineComment[] {
  const byFile = new Map(review.changes.map(({ path }): [string, Finding[]] => [path, []]));
  for (const finding of review.findings) {
    const { file, line, origin, severity } = finding;
    const isWanted =
      origin === "changed-line" && severity !== "notice" && isInDiff(file, { line, endLine: line });
    if (isWanted) byFile.get(file)?.push(finding);
  }
  const hasError = ({ findings }: FindingComment): number => Math.sign(countOf(findings, "error"));
  return review.changes
    .flatMap(({ path, after }) =>
      after ? commentsOnPage(after.page, byFile.get(path) ?? [], review, isInDiff) : [],
    )
    .sort((first, second) => hasError(second) - hasError(first));
}

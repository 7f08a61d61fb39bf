import type { Edit } from "../curldown/edit.js";
import type { FieldName } from "../curldown/header.js";
import type { Page } from "../curldown/page.js";
import { linesOf } from "../curldown/source.js";
import type { Span } from "../curldown/tree.js";
import type { PageChange } from "../review/changed-pages.js";
import type { Review, ReviewFinding } from "../review/review.js";
import { worstFirst } from "./count.js";
import { sectionText } from "./entries.js";
import { code, exactFence, fence, message } from "./markdown.js";

/** A review comment on lines of the new source. */
export interface InlineComment extends Span {
  path: string;
  /** The same for the same comment, wherever its line has moved. */
  identity: string;
  body: string;
}

/** Whether GitHub takes a comment on these lines: they must lie in one hunk of the diff. */
export type IsInDiff = (path: string, span: Span) => boolean;

const MAX_BLOCK_LENGTH = 8000;
const FIELDS_BEHIND: Record<string, FieldName[]> = {
  PROTOCOLS: ["Protocol", "TLS-backend"],
  AVAILABILITY: ["Added-in"],
};

function editDiff(page: Page, edits: readonly Edit[]): string {
  const before = linesOf(page.source);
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

function findingComment(finding: ReviewFinding, page: Page, isInDiff: IsInDiff): InlineComment {
  const { file: path, line, severity, rule, identity, fix } = finding;
  const text = `**${severity === "error" ? "Error" : "Warning"}:** ${message(finding.message)} <sub>${rule}</sub>`;
  const [edit, ...otherEdits] = fix?.edits ?? [];
  if (!fix || !edit) return { path, line, endLine: line, identity, body: text };

  const replacement = edit.lines.length > 0 ? edit.lines.join("\n") : undefined;
  // A suggestion is written back as UTF-8, and one of several edits would break the page if applied alone.
  const canSuggest =
    otherEdits.length === 0 &&
    page.source.legacyLines.length === 0 &&
    isInDiff(path, edit) &&
    (replacement?.length ?? 0) <= MAX_BLOCK_LENGTH;
  if (canSuggest) {
    return {
      path,
      line: edit.line,
      endLine: edit.endLine,
      identity,
      body: `${text}\n\n${exactFence("suggestion", replacement)}`,
    };
  }
  const offer = fix.isSafe
    ? `${code(`curldown fix ${path}`)} makes this whole change:`
    : "One way to mend it:";
  return {
    path,
    line,
    endLine: line,
    identity,
    body: `${text}\n\n${offer}\n\n${fence("diff", editDiff(page, fix.edits), MAX_BLOCK_LENGTH)}`,
  };
}

/** Where a changed header field changes a generated section, the sentence that readers will now see. */
function sentenceComments(
  { path, before, after, changedLines }: PageChange,
  isInDiff: IsInDiff,
): InlineComment[] {
  if (!before?.rendered || !after?.rendered) return [];
  return Object.entries(FIELDS_BEHIND).flatMap(([section, fields]) => {
    const data = ({ meta }: Page): string =>
      section === "PROTOCOLS" ? `${meta.protocols} ${meta.backends}` : meta.addedIn;
    if (data(before.page) === data(after.page)) return [];
    const { header } = after.page;
    const own = header.entries.filter(({ field }) => field && fields.includes(field)).map(({ line }) => line);
    // A removed entry leaves no changed line, but its neighbours are in the diff.
    const others = [header.endLine, ...header.entries.map(({ line }) => line)];
    const line = [...own.filter((candidate) => changedLines.has(candidate)), ...own, ...others].find(
      (candidate) => isInDiff(path, { line: candidate, endLine: candidate }),
    );
    const text = sectionText(after, section);
    if (line === undefined || (text !== "" && text === sectionText(before, section))) return [];
    const body = text
      ? `Readers will now see, under ${section}:\n\n${fence("text", text, MAX_BLOCK_LENGTH)}`
      : `Readers will see no ${section} section.`;
    return { path, line, endLine: line, identity: `${section}\n${text}`, body };
  });
}

/** The most important first. */
export function inlineComments(
  { changes, findings }: Pick<Review, "changes" | "findings">,
  isInDiff: IsInDiff,
): InlineComment[] {
  const pages = new Map(changes.map(({ path, after }) => [path, after?.page]));
  const onFindings = worstFirst(findings).flatMap((finding) => {
    const { file, line, origin, severity } = finding;
    const page = pages.get(file);
    const isWanted =
      page && origin === "changed-line" && severity !== "notice" && isInDiff(file, { line, endLine: line });
    return isWanted ? findingComment(finding, page, isInDiff) : [];
  });
  return [...onFindings, ...changes.flatMap((change) => sentenceComments(change, isInDiff))];
}

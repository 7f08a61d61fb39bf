import type { FieldName } from "../document/header.js";
import type { Page } from "../document/page.js";
import type { PageChange } from "../review/changed-pages.js";
import type { Review } from "../review/review.js";
import { type InlineComment, type IsInDiff, MAX_BLOCK_LENGTH } from "./inline-comments.js";
import { fence } from "./markdown.js";
import { sentenceChanges } from "./option-changes.js";
import { sectionText } from "./page-facts.js";

const FIELDS_BEHIND: Record<string, FieldName[]> = {
  PROTOCOLS: ["Protocol", "TLS-backend"],
  AVAILABILITY: ["Added-in"],
};

/** The first of `lines` that takes a comment. A removed entry leaves no changed line, but its neighbours are in the diff. */
function placeInHeader(
  { path, header }: Page,
  lines: readonly number[],
  isInDiff: IsInDiff,
): number | undefined {
  const others = [header.endLine, ...header.entries.map(({ line }) => line)];
  return [...lines, ...others].find((line) => isInDiff(path, { line, endLine: line }));
}

function sentencesOfOption(change: PageChange, isInDiff: IsInDiff): InlineComment[] {
  const { path, after } = change;
  return sentenceChanges(change).flatMap(({ field, was, now, line: own }) => {
    const line = after && placeInHeader(after.page, [own], isInDiff);
    if (line === undefined) return [];
    const body = `Readers will ${now ? "now" : "no longer"} see:\n\n${fence("text", now || was, MAX_BLOCK_LENGTH)}`;
    return { path, line, endLine: line, identity: `${field}\n${now}`, body };
  });
}

function sentencesOfPage(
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
    const line = placeInHeader(
      after.page,
      [...own.filter((candidate) => changedLines.has(candidate)), ...own],
      isInDiff,
    );
    const text = sectionText(after, section);
    if (line === undefined || (text !== "" && text === sectionText(before, section))) return [];
    const body = text
      ? `Readers will now see, under ${section}:\n\n${fence("text", text, MAX_BLOCK_LENGTH)}`
      : `Readers will see no ${section} section.`;
    return { path, line, endLine: line, identity: `${section}\n${text}`, body };
  });
}

/** Where a changed header field changes generated text, the sentence that readers will now see. */
export function sentenceComments({ changes }: Review, isInDiff: IsInDiff): InlineComment[] {
  return changes.flatMap((change) => [
    ...sentencesOfPage(change, isInDiff),
    ...sentencesOfOption(change, isInDiff),
  ]);
}

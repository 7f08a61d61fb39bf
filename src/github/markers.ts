import { createHash } from "node:crypto";
import type { BranchCommit } from "./git-history.js";

/**
 * A comment of ours starts with a marker. These are stored in users' pull requests, so every later release
 * must still recognise them. `id` keeps two uses of the action in one repository apart.
 */

export function summaryMarker(id: string): string {
  return `<!-- curldown:summary:${id} -->`;
}

/** Texts that only the summaries of version 0.1 have. That version left reviews behind with no comments. */
const FIRST_FORMAT_SIGNS = [
  "| Page | Change | For readers |",
  "No man page changed:",
  "no longer touches a curldown page",
];

export function isFirstFormatSummary(body: string | undefined): boolean {
  return FIRST_FORMAT_SIGNS.some((sign) => body?.includes(sign));
}

/** A review has no marker. Ours are known by this text and their author. */
export const REVIEW_BODY = "Notes on the man pages. The summary comment has the whole report.";

export function inlineMarkerStart(id: string): string {
  return `<!-- curldown:inline:${id}:`;
}

export function inlineMarker(id: string, identity: string): string {
  return `${inlineMarkerStart(id)}${createHash("sha256").update(identity).digest("hex").slice(0, 20)} -->`;
}

/** A trailer marks our commits, because their author is whoever owns the token. */
export const COMMIT_TRAILER = "Generated-by: curldown";

export function isOwnCommit(message: string): boolean {
  return message.split("\n").includes(COMMIT_TRAILER);
}

/** Amending or rebasing keeps the trailer, but makes a person the committer. GitHub commits those that it signs. */
export function isUnalteredOwnCommit({ message, author, committer }: BranchCommit): boolean {
  return isOwnCommit(message) && (committer === author || /^GitHub(?: Enterprise)?$/.test(committer));
}

/** GitHub trims bodies, and its editor saves them with CRLF. */
export function isSameBody(first: string | null | undefined, second: string): boolean {
  return first?.replaceAll("\r\n", "\n").trim() === second.trim();
}

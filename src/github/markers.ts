import { createHash } from "node:crypto";

/**
 * A comment of ours starts with a marker. These are stored in users' pull requests, so every later release
 * must still recognise them. `id` keeps two uses of the action in one repository apart.
 */

export function summaryMarker(id: string): string {
  return `<!-- curldown:summary:${id} -->`;
}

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

/** GitHub trims bodies, and its editor saves them with CRLF. */
export function isSameBody(first: string | null | undefined, second: string): boolean {
  return first?.replaceAll("\r\n", "\n").trim() === second.trim();
}

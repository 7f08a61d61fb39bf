import { escapeHtml } from "../render/html/escape.js";
import type { Snapshot } from "../snapshot/snapshot.js";

/** The address of a line in a file, or undefined where there is none to give. */
export type LineAddress = (path: string, line: number) => string | undefined;

/** Both sides of a change: a removed page is only in the base. */
export interface Links {
  base: LineAddress;
  head: LineAddress;
}

export const NO_LINKS: Links = { base: () => undefined, head: () => undefined };

/** Addresses on GitHub for the files of a commit. `plain=1` shows markdown as source, which has line anchors. */
export function addressesIn(repositoryUrl: string, commit: string, snapshot: Snapshot): LineAddress {
  const encode = (name: string): string =>
    encodeURIComponent(name).replace(
      /[()'!*]/g,
      (mark) => `%${mark.charCodeAt(0).toString(16).toUpperCase()}`,
    );
  return (path, line) =>
    snapshot.kindOf(path) === "file"
      ? `${repositoryUrl}/blob/${commit}/${path.split("/").map(encode).join("/")}?plain=1#L${line}`
      : undefined;
}

export function link(markdown: string, address: string | undefined): string {
  if (address === undefined) return markdown;
  // At the start of a line, `[text]:` would define a link and show nothing, even if the colon is in a code span.
  return `${markdown.includes("]:") ? "\u200b" : ""}[${markdown}](${address})`;
}

/** Inside `<summary>`, where markdown is not read. */
export function htmlLink(html: string, address: string | undefined): string {
  return address === undefined ? html : `<a href="${escapeHtml(address)}">${html}</a>`;
}

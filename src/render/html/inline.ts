import type { Reference } from "../../document/references.js";
import type { Font, Run } from "../../document/runs.js";
import { escapeHtml } from "./escape.js";

/** The address of a page that exists. */
export type HrefOf = (reference: Reference) => string | undefined;

export interface Targets {
  hrefOf: HrefOf;
  /** For a link to an anchor or to a neighbouring page's source. */
  hrefOfPageLink(url: string): string | undefined;
}

/** Any other relative link is left out too: it points into the source tree, and would be dead in the site. */
const SAFE_URL = /^(?:(?:https?|ftps?):\/\/|mailto:)/i;
const BARE_URL = /(\bhttps?:\/\/[^\s<>"']{0,2000}[\w/=#])/;
const TAGS: Record<Font, [string, string]> = {
  R: ["", ""],
  I: ["<em>", "</em>"],
  B: ["<strong>", "</strong>"],
  BI: ["<strong><em>", "</em></strong>"],
};

export function link(href: string | undefined, html: string): string {
  return href === undefined ? html : `<a href="${escapeHtml(href)}">${html}</a>`;
}

function withBareLinks(text: string): string {
  return text
    .split(BARE_URL)
    .map((part, index) => link(index % 2 ? part : undefined, escapeHtml(part)))
    .join("");
}

function runHtml(
  { text, font, isCode, isBreak, reference, url }: Run,
  { hrefOf, hrefOfPageLink }: Targets,
): string {
  if (isBreak) return "<br>";
  const href =
    url && SAFE_URL.test(url)
      ? url
      : ((url && hrefOfPageLink(url)) ?? (reference && hrefOf(reference))) || undefined;
  if (isCode) return link(href, `<code>${escapeHtml(text)}</code>`);
  const [open, close] = TAGS[font];
  return open + (href || url ? link(href, escapeHtml(text)) : withBareLinks(text)) + close;
}

export function runsHtml(runs: readonly Run[], targets: Targets): string {
  return runs.map((run) => runHtml(run, targets)).join("");
}

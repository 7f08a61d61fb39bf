import { rememberLast } from "../../base/last-result-cache.js";
import type { ParsedPage } from "../../document/page.js";
import { PrintedText } from "../../document/printed-text.js";
import { offers } from "../../document/reader.js";
import { type Reference, referenceIn, splitReference } from "../../document/references.js";
import { allBlocks, plainText } from "../../document/runs.js";
import type { Inline, Position } from "../../document/tree.js";
import { type FieldValue, fieldValues } from "../machinery/line-fixes.js";
import type { RuleOptions } from "../rule.js";

/** A reference, and where the page makes it. */
export interface Mention extends Reference, Position {
  /** Set for an entry of `See-also`. */
  listed: FieldValue | undefined;
  /** It stands in a SEE ALSO section that the page writes out, having no header for it. */
  isInSeeAlso?: boolean;
}

const SPACED_REFERENCE = /(?<![\w.+*-])(\w[\w.+-]{0,100}) \((\d[A-Za-z]{0,8})\)/g;

/** `isLoose` adds the forms of pages that are a web site too: [`name`(3)](name.3.html). */
function collect(nodes: readonly Inline[], mentions: Mention[], isLoose: boolean): void {
  nodes.forEach((node, index) => {
    let reference = referenceIn(node);
    const isMarked = node.kind === "emphasis" || node.kind === "strong";
    if (isMarked || (isLoose && node.kind === "link" && /^[^:]*\.html\b/.test(node.url)))
      collect(node.children, mentions, isLoose);
    if (isMarked || (isLoose && node.kind === "code")) {
      // Man pages traditionally set only the name in a font: **name**(3).
      const next = nodes[index + 1];
      const section = next?.kind === "text" ? /^\(\d[a-z]*\)/.exec(next.text)?.[0] : undefined;
      if (section) reference = splitReference(plainText([node]) + section);
    }
    if (!reference || /[*<]/.test(reference.name)) return;
    const { line, column } = node;
    mentions.push({ name: reference.name, section: reference.section, line, column, listed: undefined });
  });
}

/** Under SEE ALSO, `name (3)` with a space is a reference too. */
function seeAlsoMentions(nodes: readonly Inline[], page: ParsedPage): Mention[] {
  const mentions: Mention[] = [];
  collect(nodes, mentions, true);
  const printed = new PrintedText(offers(page, "roff") ? [nodes] : []);
  for (const { 1: name = "", 2: section = "", index } of printed.text.matchAll(SPACED_REFERENCE))
    mentions.push({ name, section, ...printed.positionAt(index), listed: undefined });
  return mentions.map((mention) => ({ ...mention, isInSeeAlso: true }));
}

export const mentionsIn = rememberLast((page: ParsedPage): Mention[] => {
  const mentions: Mention[] = [];
  for (const listed of fieldValues(page, "See-also")) {
    const reference = splitReference(listed.text);
    const { line, column } = listed;
    if (reference) mentions.push({ name: reference.name, section: reference.section, line, column, listed });
  }
  const isLoose = !offers(page, "curldown-header") && offers(page, "whole-page");
  let isInSeeAlso = false;
  for (const block of allBlocks(page.blocks)) {
    if (!("content" in block)) continue;
    if (block.kind === "section")
      isInSeeAlso = !offers(page, "curldown-header") && /^SEE ALSO$/i.test(plainText(block.content).trim());
    if (isInSeeAlso) for (const mention of seeAlsoMentions(block.content, page)) mentions.push(mention);
    else if (block.content.length > 1 || block.content[0]?.kind !== "text")
      collect(block.content, mentions, isLoose);
  }
  return mentions;
});

export function isExternal({ name, section }: Reference, options: RuleOptions): boolean {
  return (options.externalPages ?? []).some((entry) => {
    const listed = splitReference(entry) ?? { name: entry, section };
    const pattern = listed.name.replace(/[^\w*]/g, "\\$&").replaceAll("*", ".*");
    return listed.section === section && new RegExp(`^${pattern}$`).test(name);
  });
}

/** `curl_x`, `libcurl-x` and `CURLOPT_X` are curl's own. `curlftpfs` is another project, and `curl(1)` is made by another tool. */
export function hasOwnPrefix(name: string, page: ParsedPage): boolean {
  const lower = name.toLowerCase();
  return page.referencePrefixes.some((prefix) => {
    const start = [prefix, `lib${prefix}`].find((candidate) => lower.startsWith(candidate));
    return (
      start !== undefined && (/[_-]$/.test(start) || /^[A-Z]*[_-]|^[A-Z][a-z]/.test(name.slice(start.length)))
    );
  });
}

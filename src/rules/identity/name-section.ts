import { rememberLast } from "../../base/last-result-cache.js";
import type { ParsedPage, Section } from "../../document/page.js";
import { offers } from "../../document/reader.js";
import { isNameHeading } from "../../document/references.js";
import { plainText } from "../../document/runs.js";
import type { Block } from "../../document/tree.js";
import { isForScript } from "../machinery/page-generation.js";
import type { RuleOptions } from "../rule.js";

export interface NameSection {
  heading: Section;
  /** Those with something in them. */
  blocks: Block[];
}

/** NAME, or a first section that is NAME in another language. */
export const nameSectionOf = rememberLast(({ sections, blocks }: ParsedPage): NameSection | undefined => {
  const heading =
    sections.find(({ title }) => title === "NAME") ??
    sections.slice(0, 1).find(({ title }) => isNameHeading(title));
  if (!heading) return undefined;
  const start = blocks.findIndex(({ kind, line }) => kind === "section" && line === heading.line) + 1;
  let end = start;
  while (end < blocks.length && blocks[end]?.kind !== "section") end++;
  return {
    heading,
    blocks: blocks.slice(start, end).filter(({ kind }) => kind !== "space" && kind !== "outdent"),
  };
});

export function textIn(block: Block): string {
  if (block.kind === "verbatim") return block.lines.join("\n");
  return block.kind === "paragraph" ? plainText(block.content) : "";
}

/** Whether the page's typographic dashes reach `whatis` as `\(en` or `\(em`, which it takes for hyphens. */
export function hasReadableDashes(page: ParsedPage, { line, endLine }: Block, options: RuleOptions): boolean {
  if (!offers(page, "roff")) return !isForScript(page, options) && !options.exact;
  return page.lines.slice(line - 1, endLine).some((text) => /\\[([](?:e[mn]|hy|mi)|\\\*[([]--/.test(text));
}

/** The hyphen between names and summary, as the page's source should have it. */
export function separatorIn(page: ParsedPage): string {
  return offers(page, "roff") ? "\\-" : "-";
}

/** Roff and pandoc pages follow no one convention: `TIDE-OPEN` and `tide_open(3)` both name `tide_open`. */
export function looseName(name: string): string {
  return name
    .normalize()
    .toLowerCase()
    .replace(/\(\w*\)$/, "")
    .replaceAll("-", "_");
}

export function looseWordsIn(text: string): string[] {
  return text
    .split(/[\s,;/:|]+/)
    .filter(Boolean)
    .map(looseName);
}

/** Whether the build fills part of a name in, so that nobody can tell what it will be. */
export function hasVariable(name: string): boolean {
  return /@\w+@|\$[{(]\w|%\w+%|__[a-z]\w*__/i.test(name);
}

/** Every word of the NAME section, loosely spelt. */
export function wordsInName(page: ParsedPage): string[] {
  return (nameSectionOf(page)?.blocks ?? []).flatMap((block) => looseWordsIn(textIn(block)));
}

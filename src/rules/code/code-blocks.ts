/** Finds a page's C, in any format. */
import { rememberLast } from "../../base/last-result-cache.js";
import { namesOf, type ParsedPage } from "../../document/page.js";
import { plainText } from "../../document/runs.js";
import type { Verbatim } from "../../document/tree.js";
import { type Facts, mayDescribeC } from "../../facts/facts.js";
import { isSystemHeader } from "../../facts/finding/header-kinds.js";
import type { Headers } from "../../facts/headers.js";
import { type PageCode, readWrittenCode, type WrittenCode } from "../../facts/page-code.js";
import type { SourceFile } from "../../facts/place.js";
import { isTemplate } from "../machinery/conventions.js";
import { asTyped, type Excerpt, excerptOf, type Leaf, leavesOf } from "./excerpt.js";

export type Part = "synopsis" | "example" | "other";
type WithFacts = { facts: Facts } | undefined;

/** The usual heading, its translations, and what some projects write in its place. */
const SYNOPSIS =
  /^(?:\S+ )?(?:S[YI]NOPS[IY]S|SYNOPSES|PROTOTYPES?)\b|^(?:C |FUNCTION )?(?:SYNTAX|SPECIFICATION|DECLARATIONS?|SIGNATURES?)$|^(?:ÜBERSICHT|SINOSSI|SINOPSE|SKŁADNIA|ОБЗОР|СИНТАКСИС|書式|概要)$/;

/** Pages on commands, and a template, describe no C. */
export function describesCode(page: ParsedPage): boolean {
  return mayDescribeC(page) && !isTemplate(page);
}

export interface SectionText {
  /** In capitals. */
  title: string;
  part: Part;
  leaves: Leaf[];
}

/** The blocks of each section. None for a page that describes no C. */
export const sectionsOf = rememberLast((page: ParsedPage): SectionText[] => {
  if (!describesCode(page)) return [];
  const sections = [{ title: "" }, ...page.sections].map((section): SectionText => {
    const title = section.title.trim().replace(/:$/, "").toUpperCase();
    const part = SYNOPSIS.test(title) ? "synopsis" : title.startsWith("EXAMPLE") ? "example" : "other";
    return { title, part, leaves: [] };
  });
  let next = 0;
  for (const leaf of leavesOf(page.blocks)) {
    while ((page.sections[next]?.line ?? Infinity) < leaf.block.line) next++;
    if (leaf.block.kind !== "section") sections[next]?.leaves.push(leaf);
  }
  return sections;
});

export type CodeLeaf = Leaf & { block: Verbatim };

export function isCode(leaf: Leaf): leaf is CodeLeaf {
  return leaf.block.kind === "verbatim" && /^\{?\.?(?:c|h|cpp|c\+\+|)\}?$/i.test(leaf.block.language);
}

/** The blocks that may hold C, by the section that they stand in. */
export const codeLeavesOf = rememberLast((page: ParsedPage): Record<Part, CodeLeaf[]> => {
  const parts: Record<Part, CodeLeaf[]> = { synopsis: [], example: [], other: [] };
  for (const { part, leaves } of sectionsOf(page)) {
    for (const leaf of leaves) if (isCode(leaf)) parts[part].push(leaf);
  }
  return parts;
});

export const codeBlocksOf = rememberLast((page: ParsedPage): Record<Part, Verbatim[]> => {
  const blocksIn = (part: Part): Verbatim[] => codeLeavesOf(page)[part].map(({ block }) => block);
  return { synopsis: blocksIn("synopsis"), example: blocksIn("example"), other: blocksIn("other") };
});

/** Its first parameter must look declared, or `Using demo_open(path)` would pass. */
const WHOLE_PROTOTYPE = /^\w[\w *]{0,200}[ *]\w+ ?\(\s?(?:void\b|\w+[ *]{1,4}\w).{0,1000}\);?$/s;

/** A page on many functions may head the part on each with its prototype, as a heading or as a list's term. */
export function isPrototypeHeading({ block, isTerm }: Leaf): boolean {
  if (!("content" in block) || (block.kind === "paragraph" && !isTerm)) return false;
  return WHOLE_PROTOTYPE.test(asTyped(plainText(block.content)).trim());
}

/** All the text of the SYNOPSIS. Prototypes may stand in its paragraphs, and prose in its code. */
export const synopsisTextOf = rememberLast((page: ParsedPage): Excerpt => {
  const leaves = sectionsOf(page).flatMap((section) => (section.part === "synopsis" ? section.leaves : []));
  return excerptOf(
    page,
    leaves.filter((leaf) => leaf.block.kind !== "subheading" || isPrototypeHeading(leaf)),
  );
});

export function headersFor(page: ParsedPage, neighbours: WithFacts): Headers | undefined {
  return describesCode(page) ? neighbours?.facts.headersFor(page.path) : undefined;
}

/** Code that knows its places in the page. */
export type InPage<Code> = Code & { file: Excerpt };

const lastSynopsis = rememberLast(
  (_page: ParsedPage): { headers?: Headers | undefined; code?: InPage<WrittenCode> } => ({}),
);

/** What the SYNOPSIS declares, with or without headers in the project. */
export function writtenSynopsisOf(page: ParsedPage, headers: Headers | undefined): InPage<WrittenCode> {
  const last = lastSynopsis(page);
  if (!last.code || last.headers !== headers) {
    const file = synopsisTextOf(page);
    [last.headers, last.code] = [headers, Object.assign(readWrittenCode(file, headers), { file })];
  }
  return last.code;
}

/** Where else than in the headers that were read a page's functions may be declared. */
export function elsewhereFor(page: ParsedPage, facts: Facts): PageCode["elsewhere"] {
  const included = [...facts.includedBy(page.path)];
  if (included.some(([path, header]) => !header && !isSystemHeader(path))) return "missing-header";
  const isSystem =
    included.length > 0 ? included.every(([, header]) => !header) : /^2/.test(page.meta.section);
  return isSystem ? "system" : undefined;
}

const heldSynopsis = rememberLast((page: ParsedPage) =>
  rememberLast((facts: Facts): InPage<PageCode> | undefined => {
    const headers = headersFor(page, { facts });
    if (!headers) return undefined;
    const promisedBy = (name: string): SourceFile | undefined => {
      const included = [...facts.includedBy(page.path).values()];
      return included.every(Boolean) && namesOf(page).includes(name) ? included.at(-1) : undefined;
    };
    return { headers, elsewhere: elsewhereFor(page, facts), promisedBy, ...writtenSynopsisOf(page, headers) };
  }),
);

/** Undefined in a project without headers. */
export function synopsisCodeOf(page: ParsedPage, neighbours: WithFacts): InPage<PageCode> | undefined {
  return neighbours && heldSynopsis(page)(neighbours.facts);
}

export function hasWord(text: string, word: string): boolean {
  for (let at = word ? text.indexOf(word) : -1; at >= 0; at = text.indexOf(word, at + word.length)) {
    if (!/\w/.test(text.charAt(at - 1) + text.charAt(at + word.length))) return true;
  }
  return false;
}

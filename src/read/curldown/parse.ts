import { emptyLog } from "../../document/body-log.js";
import { Budget } from "../../document/budget.js";
import { silencesAtTop } from "../../document/comments.js";
import { type Dialect, referencePrefixes } from "../../document/dialect.js";
import {
  type GeneratedName,
  generatedBlocks,
  PLACEHOLDERS,
  placeholderGrowth,
  placeholderSize,
} from "../../document/generated-sections.js";
import { findSection, type Page, type ParsedPage, type Section, withBody } from "../../document/page.js";
import { plainText } from "../../document/runs.js";
import { linesOf } from "../../document/source.js";
import type { Block } from "../../document/tree.js";
import { applyFonts } from "./fonts/apply-fonts.js";
import { parseBlocks } from "./markdown/block-tree.js";

function placeholderName(title: string): GeneratedName | undefined {
  return title === "%PROTOCOLS%" ? "PROTOCOLS" : title === "%AVAILABILITY%" ? "AVAILABILITY" : undefined;
}

function impliedProtocolsLine(page: Page, sections: Section[]): number | undefined {
  const { source, protocols, addedIn } = page.meta;
  if (source !== "libcurl" || protocols.length === 0 || addedIn !== "") return undefined;
  if (sections.some(({ title }) => title === "PROTOCOLS" || placeholderName(title))) return undefined;
  return findSection({ sections }, "EXAMPLE")?.line;
}

/** Throws a PageError for a page that cannot be read. */
export function parsePage(page: Page, dialect: Dialect): ParsedPage {
  const lines = linesOf(page.source);
  const log = emptyLog();
  const { text } = page.source;
  const budget = new Budget(text.length);
  for (const { values } of page.header.entries) budget.spendMarkup(values.length);
  const context = { referencePrefixes: referencePrefixes(page.meta.project, dialect), log, env: { budget } };
  if (text.includes("<!--")) log.silences = silencesAtTop(lines, page.header.endLine);
  const blocks: Block[] = [];
  const sections: Section[] = [];
  for (const block of parseBlocks(lines, page.header.endLine, context)) {
    const title = block.kind === "section" ? plainText(block.content).trim() : undefined;
    if (title !== undefined) sections.push({ title, line: block.line });
    const name = title && placeholderName(title);
    if (name) {
      budget.line = block.line;
      budget.spendGrowth(placeholderSize(page.meta), PLACEHOLDERS);
      blocks.push(...generatedBlocks(name, page.meta, block.line));
    } else blocks.push(block);
  }
  if (page.meta.fonts) applyFonts(blocks, page.meta.fonts, lines);
  // The exact style works from the lines, and may find more placeholders than the tree has.
  new Budget(text.length).spendGrowth(placeholderGrowth(text, page.meta), PLACEHOLDERS);
  const impliedLine = impliedProtocolsLine(page, sections);
  if (impliedLine) {
    const index = blocks.findIndex((block) => block.line === impliedLine);
    blocks.splice(index, 0, ...generatedBlocks("PROTOCOLS", page.meta, impliedLine));
  }
  return withBody(page, log, {
    lines,
    blocks,
    sections,
    referencePrefixes: context.referencePrefixes,
    impliedProtocolsLine: impliedLine,
  });
}

import { emptyLog } from "../../../document/body-log.js";
import { Budget } from "../../../document/budget.js";
import { silencesAtTop } from "../../../document/comments.js";
import { type Dialect, referencePrefixes } from "../../../document/dialect.js";
import { type Page, type ParsedPage, type Section, withBody } from "../../../document/page.js";
import { isNameHeading } from "../../../document/references.js";
import { plainText } from "../../../document/runs.js";
import { linesOf } from "../../../document/source.js";
import type { Block } from "../../../document/tree.js";
import { parseBlocks } from "../markdown/block-tree.js";
import { outlineOf } from "./headings.js";
import { summaryIn } from "./read-page.js";
import { asCommonMark } from "./source-lines.js";

/** pandoc prints footnotes and marks struck text, and keeps the words inside HTML. */
const HANDLED = new Set(["footnote", "strikethrough", "other-html"]);
const PANDOC_SLIPS = new Set(["unspaced-heading", "heading-below-text", "bare-tag"]);

function madeSection(title: string, text: string, line: number): Block[] {
  const block = (kind: "section" | "paragraph", words: string): Block => {
    return {
      kind,
      content: [{ kind: "text", text: words, line, column: 1 }],
      line,
      endLine: line,
      generated: true,
    };
  };
  return [block("section", title), block("paragraph", text)];
}

/** NAME may have a paragraph for each function. `lexgrog` reads on after a paragraph macro, but not after an empty line. */
function partNameEntries(blocks: readonly Block[]): void {
  let isInName = false;
  for (const block of blocks) {
    if (block.kind === "section") isInName = isNameHeading(plainText(block.content));
    else if (isInName && block.kind === "space") block.kind = "outdent";
  }
}

function sectionsIn(blocks: readonly Block[]): Section[] {
  return blocks.flatMap((block) =>
    // `# Synopsis` is as usual here as `# SYNOPSIS`, which is what rules look for.
    block.kind === "section"
      ? { title: plainText(block.content).trim().toUpperCase(), line: block.line }
      : [],
  );
}

/** Throws a PageError for a page that cannot be read. */
export function parsePandocPage(page: Page, dialect: Dialect): ParsedPage {
  const lines = linesOf(page.source);
  const { endLine, entries } = page.header;
  const outline = outlineOf(lines, endLine);
  const log = emptyLog();
  log.silences = silencesAtTop(lines, endLine);
  const prefixes = referencePrefixes(page.meta.project, dialect);
  const env = { budget: new Budget(page.source.text.length), pandoc: { sectionLevel: outline.sectionLevel } };
  const body = asCommonMark(lines);
  if (outline.title) body.fill("", outline.title.index, outline.title.endIndex + 1);
  const written = parseBlocks(body, endLine, { referencePrefixes: prefixes, log, env });
  const sections = sectionsIn(written);
  partNameEntries(written);

  const summary = summaryIn(outline);
  // ronn has none of pandoc's pitfalls, and takes `<file>` for a variable.
  const isSound = (kind: string): boolean =>
    HANDLED.has(kind) || (summary !== undefined && PANDOC_SLIPS.has(kind));
  log.constructs = log.constructs.filter(({ kind }) => !isSound(kind));
  const name = summary && outline.title ? madeSection("NAME", summary, outline.title.index + 1) : [];
  const authors = entries.filter(({ key }) => key === "author").flatMap(({ values }) => values);
  const namesAuthors = authors.length === 0 || sections.some(({ title }) => /^AUTHORS?$/.test(title));
  const credit = namesAuthors ? [] : madeSection("AUTHORS", authors.join("; "), lines.length);
  return withBody(page, log, {
    lines,
    blocks: [...name, ...written.slice(written[0]?.kind === "space" ? 1 : 0), ...credit],
    sections: [...sectionsIn(name), ...sections],
    referencePrefixes: prefixes,
  });
}

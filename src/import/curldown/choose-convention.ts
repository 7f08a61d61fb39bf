import { allBlocks, plainText } from "../../document/runs.js";
import type { Block } from "../../document/tree.js";
import { usualStyle } from "../../read/curldown/fonts/code-fonts.js";
import { type Convention, MAN_PAGES, type NamedFont } from "../../read/curldown/fonts/convention.js";
import { faultsOf, type Painted, paintedOf, stanzasOf } from "./fence-words.js";
import { fontsIn, type Mention, mentionsIn } from "./implied-fonts.js";
import { linesOf, oneLineOf, type TextLine } from "./lines.js";

const PROTOTYPE_FONTS = [
  { prototypes: "B", parameters: "I" },
  { prototypes: "B", parameters: "I", stars: "I" },
  { prototypes: "B", parameters: "B" },
  { prototypes: "R", parameters: "R" },
  { prototypes: "R", parameters: "I" },
  { prototypes: "B", parameters: "R" },
  { prototypes: "R", parameters: "I", names: "B" },
  { prototypes: "R", parameters: "R", names: "B" },
] as const;

/** A roman name needs an escape under the convention, which is worse than the marks that the others are spared. */
const ROMAN_WEIGHT = 4;

function usualFont(mentions: readonly Mention[], subject: Mention["subject"]): NamedFont {
  const count = (font: NamedFont): number =>
    mentions.filter((mention) => mention.subject === subject && mention.font === font).length;
  const font = count("I") > count("B") ? "I" : "B";
  return count(font) >= ROMAN_WEIGHT * count("R") ? font : "R";
}

/** Under `bold tags`, a tag with no bold in it can have no roman either. */
function allowsBoldTags(tag: TextLine): boolean {
  const fonts = fontsIn(tag);
  return fonts.has("B") || !fonts.has("R");
}

function prototypeFonts(code: readonly { painted: Painted; isSynopsis: boolean }[]): Partial<Convention> {
  const synopsis = code.filter(({ isSynopsis }) => isSynopsis);
  const blocks =
    synopsis.length > 0
      ? synopsis
      : code.filter(({ painted }) => painted.fonts.some((font) => font && font !== "R"));
  // Structures and examples beside the prototypes have fonts of their own.
  const samples = blocks
    .flatMap(({ painted }) => stanzasOf(painted))
    .filter(({ code }) => /[(#]/.test(code) && !code.includes("{"));
  const faults = PROTOTYPE_FONTS.map((fonts) =>
    samples.reduce((sum, stanza) => sum + faultsOf(stanza, "prototype", { ...MAN_PAGES, ...fonts }), 0),
  );
  return PROTOTYPE_FONTS[faults.indexOf(Math.min(...faults))] ?? {};
}

/** The convention that leaves the fewest marks in the page. Where the page does not say, it is man-pages(7)'s. */
export function chooseConvention(blocks: readonly Block[]): Convention {
  const [tags, prose]: [TextLine[], TextLine[]] = [[], []];
  const code: { painted: Painted; isSynopsis: boolean }[] = [];
  const headerCells: TextLine[] = [];
  let sectionTitle = "";
  for (const block of allBlocks(blocks)) {
    if (block.kind === "section") sectionTitle = plainText(block.content).trim();
    else if (block.kind === "item") tags.push(oneLineOf(block.content, block.line));
    else if (block.kind === "definitions")
      for (const { term } of block.items) tags.push(oneLineOf(term.content, term.line));
    else if (block.kind === "table" && !block.headless)
      for (const { content, line } of block.rows[0] ?? []) headerCells.push(oneLineOf(content, line));
    else if (block.kind === "paragraph") for (const line of linesOf(block.content)) prose.push(line);
    else if (block.kind === "verbatim" && block.language === "c")
      code.push({ painted: paintedOf(block), isSynopsis: usualStyle(sectionTitle, "c") === "prototype" });
  }
  const mentions = prose.flatMap(mentionsIn);
  const count = (font: string): number =>
    prose.reduce((sum, { spans }) => sum + spans.filter((span) => span.font === font).length, 0);
  return {
    ...MAN_PAGES,
    references: usualFont(mentions, "references"),
    functions: usualFont(mentions, "functions"),
    tags: tags.every(allowsBoldTags) ? "B" : "R",
    code: count("C") > 0 || tags.some((tag) => fontsIn(tag).has("C")) ? "R" : "I",
    headers: headerCells.every((cell) => [...fontsIn(cell)].every((font) => font === "B")) ? "B" : "R",
    ...prototypeFonts(code),
  };
}

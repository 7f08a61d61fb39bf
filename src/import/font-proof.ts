import { allBlocks, type Font, type Run, toRuns } from "../document/runs.js";
import type { Block } from "../document/tree.js";

interface Word {
  text: string;
  /** A letter for each of its UTF-16 units. */
  fonts: string;
  line: number;
}

const LETTERS: Record<Font, string> = { R: "R", I: "I", B: "B", BI: "X" };

function runsIn(block: Block, base: Font): Pick<Run, "text" | "font" | "line">[] {
  if (block.kind === "verbatim")
    return (
      block.styled?.flatMap((line) => toRuns(line)) ?? [
        { text: block.lines.join(" "), font: "R", line: block.line },
      ]
    );
  if (!("content" in block)) return [];
  const runs = toRuns(block.content, base);
  const isHeading = block.kind === "section" || block.kind === "subheading";
  return isHeading ? runs.map((run) => (run.font === "R" ? { ...run, font: "B" } : run)) : runs;
}

/** `headerFont` is what the header of a table adds to its cells. Those from roff have their fonts already. */
function wordsIn(blocks: readonly Block[], headerFont: Font): Word[] {
  const words: Word[] = [];
  const headerCells = new Set<Block>();
  for (const block of allBlocks(blocks)) {
    if (block.kind === "table" && !block.headless)
      for (const cell of block.rows[0] ?? []) headerCells.add(cell);
    for (const { text, font, line } of runsIn(block, headerCells.has(block) ? headerFont : "R")) {
      for (const word of text.normalize().match(/\S+/g) ?? [])
        words.push({ text: word, fonts: LETTERS[font].repeat(word.length), line });
    }
  }
  return words;
}

/** The words of the original that the rebuilt page has in another font. Empty if the two differ in their text. */
export function wordsInOtherFonts(
  original: readonly Block[],
  rebuilt: readonly Block[],
): Pick<Word, "text" | "line">[] {
  const [before, after] = [wordsIn(original, "R"), wordsIn(rebuilt, "B")];
  const joined = (words: readonly Word[], part: "text" | "fonts"): string =>
    words.map((word) => word[part]).join("");
  if (joined(before, "text") !== joined(after, "text")) return [];
  const fonts = joined(after, "fonts");
  let offset = 0;
  return before.filter((word) => {
    offset += word.text.length;
    return !fonts.startsWith(word.fonts, offset - word.text.length);
  });
}

import { allBlocks, type Font, toRuns } from "../document/runs.js";
import type { Block } from "../document/tree.js";

interface Word {
  text: string;
  /** A letter for each of its UTF-16 units. */
  fonts: string;
  line: number;
}

const LETTERS: Record<Font, string> = { R: "R", I: "I", B: "B", BI: "X" };

/** Headings are bold whatever they were written in, so they are left out. */
function wordsIn(blocks: readonly Block[]): Word[] {
  const words: Word[] = [];
  const headerCells = new Set<Block>();
  for (const block of allBlocks(blocks)) {
    if (block.kind === "table" && !block.headless)
      for (const cell of block.rows[0] ?? []) headerCells.add(cell);
    const lines =
      block.kind === "verbatim"
        ? (block.styled ??
          block.lines.map((text) => [{ kind: "text" as const, text, line: block.line, column: 1 }]))
        : (block.kind === "paragraph" || block.kind === "item") && !headerCells.has(block)
          ? [block.content]
          : [];
    for (const { text, font, line } of lines.flatMap((content) => toRuns(content))) {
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
): { text: string; line: number }[] {
  const [before, after] = [wordsIn(original), wordsIn(rebuilt)];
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

import { eastAsianWidth } from "get-east-asian-width";

/** roff's tab stops are half an inch apart. */
const TAB_WIDTH = 5;

/** How many terminal columns the text takes. */
export function widthOf(text: string): number {
  if (/^[ -~]*$/.test(text)) return text.length;
  let width = 0;
  for (const character of text.replace(/[\p{Mn}\p{Me}\p{Cf}]/gu, "")) {
    width += eastAsianWidth(character.codePointAt(0) ?? 0);
  }
  return width;
}

/** `start` is the column at which the text begins. */
export function expandTabs(line: string, start = 0): string {
  let width = start;
  return line.replace(/[^\t]+|\t/g, (piece) => {
    const text = piece === "\t" ? " ".repeat(TAB_WIDTH - (width % TAB_WIDTH)) : piece;
    width += widthOf(text);
    return text;
  });
}

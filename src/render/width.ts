import { eastAsianWidth } from "get-east-asian-width";

/** How many terminal columns the text takes. */
export function widthOf(text: string): number {
  if (/^[ -~]*$/.test(text)) return text.length;
  let width = 0;
  for (const character of text.replace(/[\p{Mn}\p{Me}\p{Cf}]/gu, ""))
    width += eastAsianWidth(character.codePointAt(0) ?? 0);
  return width;
}

export function expandTabs(line: string): string {
  let width = 0;
  return line.replace(/[^\t]+|\t/g, (piece) => {
    const text = piece === "\t" ? " ".repeat(8 - (width % 8)) : piece;
    width += widthOf(text);
    return text;
  });
}

/** Takes the marks off what a page's `Fonts` sets by itself. */
import { findReferences } from "../../document/references.js";
import { FUNCTION_NAME } from "../../read/curldown/fonts/apply-fonts.js";
import type { Convention } from "../../read/curldown/fonts/convention.js";
import { append, type Font, type Span, type TextLine } from "./lines.js";

/** A `name(3)` or a `name()` whose brackets are roman, and whose name is in one font. */
export interface Mention {
  subject: "references" | "functions";
  font: Font;
  start: number;
  /** Where its bracket opens. */
  nameEnd: number;
}

/** The text of a line, and a font for each of its characters. A link is one character that belongs to no word. */
function flattened(spans: readonly Span[]): { text: string; fonts: Font[] } {
  let text = "";
  const fonts: Font[] = [];
  for (const span of spans) {
    const piece = span.url === undefined ? span.text : "\0";
    text += piece;
    for (let index = 0; index < piece.length; index++) fonts.push(span.font);
  }
  return { text, fonts };
}

export function mentionsIn({ spans }: TextLine): Mention[] {
  if (!spans.some(({ text }) => text.includes("("))) return [];
  const { text, fonts } = flattened(spans);
  const mentions: Mention[] = [];
  const add = (subject: Mention["subject"], start: number, name: string, brackets: number): void => {
    const nameEnd = start + name.length;
    const font = fonts[start] ?? "R";
    const isUniform = fonts
      .slice(start, nameEnd + brackets)
      .every((each, index) => each === (index < name.length ? font : "R"));
    // An escape would split the name, and marks that end just before it are hard to read.
    const needsMarks =
      /^_|_$|\*|\W_|_\W/.test(name) || (fonts[start - 1] === font && text[start - 1] !== " ");
    if (isUniform && (font === "R" || !needsMarks)) mentions.push({ subject, font, start, nameEnd });
  };
  for (const { index, name, section } of findReferences(text))
    add("references", index, name, section.length + 2);
  for (const { index, 0: name } of text.matchAll(FUNCTION_NAME)) add("functions", index, name, 2);
  return mentions;
}

/** A name in the convention's font goes bare. A roman one has its bracket escaped, so that it is not taken for such. */
export function withoutImpliedFonts(line: TextLine, convention: Convention): TextLine {
  const mentions = mentionsIn(line).filter(
    ({ subject, font }) => convention[subject] !== "R" && (font === "R" || font === convention[subject]),
  );
  if (mentions.length === 0) return line;
  const { fonts } = flattened(line.spans);
  for (const { font, start, nameEnd } of mentions) {
    if (font === "R") fonts[nameEnd] = "escaped";
    else fonts.fill("R", start, nameEnd);
  }
  const spans: Span[] = [];
  let offset = 0;
  for (const span of line.spans) {
    if (span.url !== undefined) append(spans, span);
    else
      for (const [index, text] of span.text.split("").entries())
        append(spans, { text, font: fonts[offset + index] ?? "R" });
    offset += span.url === undefined ? span.text.length : 1;
  }
  return { ...line, spans };
}

export function fontsIn({ spans }: TextLine): Set<Font> {
  return new Set(spans.filter(({ text }) => text.trim() !== "").map(({ font }) => font));
}

/** Under `bold tags`, a tag needs its bold marked only if some of it is roman. */
export function tagWithoutImpliedFonts(tag: TextLine, convention: Convention): TextLine {
  if (convention.tags !== "B") return withoutImpliedFonts(tag, convention);
  return fontsIn(tag).has("R") ? tag : withoutBold(tag);
}

export function withoutBold(line: TextLine): TextLine {
  const spans: Span[] = [];
  for (const span of line.spans) append(spans, span.font === "B" ? { ...span, font: "R" } : span);
  return { ...line, spans };
}

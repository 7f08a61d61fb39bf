import { type Font, textOf } from "../curldown/runs.js";
import type { Document } from "../curldown/tree.js";
import { layOut, wordsOf } from "../render/layout.js";

/** A word, a line of code, or the break before a passage. */
export interface Token {
  kind: "word" | "line" | "break";
  text: string;
  /** The word's fonts, or the passage's indent. */
  style: string;
}

export type Sections = Map<string, Token[]>;

export const FRAME = "Top and bottom lines";
export const PREFACE = "Before the first section";
const FONT_NAMES: Record<Font, string> = { R: "plain", I: "italic", B: "bold", BI: "bold italic" };

/** The page as its reader meets it, by heading, with no trace of how its source was wrapped. */
export function sectionsOf(document: Document): Sections {
  let tokens: Token[] = [];
  const { title, section, source } = document.meta;
  const frame: Token[] = `${title}(${section}) ${source}`
    .split(" ")
    .map((text) => ({ kind: "word", text, style: "" }));
  const sections = new Map([
    [FRAME, frame],
    [PREFACE, tokens],
  ]);
  for (const passage of layOut(document)) {
    const text = textOf(passage.runs);
    if (passage.kind === "heading") {
      tokens = sections.get(text) ?? [];
      sections.set(text, tokens);
    }
    tokens.push({ kind: "break", text: "", style: String(passage.indent) });
    if (passage.kind === "verbatim") {
      for (const line of text.split("\n")) tokens.push({ kind: "line", text: line.trimEnd(), style: "" });
    } else if (passage.kind !== "heading") {
      for (const { parts, breaks } of wordsOf(passage)) {
        if (breaks > 0) tokens.push({ kind: "break", text: "", style: "line" });
        const fonts = parts
          .map(({ font }) => FONT_NAMES[font])
          .filter((font, at, all) => font !== all[at - 1]);
        const style = fonts.length > 1 ? fonts.filter((font) => font !== "plain") : fonts;
        tokens.push({ kind: "word", text: textOf(parts), style: style.join(" and ") });
      }
    }
  }
  return sections;
}

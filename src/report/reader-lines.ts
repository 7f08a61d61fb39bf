import { type Font, textOf } from "../document/runs.js";
import type { Document } from "../document/tree.js";
import { INDENT, layOut, type Passage, wordsOf } from "../render/layout.js";

/** A word, or the punctuation after one. In code, also a run of spaces. */
export interface Word {
  text: string;
  font: string;
  /** No space is to be put before it. */
  isAttached: boolean;
}

/** A whole paragraph, or one line of code. */
export interface ReaderLine {
  isCode: boolean;
  indent: number;
  words: Word[];
}

/** A line whose words are made when asked for. Most lines never change, and their words would outweigh the page. */
export interface LazyLine extends Omit<ReaderLine, "words"> {
  words(): Word[];
}

export type Sections = Map<string, LazyLine[]>;

export const TOP_AND_BOTTOM = "Top and bottom lines";
export const PREFACE = "Before the first section";
const FONT_NAMES: Record<Font, string> = { R: "plain", I: "italic", B: "bold", BI: "bold italic" };
const LINE_BREAK: Word = { text: "↵", font: "plain", isAttached: false };
const LIST_MARKER = /^(?:•|\d+\.)$/;

const attached = (text: string): Word => ({ text, font: "plain", isAttached: true });

/** A closing comma or full stop stands alone, so that adding to a list does not mark the word before. */
function splitWord(text: string, font: string): Word[] {
  const end = text.length > 1 && /[,.;:]$/.test(text) ? -1 : undefined;
  const word = { text: text.slice(0, end), font, isAttached: false };
  return end ? [word, attached(text.slice(end))] : [word];
}

/** Equal for words that a reader cannot tell apart. */
export function keyOfWord({ text, font, isAttached }: Word): string {
  return `${font} ${isAttached} ${text}`;
}

export function proseLine(text: string): LazyLine {
  return {
    isCode: false,
    indent: 0,
    words: () => (text.match(/\S+/g) ?? []).flatMap((word) => splitWord(word, "plain")),
  };
}

function proseWords(passage: Passage): Word[] {
  return wordsOf(passage).flatMap(({ parts, breaks }) => {
    const fonts = [...new Set(parts.map(({ font }) => FONT_NAMES[font]))];
    // The full stop after an italic word is no second font.
    const named = fonts.length > 1 ? fonts.filter((font) => font !== "plain") : fonts;
    const words = splitWord(textOf(parts), named.join(" and "));
    return breaks > 0 ? [LINE_BREAK, ...words] : words;
  });
}

/** Only letters and digits have a font: nobody can tell a bold space or comma. */
function codeLines({ runs, indent }: Passage): LazyLine[] {
  const fonts =
    runs.length > 1 || runs[0]?.font !== "R"
      ? runs.flatMap(({ text, font }) => Array<Font>(text.length).fill(font))
      : [];
  let end = 0;
  return textOf(runs)
    .split("\n")
    .map((line) => {
      const start = end;
      end += line.length + 1;
      const words = (): Word[] =>
        Array.from(line.trimEnd().matchAll(/\s+|([\p{L}\p{M}\p{N}_]+)|./gsu), (match) => ({
          text: match[0],
          font: FONT_NAMES[(match[1] && fonts[start + match.index]) || "R"],
          isAttached: true,
        }));
      return { isCode: true, indent, words };
    });
}

/** The page as its reader meets it, by heading, with no trace of how its source was wrapped. */
export function sectionsOf(document: Document): Sections {
  const { title, section, source, volume = "", date = "" } = document.meta;
  let lines: LazyLine[] = [];
  const sections = new Map([
    [TOP_AND_BOTTOM, [proseLine(`${title}(${section}) ${volume} ${source} ${date}`)]],
    [PREFACE, lines],
  ]);
  let listItem: LazyLine | undefined;
  for (const passage of layOut(document)) {
    const { kind } = passage;
    // A subsection's title counts as a line of its section, so that it compares equal in every format.
    const indent = kind === "heading" && passage.indent > 0 ? INDENT : passage.indent;
    const text = textOf(passage.runs);
    if (kind === "heading" && indent === 0) {
      lines = sections.get(text) ?? [];
      sections.set(text, lines);
    } else if (kind === "verbatim") {
      for (const line of codeLines(passage)) lines.push(line);
    } else if (listItem && kind === "text") {
      const marker = listItem.words;
      listItem.words = () => marker().concat(proseWords(passage));
    } else lines.push({ isCode: false, indent, words: () => proseWords(passage) });
    listItem = kind === "label" && LIST_MARKER.test(text) ? lines.at(-1) : undefined;
  }
  return sections;
}

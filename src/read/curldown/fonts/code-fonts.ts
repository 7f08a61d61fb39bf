/** Fonts in fenced code. Markdown has no marks there, so they come from words after the fence's language. */
import { type Convention, fontNamed, type NamedFont } from "./convention.js";

export const CODE_STYLES = ["plain", "prototype", "bold", "italic", "italic-terms", "bold-terms"] as const;
export type CodeStyle = (typeof CODE_STYLES)[number];

/** `italic="size"`: wherever those words stand in the block, they are in that font. */
export interface Phrase {
  font: NamedFont;
  text: string;
  /** `italic:2="size"` means only the second place where that text stands, be it inside a word. */
  occurrence?: number | undefined;
}

/** Each takes a pass over the block. */
export const MAX_PHRASES = 32;

const FENCE_WORD = /([\w-]+)(?::(\d+))?(?:="([^"]*)"|='([^']*)')?/g;
const C_TOKEN = /\/\*[\s\S]*?(?:\*\/|$(?!\n))|\/\/.*|^[ \t]*#[ \t]*include.*|\w+|\S/gm;
const BASIC_TYPE = /^(?:void|char|short|int|long|float|double|signed|unsigned|bool|const|volatile|restrict)$/;
const BEFORE_TYPE = /^(?:struct|union|enum)$/;

/** `words` is what follows the fence's language. Words that are not ours may be meant for another tool. */
export function readFenceWords(words: string): { style: CodeStyle | undefined; phrases: Phrase[] } {
  let style: CodeStyle | undefined;
  const phrases: Phrase[] = [];
  for (const [, name = "", number, double, single] of words.matchAll(FENCE_WORD)) {
    const [font, text] = [fontNamed(name), double ?? single];
    if (text === undefined) style = CODE_STYLES.find((known) => known === name) ?? style;
    else if (font && text !== "" && phrases.length < MAX_PHRASES)
      phrases.push({ font, text, occurrence: number ? Number(number) : undefined });
  }
  return { style, phrases };
}

/** A parameter's name is the last word before its comma, its bracket or the end of the list, unless that is a type. */
function paintPrototypes(code: string, fonts: NamedFont[], { names, parameters, stars }: Convention): void {
  /** For each open bracket, whether it holds a function pointer's parameters, where a word alone is a type. */
  const open: boolean[] = [];
  let name: RegExpExecArray | undefined;
  let [previous, earlier] = ["", ""];
  for (const token of code.matchAll(C_TOKEN)) {
    const { 0: text, index } = token;
    if (/^\/[*/]/.test(text)) {
      fonts.fill("R", index, index + text.length);
      continue;
    }
    if (name && ",)[".includes(text)) {
      fonts.fill(parameters, name.index, name.index + name[0].length);
      for (let at = name.index - 1; stars === "I" && code[at] === "*"; at--) fonts[at] = stars;
    }
    if (names !== "R" && open.length === 0 && /^[A-Za-z_]/.test(text) && !BASIC_TYPE.test(text)) {
      if (/^ ?\((?!\*)/.test(code.slice(index + text.length, index + text.length + 3)))
        fonts.fill(names, index, index + text.length);
    }
    if (text === "(") open.push(previous === ")");
    else if (text === ")") open.pop();
    else if (text === ";") open.length = 0;
    const isAlone = previous === "(" || previous === ",";
    const isType =
      BASIC_TYPE.test(text) ||
      BEFORE_TYPE.test(previous) ||
      (isAlone && (open.at(-1) || text.endsWith("_t")));
    // In `int (*hook)(void)`, the name in the first brackets is what is declared.
    const isDeclared = open.length === 1 && earlier === "(" && previous === "*";
    name = open.length > 0 && /^[A-Za-z_]/.test(text) && !isType && !isDeclared ? token : undefined;
    [earlier, previous] = [previous, text];
  }
}

/** A term is the first word of a line that is set in no further than any other. */
function paintTerms(code: string, fonts: NamedFont[], font: NamedFont): void {
  const starts = [...code.matchAll(/^([ \t]*)\S+/gm)];
  const margin = starts.reduce((least, [, indent = ""]) => Math.min(least, indent.length), code.length);
  for (const { 0: text, 1: indent = "", index } of starts) {
    if (indent.length === margin) fonts.fill(font, index + margin, index + text.length);
  }
}

/** Every place where the text stands in the code. */
export function occurrencesOf(text: string, code: string): number[] {
  const places: number[] = [];
  for (let at = code.indexOf(text); at >= 0; at = code.indexOf(text, at + text.length)) places.push(at);
  return places;
}

export function placesOf({ text, occurrence }: Phrase, code: string): number[] {
  const places = occurrencesOf(text, code);
  if (occurrence !== undefined) return places.slice(occurrence - 1, occurrence);
  const isInWord = (at: number): boolean => /^\w\w$/.test(code.slice(Math.max(0, at - 1), at + 1));
  return places.filter((at) => !isInWord(at) && !isInWord(at + text.length));
}

/** The font of each UTF-16 unit of the code. A later phrase overrides an earlier one. */
export function paintCode(
  code: string,
  style: CodeStyle,
  phrases: readonly Phrase[],
  convention: Convention,
): NamedFont[] {
  const base = style === "prototype" ? convention.prototypes : (fontNamed(style) ?? "R");
  const fonts = new Array<NamedFont>(code.length).fill(base);
  if (style === "prototype") paintPrototypes(code, fonts, convention);
  if (style.endsWith("-terms")) paintTerms(code, fonts, style === "bold-terms" ? "B" : "I");
  for (const phrase of phrases) {
    for (const at of placesOf(phrase, code)) fonts.fill(phrase.font, at, at + phrase.text.length);
  }
  return fonts;
}

/** The style of a block whose fence names none. */
export function usualStyle(sectionTitle: string, language: string): CodeStyle {
  return sectionTitle.toUpperCase() === "SYNOPSIS" && language.toLowerCase() === "c" ? "prototype" : "plain";
}

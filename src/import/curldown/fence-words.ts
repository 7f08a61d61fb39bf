/** Finds the fewest words for a fence that give its code the fonts that it had. */
import { toRuns } from "../../document/runs.js";
import type { Verbatim } from "../../document/tree.js";
import {
  CODE_STYLES,
  type CodeStyle,
  MAX_PHRASES,
  type Phrase,
  paintCode,
  placesOf,
} from "../../read/curldown/fonts/code-fonts.js";
import { type Convention, FONT_WORDS, type NamedFont } from "../../read/curldown/fonts/convention.js";

/** Code, and the font of each of its UTF-16 units. Spaces have none. */
export interface Painted {
  code: string;
  fonts: (NamedFont | undefined)[];
}

export interface Fit {
  style: CodeStyle;
  phrases: Phrase[];
}

/** A longer one is no help to whoever edits the block. */
const LONGEST_PHRASE = 80;

export function paintedOf({ lines, styled }: Verbatim): Painted {
  const fonts: Painted["fonts"] = [];
  for (const [index, line] of lines.entries()) {
    const start = fonts.length;
    for (const { text, font } of toRuns(styled?.[index] ?? [])) {
      for (const unit of text.split("")) fonts.push(/\s/.test(unit) ? undefined : font === "BI" ? "B" : font);
    }
    fonts.length = start + line.length;
    fonts.push(undefined);
  }
  return { code: lines.join("\n"), fonts };
}

/** The parts of a block between its empty lines, and where each starts. */
export function stanzasOf({ code, fonts }: Painted): (Painted & { start: number })[] {
  return Array.from(code.matchAll(/.+(?:\n.+)*/g), ({ 0: text, index }) => ({
    code: text,
    fonts: fonts.slice(index, index + text.length),
    start: index,
  }));
}

export function faultsOf({ code, fonts }: Painted, style: CodeStyle, convention: Convention): number {
  const given = paintCode(code, style, [], convention);
  return given.reduce((sum, font, at) => sum + Number((fonts[at] ?? font) !== font), 0);
}

/** Of styles that do equally well, `preferred` wins. */
export function bestStyle(painted: Painted, preferred: CodeStyle, convention: Convention): CodeStyle {
  let [best, fewest] = [preferred, faultsOf(painted, preferred, convention)];
  const hasBrackets = /\w ?\(/.test(painted.code) && /\);?$/m.test(painted.code);
  for (const style of fewest > 0 ? CODE_STYLES : []) {
    if (style === "prototype" && !hasBrackets) continue;
    const faults = faultsOf(painted, style, convention);
    if (faults < fewest) [best, fewest] = [style, faults];
  }
  return best;
}

/** Texts that hold the character at `at`: its word, that with a neighbour, and all of its line that shares its font. */
function phrasesAround({ code, fonts }: Painted, at: number): string[] {
  const reach = (from: number, step: 1 | -1, goesOn: (index: number) => boolean): number => {
    let edge = from;
    const isInLine = (index: number): boolean => (code[index] ?? "\n") !== "\n";
    while (Math.abs(edge - at) < LONGEST_PHRASE && isInLine(edge + step) && goesOn(edge + step)) edge += step;
    return edge;
  };
  const isAlike = (index: number): boolean => fonts[index] === fonts[at];
  const isSpace = (index: number): boolean => fonts[index] === undefined;
  const edges = (step: 1 | -1): number[] => {
    const word = reach(at, step, isAlike);
    const neighbour = reach(reach(word, step, isSpace), step, (index) => !isSpace(index));
    return [
      reach(at, step, (index) => isAlike(index) && /\w/.test(code.charAt(index))),
      word,
      neighbour,
      reach(at, step, (index) => isAlike(index) || isSpace(index)),
    ];
  };
  const texts = edges(-1).flatMap((start) => edges(1).map((end) => code.slice(start, end + 1).trim()));
  return [...new Set(texts)]
    .filter((text) => text.length <= LONGEST_PHRASE && !/[`\\]|".*'|'.*"/.test(text))
    .sort((first, second) => first.length - second.length);
}

export function fit(painted: Painted, preferred: CodeStyle, convention: Convention): Fit {
  const { code, fonts } = painted;
  const style = bestStyle(painted, preferred, convention);
  const given = paintCode(code, style, [], convention);
  const gainOf = ({ font, text }: Phrase): number => {
    let gain = 0;
    for (const start of placesOf(text, code)) {
      for (let at = start; at < start + text.length; at++)
        if (fonts[at]) gain += Number(fonts[at] === font) - Number(fonts[at] === given[at]);
    }
    return gain;
  };
  const phrases: Phrase[] = [];
  for (
    let at = 0, tries = 0;
    at < code.length && tries < 2 * MAX_PHRASES && phrases.length < MAX_PHRASES;
    at++
  ) {
    const font = fonts[at];
    if (!font || font === given[at]) continue;
    tries++;
    let [best, most]: [Phrase | undefined, number] = [undefined, 0];
    for (const text of phrasesAround(painted, at)) {
      const gain = gainOf({ font, text });
      if (gain > most) [best, most] = [{ font, text }, gain];
    }
    if (!best) {
      while (fonts[at + 1] === font) at++;
      continue;
    }
    phrases.push(best);
    for (const start of placesOf(best.text, code)) given.fill(font, start, start + best.text.length);
    // It may have spoilt an earlier place.
    at = -1;
  }
  return { style, phrases };
}

export function spellFit({ style, phrases }: Fit, usual: CodeStyle): string[] {
  const words = phrases.map(
    ({ font, text }) => `${FONT_WORDS[font]}=${text.includes('"') ? `'${text}'` : `"${text}"`}`,
  );
  return style === usual ? words : [style, ...words];
}

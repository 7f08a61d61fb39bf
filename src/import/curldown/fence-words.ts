/** Finds the fewest words for a fence that give its code the fonts that it had. */
import { toRuns } from "../../document/runs.js";
import type { Verbatim } from "../../document/tree.js";
import {
  CODE_STYLES,
  type CodeStyle,
  MAX_PHRASES,
  occurrencesOf,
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

/** Where phrases that hold the character at `at` could start and end: at its word, at spaces, or where its font does. */
function stretchesAround({ code, fonts }: Painted, at: number): [start: number, end: number][] {
  const isAlike = (index: number): boolean => fonts[index] === fonts[at] && !/[`\\]/.test(code.charAt(index));
  const tests = [
    (index: number): boolean => isAlike(index) && /\w/.test(code.charAt(index)),
    isAlike,
    (index: number): boolean => isAlike(index) || code[index] === " ",
  ];
  const edges = (step: 1 | -1): number[] => [
    ...new Set(
      tests.map((goesOn) => {
        let edge = at;
        while (Math.abs(edge - at) < LONGEST_PHRASE && goesOn(edge + step)) edge += step;
        while (code[edge] === " ") edge -= step;
        return edge;
      }),
    ),
  ];
  return edges(-1).flatMap((start) => edges(1).map((end): [number, number] => [start, end + 1]));
}

/** The phrase that mends the character at `at`, and most others, and spoils none. */
function phraseFor(
  painted: Painted,
  given: readonly NamedFont[],
  at: number,
  font: NamedFont,
): Phrase | undefined {
  const { code, fonts } = painted;
  const gainOf = (phrase: Phrase): number => {
    const places = placesOf(phrase, code);
    let gain = places.some((start) => start <= at && at < start + phrase.text.length) ? 0 : -code.length;
    for (const start of places) {
      for (let index = start; index < start + phrase.text.length; index++) {
        if ((fonts[index] ?? font) !== font) return 0;
        gain += Number(fonts[index] === font && given[index] !== font);
      }
    }
    return gain;
  };
  const stretches = stretchesAround(painted, at)
    .map(([start, end]) => ({ start, text: code.slice(start, end) }))
    .filter(({ text }) => !/[`\\]|".*'|'.*"/.test(text))
    .sort((first, second) => first.text.length - second.text.length);
  // A number goes out of date when the block is edited, so it comes last.
  const phrases: Phrase[] = [
    ...stretches.map(({ text }) => ({ font, text })),
    ...stretches.map(({ start, text }) => ({
      font,
      text,
      occurrence: occurrencesOf(text, code).indexOf(start) + 1,
    })),
  ];
  const gains = phrases.map(gainOf);
  const most = Math.max(0, ...gains);
  return most > 0 ? phrases[gains.indexOf(most)] : undefined;
}

function fitFrom(style: CodeStyle, painted: Painted, convention: Convention): Fit {
  const { code, fonts } = painted;
  const given = paintCode(code, style, [], convention);
  const phrases: Phrase[] = [];
  for (let at = 0, tries = 0; at < code.length && tries < MAX_PHRASES; at++) {
    const font = fonts[at];
    if (!font || font === given[at]) continue;
    tries++;
    const phrase = phraseFor(painted, given, at, font);
    if (!phrase) continue;
    phrases.push(phrase);
    for (const start of placesOf(phrase, code)) given.fill(font, start, start + phrase.text.length);
  }
  return { style, phrases };
}

/** The style that gets most letters right can still need more words than the preferred one. */
export function fit(painted: Painted, preferred: CodeStyle, convention: Convention): Fit {
  const best = fitFrom(bestStyle(painted, preferred, convention), painted, convention);
  if (best.style === preferred || best.phrases.length === 0) return best;
  const usual = fitFrom(preferred, painted, convention);
  const given = paintCode(painted.code, preferred, usual.phrases, convention);
  const isRight = given.every((font, at) => (painted.fonts[at] ?? font) === font);
  return isRight && usual.phrases.length <= best.phrases.length ? usual : best;
}

export function spellFit({ style, phrases }: Fit, usual: CodeStyle): string[] {
  const words = phrases.map(({ font, text, occurrence }) => {
    const quote = text.includes('"') ? "'" : '"';
    return `${FONT_WORDS[font]}${occurrence ? `:${occurrence}` : ""}=${quote}${text}${quote}`;
  });
  return style === usual ? words : [style, ...words];
}

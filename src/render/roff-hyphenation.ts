/** Keeps groff from splitting the words that readers copy, or search for. */

/** What shows that a word is a symbol, an option, a path or an address. It is looked for in roff. */
const SYMBOL_SIGN =
  /[_/@=\0]|[.:](?<=\w.)\w|::|\((?<=\w.)|[A-Z](?:(?<=[a-z\d].)|[A-Z]{3})|\d(?<=[A-Za-z].)|\\(?<![\w-].)-/;
/** From the sign to the word's end. The group is the word up to and with the sign. */
const SIGNED_WORD = new RegExp(`(?:${SYMBOL_SIGN.source})(?<=([^ \\n]*))([^ \\n]*)`, "g");
/** Not counting those of a font code. No formatter hyphenates fewer. */
const FOUR_LETTERS = /[A-Za-z]{4}(?<!(?:\\|\\f)....)/;
/** Stands for "this word is code" until the guards are set. Escaped text cannot hold it. */
export const CODE_MARK = "\0";

const ESCAPES = /\\(?:f\(BI|f.|\(..|\[\w+\]|&)/g;
const NOT_PRINTED = /\\(?:f\(BI|f.|\(.|\[\w+|[&%]|(?=-))/g;

/** `\%` at the very start of a word keeps groff from hyphenating it. Anywhere else it invites a hyphen. */
export function guardSymbols(roff: string): string {
  let guarded = "";
  let done = 0;
  for (let sign = SIGNED_WORD.exec(roff); sign; sign = SIGNED_WORD.exec(roff)) {
    const word = `${sign[1]}${sign[2]}`;
    const end = SIGNED_WORD.lastIndex;
    const isSymbol = word.includes("_") || SYMBOL_SIGN.test(word.replace(ESCAPES, ""));
    if (!isSymbol || !FOUR_LETTERS.test(word)) continue;
    guarded += `${roff.slice(done, end - word.length)}\\%${word}`;
    done = end;
  }
  return guarded + roff.slice(done);
}

/** A line of a terminal holds 71 characters, and one of print about this many capitals. */
const SHORTEST_LINE = 64;

/** A quick test, which skips along the text nearly a line at a time. */
function hasLineWithOneSpace(text: string): boolean {
  for (let start = 0; start + SHORTEST_LINE <= text.length; ) {
    const secondLast = text.lastIndexOf(" ", text.lastIndexOf(" ", start + SHORTEST_LINE - 1) - 1);
    if (secondLast <= start) return true;
    start = secondLast + 1;
  }
  return false;
}

/** Whether a word may be left alone on its line, because the next is too long to join it. groff warns of those. */
export function cannotBeJustified(text: string): boolean {
  if (!hasLineWithOneSpace(text)) return false;
  const lengths = text.split(/\s+/).map((word) => word.replace(NOT_PRINTED, "").length);
  return lengths.some((length, index) => length + 1 + (lengths[index + 1] ?? 0) > SHORTEST_LINE);
}

/** Whether a word of this roff is wider than `room` columns. */
export function hasWiderWord(roff: string, room: number): boolean {
  if (roff.length <= room || (room >= SHORTEST_LINE && !hasLineWithOneSpace(roff))) return false;
  return roff.split(/\s+/).some((word) => word.length > room && word.replace(NOT_PRINTED, "").length > room);
}

/** Nothing this long is a word of the language, so no hyphen belongs in it. */
export function guardWideWords(roff: string): string {
  return roff.replace(/\S+/g, (word) =>
    word.length > SHORTEST_LINE / 2 && !/^(?:\\%|")/.test(word) ? `\\%${word}` : word,
  );
}

/**
 * A word that is wider than the line stays whole, so that it can be pasted. groff would warn of each, and packagers'
 * checks count that as a fault. This takes the one warning, number 4, out of those that are on.
 */
export const ALLOW_WIDE_WORDS = ".if \\n(.g .warn \\n[.warn]-(\\n[.warn]/4%2*4)";

/** Keeps groff from splitting the words that readers copy, or search for. */

/** What shows that a word is a symbol, an option, a path or an address. It is looked for in roff. */
const SYMBOL_SIGN = /[_/@=]|\w[.:]\w|::|\w\(|[a-z\d][A-Z]|[A-Z]{4}|[A-Za-z]\d|(?<![\w-])\\-|\0/g;
/** Not counting those of a font code. No formatter hyphenates fewer. */
const FOUR_LETTERS = /(?<!\\|\\f)[A-Za-z]{4}/;
/** Stands for "this word is code" until the guards are set. Escaped text cannot hold it. */
export const CODE_MARK = "\0";

const NOT_PRINTED = /\\(?:f\(BI|f.|\(.|\[\w+|[&%]|(?=-))/g;
const LONG_WORD = /(?<!\S)\S{32}/;
/** No line holds a longer word, in any medium. It may break after a slash, with no hyphen. */
const LONGEST_WHOLE_WORD = 90;

/** `\%` at the very start of a word keeps groff from hyphenating it. Anywhere else it invites a hyphen. */
export function guardSymbols(roff: string): string {
  let guarded = "";
  let done = 0;
  SYMBOL_SIGN.lastIndex = 0;
  for (let sign = SYMBOL_SIGN.exec(roff); sign; sign = SYMBOL_SIGN.exec(roff)) {
    let start = sign.index;
    let end = start;
    while (start > 0 && roff[start - 1] !== " " && roff[start - 1] !== "\n") start--;
    while (end < roff.length && roff[end] !== " " && roff[end] !== "\n") end++;
    const word = roff.slice(start, end);
    const isSymbol =
      !word.includes("\\") || word.replace(/\\(?:f\(BI|f.|\(..|\[\w+\]|&)/g, "").search(SYMBOL_SIGN) >= 0;
    SYMBOL_SIGN.lastIndex = end;
    if (!isSymbol || !FOUR_LETTERS.test(word)) continue;
    const isTooLong =
      word.length > LONGEST_WHOLE_WORD && word.replace(NOT_PRINTED, "").length > LONGEST_WHOLE_WORD;
    guarded += `${roff.slice(done, start)}\\%${isTooLong ? word.replace(/\w\/(?=\w)/g, "$&\\:\\%") : word}`;
    done = end;
  }
  return guarded + roff.slice(done);
}

/** A line of a terminal holds 71 characters, and one of print about this many capitals. */
const SHORTEST_LINE = 64;

/** Whether a word may be left alone on its line, because the next is too long to join it. groff warns of those. */
export function cannotBeJustified(text: string): boolean {
  if (!LONG_WORD.test(text)) return false;
  const lengths = text.split(/\s+/).map((word) => word.replace(NOT_PRINTED, "").length);
  return lengths.some((length, index) => length + 1 + (lengths[index + 1] ?? 0) > SHORTEST_LINE);
}

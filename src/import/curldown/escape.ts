/** Backslashes for text that markdown would otherwise read as marks, and for no other. */

export const PUNCTUATION = /[\p{P}\p{S}]/u;

/** What lies after a piece of text, in the same paragraph, that could close a mark which it opens. */
export type Closers = Set<string>;

const SPECIAL = /[\\`<>]|\*+|_+|~+|\](?=\()|&(?=#?\w{1,32};)/g;
const MAX_ADDRESS = 300;
const isSpace = (character: string): boolean => character === "" || /\s/.test(character);
const isWordy = (character: string): boolean => !isSpace(character) && !PUNCTUATION.test(character);

export function escapeAll(text: string): string {
  return text.replace(/[!-/:-@[-`{-~]/g, "\\$&");
}

export interface Surroundings {
  /** The characters on either side, marks included; "" at the edge of a line. */
  before: string;
  after: string;
  isInEmphasis: boolean;
  /** On the same line, where cd2nroff would pair any star with its marks. */
  hasLaterEmphasis: boolean;
  suitsCd2nroff: boolean;
}

/** A paragraph's pieces must come last to first, so that `closers` knows of all that follows. */
export function escapeText(text: string, around: Surroundings, closers: Closers): string {
  if (text.search(SPECIAL) < 0) return text;
  const pieces: string[] = [];
  let end = text.length;
  for (const { 0: run, index } of [...text.matchAll(SPECIAL)].reverse()) {
    const mark = run.charAt(0);
    const before = text[index - 1] ?? around.before;
    const after = text[index + run.length] ?? around.after;
    let isNeeded = true;
    if ("*_~".includes(mark)) {
      const isInWord = mark === "_" && isWordy(before) && isWordy(after);
      const opens = !isSpace(after) && !isInWord && !(mark === "_" && isWordy(before));
      const closes = !isSpace(before) && !isInWord && !(mark === "_" && isWordy(after));
      const meetsMarks =
        mark === "*" && (before === "*" || after === "*" || (around.isInEmphasis && (opens || closes)));
      // `check` takes a star before a word for emphasis that was never closed.
      const looksUnclosed = mark === "*" && !around.suitsCd2nroff && !isWordy(before) && /\w/.test(after);
      const pairsInScript = mark === "*" && around.suitsCd2nroff && around.hasLaterEmphasis;
      isNeeded = meetsMarks || (opens && (closers.has(mark) || looksUnclosed || pairsInScript));
      if (closes && !isNeeded) closers.add(mark);
    }
    // To cd2nroff, `\*` starts the name of a string.
    const needsSpan =
      mark === "*" && around.suitsCd2nroff && !around.isInEmphasis && !/[*`]/.test(before + after);
    pieces.push(
      text.slice(index + run.length, end),
      !isNeeded ? run : needsSpan ? `\`${run}\`` : escapeAll(run),
    );
    end = index;
  }
  return text.slice(0, end) + pieces.reverse().join("");
}

/** GitHub links a bare address up to the next space, and would show any marks in it. `rest` is what follows the text. */
export function guardAddresses(escaped: string, rest: string): string {
  return escaped.replace(/:\/\//g, (sign, at: number) => {
    const [address = ""] = (escaped.slice(at, at + MAX_ADDRESS) + rest).split(/[\s<]/, 1);
    return /[\\`]|\*[^*.,:;!?)]/.test(address) ? `\\${sign}` : sign;
  });
}

/** Keeps a line of prose from starting a heading, list, rule, table, fence or definition. */
export function guardLineStart(line: string, isFirst: boolean): string {
  if (
    /^(?:#+(?: |$)|##|[-+*:~](?: |$)|~~~|[-=_*|: ]+$)/.test(line) ||
    (isFirst && /^\[[^\]]*\]:/.test(line))
  ) {
    return `\\${line}`;
  }
  return line.replace(isFirst ? /^(\d{1,9})([.)])(?= |$)/ : /^(0*1)([.)])(?= )/, "$1\\$2");
}

/**
 * When `*` and `_` are emphasis. The dialect is stricter than CommonMark, because man pages are full of
 * pointers, globs and prefixes: `char *`, `"*"`, `CURLOPT_*`, `__FILE__`.
 */

/** Marks in a paragraph's text, from `start` up to `end`. */
export interface Marks {
  start: number;
  end: number;
}

/** What stands between an opener and a closer. */
export interface Enclosed {
  hasLineBreak: boolean;
  hasSpace: boolean;
  hasLetter: boolean;
}

const LETTER = /[\p{L}\p{N}]/u;
const WRAPPERS = new Set(['""', "''", "()", "[]"]);

export function isLetter(character: string): boolean {
  return character < "\x80" ? /[A-Za-z0-9]/.test(character) : LETTER.test(character);
}

/** The edge of the text counts as a space. */
function isSpace(character: string): boolean {
  return character === "" || character === " " || character === "\n" || character === "\t";
}

/** `"*"` and `(*)` name the character itself. */
export function isQuoted(text: string, run: Marks): boolean {
  return WRAPPERS.has(text.charAt(run.start - 1) + text.charAt(run.end));
}

export function canOpen(text: string, run: Marks): boolean {
  const before = text.charAt(run.start - 1);
  const after = text.charAt(run.end);
  if (isSpace(after)) return false;
  if (text[run.start] === "_") return !isLetter(before) && run.end - run.start <= 2;
  if (isLetter(after) || after === "_") return true;
  if (run.end - run.start > 1) {
    return !/[,)]/.test(after) || /^[,)]\*\*/.test(text.slice(run.end, run.end + 3));
  }
  return !isLetter(before) && before !== "_" && !/[,);]/.test(after);
}

export function canClose(text: string, opener: Marks, run: Marks, inside: Enclosed): boolean {
  const before = text.charAt(run.start - 1);
  const after = text.charAt(run.end);
  const isStrong = opener.end - opener.start === 2;
  const standsApart = !isLetter(text.charAt(opener.start - 1)) && !isLetter(after);

  if (text[run.start] === "_") {
    const endsPrefix =
      after === "*" ? text[opener.start - 1] !== "*" : inside.hasSpace && /[A-Z]/.test(before);
    return (
      standsApart && !isSpace(before) && !endsPrefix && inside.hasLetter && (!isStrong || inside.hasSpace)
    );
  }
  // `**SSL ***` is how curl's pages write a pointer type in bold.
  if (isStrong) {
    return isSpace(before) ? !inside.hasLineBreak && !isLetter(after) : standsApart || !inside.hasLineBreak;
  }
  if (isSpace(before) || !inside.hasLetter || (before === "_" && inside.hasSpace)) return false;
  if (standsApart) return true;
  const isWordLike = isLetter(text.charAt(opener.end)) && (isLetter(before) || before === ")");
  return isWordLike && !inside.hasLineBreak && run.start - opener.end > 1;
}

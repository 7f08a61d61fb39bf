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
  // Not inside a path, an address or a glob.
  const startsWord = isSpace(before) || /[([{"'*_>`\u2013-\u201f]/.test(before);
  if (text[run.start] === "_") return startsWord && run.end - run.start <= 2;
  if (isLetter(after) || after === "_") return true;
  if (run.end - run.start > 1) {
    return !/[,)]/.test(after) || /^[,)]\*\*/.test(text.slice(run.end, run.end + 3));
  }
  return startsWord && before !== "_" && !/[,);]/.test(after);
}

function canCloseUnderscore(text: string, opener: Marks, run: Marks, inside: Enclosed): boolean {
  const before = text.charAt(run.start - 1);
  const isGlob =
    (text[run.end] === "*" && text[opener.start - 1] !== "*") || (before === "*" && text[opener.end] !== "*");
  const endsPrefix = inside.hasSpace && /[A-Z]/.test(before);
  const isIdentifier = opener.end - opener.start === 2 && !inside.hasSpace;
  return (
    !isSpace(before) &&
    !isLetter(text.charAt(run.end)) &&
    inside.hasLetter &&
    !isGlob &&
    !endsPrefix &&
    !isIdentifier
  );
}

/** `*OPT_**` and `*const char **`: italics, then a star. */
export function canCloseBeforeStar(text: string, opener: Marks, run: Marks): boolean {
  const inside = run.start - opener.end < 80 ? text.slice(opener.end, run.start) : "";
  return /^(?:(?:const|struct|unsigned) )*\w\w+ ?$/.test(inside) && !isLetter(text.charAt(run.end));
}

export function canClose(text: string, opener: Marks, run: Marks, inside: Enclosed): boolean {
  if (text[run.start] === "_") return canCloseUnderscore(text, opener, run, inside);
  const first = text.charAt(opener.end);
  const before = text.charAt(run.start - 1);
  const after = text.charAt(run.end);
  const standsApart = !isLetter(text.charAt(opener.start - 1)) && !isLetter(after);
  // `**SSL ***` is how curl's pages write a pointer type in bold.
  if (opener.end - opener.start === 2) {
    return isSpace(before) ? !inside.hasLineBreak && !isLetter(after) : standsApart || !inside.hasLineBreak;
  }
  const isGlob = (inside.hasSpace && /[_/]/.test(before)) || (/[./]/.test(first) && /[./]/.test(before));
  if (isSpace(before) || !inside.hasLetter || isGlob) return false;
  if (standsApart) return true;
  const isWordLike = isLetter(first) && (isLetter(before) || before === ")");
  return isWordLike && !inside.hasLineBreak && run.start - opener.end > 1;
}

/** Man pages are full of pointers, globs and products, whose stars and underscores are no emphasis. */
import type { Delimiter } from "markdown-it";
import type { InlineRule, InlineState, PlacedToken } from "./states.js";

/** `**SSL ***` and `*const char **`. CommonMark closes nothing after a space. */
const POINTER_TYPE =
  /(?<![\w*])(?:(\*\*)(\w[\w ]{0,60} )\*\*|(\*)((?:(?:const|struct|unsigned) )*\w{2,60} )\*)(?=\*{1,2}(?![\w*]))/y;

/** curl's way to write a pointer type in bold or italics: the emphasis, and then the pointer's star. */
export const pointerType: InlineRule = (state, isProbing) => {
  POINTER_TYPE.lastIndex = state.pos;
  const match = !isProbing && POINTER_TYPE.exec(state.src);
  if (!match || POINTER_TYPE.lastIndex >= state.posMax) return false;
  const token = state.push("plain_emphasis", "", 0);
  token.markup = match[1] ?? "*";
  token.content = match[2] ?? match[4] ?? "";
  state.pos = state.pendingStart = POINTER_TYPE.lastIndex;
  for (; state.src[state.pos] === "*"; state.pos++) state.pending += "*";
  return true;
};

/** The characters around a pair of marks, and the start of what is between them. */
interface Pair {
  before: string;
  first: string;
  inside: string;
  last: string;
  after: string;
}

const QUOTES = ['""', "''", "()", "[]"];
const MACRO =
  /^_?(?:FILE|LINE|DATE|TIME|FUNCTION|STDC|GNUC|APPLE|func|attribute|[A-Z]+[_\d][A-Z\d_]*[A-Z\d])_?$/;

function areStarsCode({ before, first, inside, last, after }: Pair): boolean {
  const hasSpace = /\s/.test(inside);
  // "*" names the character, and (char *) is a cast.
  const isNamed = QUOTES.includes(before + first) || QUOTES.includes(last + after) || /[,);]/.test(first);
  const isGlob = (hasSpace && /[_/]/.test(last)) || /^[./]{2}$/.test(first + last);
  const isBetweenWords = /^[\w)][\w(]$/.test(before + after);
  const isProduct = isBetweenWords && (hasSpace || inside.length === 1 || /\d/.test(before + after));
  return isNamed || isGlob || isProduct || /^\d\d$/.test(last + after);
}

/**
 * Whether emphasis has an operand against each side, as in `width*height*depth` and `x**2 + y**2`. `open` and `close`
 * are its innermost stars.
 */
export function isFormula(source: string, open: number, close: number, stars: number): boolean {
  if (!/^[A-Za-z\d)\]][A-Za-z\d(]$/.test(source.charAt(open - stars) + source.charAt(close + stars)))
    return false;
  // Bold letters inside a word spell out a short option: e**x**tract.
  return stars === 1 || /\d/.test(source.charAt(open + 1) + source.charAt(close + stars));
}

function areUnderscoresCode({ before, first, inside, last, after }: Pair): boolean {
  const isMacro = (before === "_" || first === "_") && MACRO.test(inside);
  const joinsPrefixes = /\s/.test(inside) && /^[A-Z]{2}$/.test(first + last) && /[a-z]/.test(inside);
  const endsInGlob = (after === "*" && before !== "*") || (last === "*" && first !== "*");
  return isMacro || joinsPrefixes || endsInGlob;
}

/** `***n**` is `*n` in bold. CommonMark leaves the first star outside. */
function movePointerInside([first, second, third]: readonly Delimiter[]): void {
  // A star that has closed other emphasis is no longer open.
  if (
    !first?.open ||
    !second ||
    third?.token !== first.token + 2 ||
    third.end < 0 ||
    second.end !== third.end + 1
  )
    return;
  [first.end, second.end] = [second.end, third.end];
  Object.assign(third, { end: -1, open: false });
}

function unpairCode({ src, tokens }: InlineState, delimiters: readonly Delimiter[]): void {
  for (const [index, opener] of delimiters.entries()) {
    if (opener.end < 0 && opener.length === 3) movePointerInside(delimiters.slice(index, index + 3));
    const closer = opener.end < 0 ? undefined : delimiters[opener.end];
    const open = tokens[opener.token] as PlacedToken;
    const start = open.offset;
    if (!closer) {
      if (opener.open && open.content === "*") open.type = "loose_mark";
      continue;
    }
    const end = (tokens[closer.token] as PlacedToken).offset;
    const pair = {
      before: src.charAt(start - 1),
      first: src.charAt(start + 1),
      inside: src.slice(start + 1, Math.min(end, start + 100)),
      last: src.charAt(end - 1),
      after: src.charAt(end + 1),
    };
    const isCode =
      open.content === "_"
        ? areUnderscoresCode(pair)
        : open.content === "*" && opener.length === 1 && areStarsCode(pair);
    if (!isCode) continue;
    opener.end = -1;
    open.type = "code_in_prose";
  }
}

/** Runs once marks are paired, and parts the pairs that are C. It also labels the stars that nothing closed. */
export function keepCodeMarks(state: InlineState): void {
  unpairCode(state, state.delimiters);
  for (const link of state.tokens_meta) if (link?.delimiters) unpairCode(state, link.delimiters);
}

/** A word, a literal, a mark, or a whole preprocessor line. `at` is its offset in the text. */
export interface Token {
  text: string;
  at: number;
}

/** A stretch of text, by offsets. */
export interface Range {
  at: number;
  end: number;
}

const COMMENT = String.raw`/\*[^]*?(?:\*/|$)|//.*`;
const LITERAL = String.raw`"(?:[^"\\\n]+|\\[^])*"?|'(?:[^'\\\n]|\\.){1,4}'`;
const DIRECTIVE = String.raw`#(?:[^\n\\/"]+|\\\r?[^]|${COMMENT}|${LITERAL}|/)*`;
const TOKEN = new RegExp(String.raw`\w+|${COMMENT}|${DIRECTIVE}|${LITERAL}|\.\.\.|[^\s\\]`, "g");
const NOT_CODE = new RegExp(`${COMMENT}|${LITERAL}`, "g");

export function tokenize(text: string): Token[] {
  const tokens: Token[] = [];
  let at = 0;
  // One search for all is far quicker than one for each. Only white space lies between two.
  text.match(TOKEN)?.forEach((found) => {
    at = text.indexOf(found, at);
    if (found[0] !== "/" || found.length === 1) tokens.push({ text: found, at });
    at += found.length;
  });
  return tokens;
}

/** Spaces take the place of comments and of the text inside quotes, so that every offset stays. */
export function bareCode(text: string): string {
  return text.replace(NOT_CODE, (found) => (found[0] === "/" ? "" : found.charAt(0)).padEnd(found.length));
}

export function isName(text: string): boolean {
  const code = text.charCodeAt(0);
  return (code >= 97 && code <= 122) || (code >= 65 && code <= 90) || code === 95;
}

/** By convention, a constant or a macro. */
export function isCapitalised(name: string): boolean {
  return /^[A-Z][A-Z\d_]*$/.test(name);
}

/** Calls may nest without end, and each is read from its own start. */
const MAX_CALL_LENGTH = 1000;
const MARK = /[(),;]/g;

/** The arguments of a call in bare code, from just after its `(`, and the offset after its `)`. */
export function splitArguments(code: string, start: number): { list: Token[]; end: number } | undefined {
  const list: Token[] = [];
  MARK.lastIndex = 0;
  const call = code.slice(start, start + MAX_CALL_LENGTH);
  for (let depth = 0, from = 0; MARK.test(call); ) {
    const mark = call[MARK.lastIndex - 1];
    if (mark === ";") break;
    if (mark === "(") depth++;
    else if (depth > 0) depth -= Number(mark === ")");
    else {
      const text = call.slice(from, MARK.lastIndex - 1).trimStart();
      list.push({ text: text.trimEnd(), at: start + MARK.lastIndex - 1 - text.length });
      from = MARK.lastIndex;
      if (mark === ")") return { list, end: start + from };
    }
  }
  return undefined;
}

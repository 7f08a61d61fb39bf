import type { Place, SourceFile } from "../place.js";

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

/** The object-like macro that some tokens stand for, so that they can be named as they were written. */
export interface Alias {
  name: string;
  /** The number of tokens. */
  length: number;
}

/** One `#if` with its branches, in a list of preprocessed tokens. */
export interface Conditional {
  /** The same for two that test the same, so that a statement takes the same branch of both. */
  key: string;
  /** The index of the mark that opens it. */
  opening: number;
  /** The index at which each branch starts. */
  starts: number[];
  /** Which of them gcc on Linux would take. */
  likely: number;
  /** The index after the last branch. */
  end: number;
}

/** A token on its way from the text to the declarations. One that a macro made has the range of the macro's use. */
export interface SourceToken extends Token, Range {
  file: SourceFile;
  alias: Alias | undefined;
  /** For a token of a macro that holds whole declarations: where it stands in the `#define`. */
  home: Place | undefined;
  /** It named a macro inside that macro's own expansion, and so is never expanded. */
  isHidden: boolean;
  /** On the mark `#` that opens a conditional, and on the one that ends each of its branches. */
  conditional: Conditional | undefined;
  /** For a macro that some branches define as `const`, say, and others as nothing: each meaning. */
  meanings: readonly (readonly string[])[] | undefined;
}

export function tokenAt(text: string, file: SourceFile, at: number, end = at + text.length): SourceToken {
  return {
    text,
    at,
    end,
    file,
    alias: undefined,
    home: undefined,
    isHidden: false,
    conditional: undefined,
    meanings: undefined,
  };
}

/** Another text in the place of a token. */
export function tokenLike({ file, at, end }: SourceToken, text: string): SourceToken {
  return tokenAt(text, file, at, end);
}

const COMMENT = String.raw`/\*[^]*?(?:\*/|$)|//.*`;
const LITERAL = String.raw`"(?:[^"\\\n]+|\\[^])*"?|'(?:[^'\\\n]|\\.){1,4}'`;
const DIRECTIVE = String.raw`#(?:[^\n\\/"]+|\\\r?[^]|${COMMENT}|${LITERAL}|/)*`;
/** A build's `@VARIABLE@` or `${VARIABLE}` is a word. */
const WORD = String.raw`[\w@]+|\$\{\w+\}`;
const OTHER = String.raw`${LITERAL}|\.\.\.|<<|>>|&&|\|\||[<>=!]=|[^\s\\]`;
const TOKEN = new RegExp(`${WORD}|${COMMENT}|${DIRECTIVE}|${OTHER}`, "g");
const TOKEN_IN_DIRECTIVE = new RegExp(`${WORD}|${COMMENT}|##|${OTHER}`, "g");
const NOT_CODE = new RegExp(`${COMMENT}|${LITERAL}`, "g");

function split(
  text: string,
  pattern: RegExp,
  file: SourceFile,
  offset: number,
  limit: number,
): SourceToken[] {
  const tokens: SourceToken[] = [];
  let at = 0;
  // One search for all is far quicker than one for each. Only white space lies between two.
  text.match(pattern)?.some((found) => {
    at = text.indexOf(found, at);
    if (found[0] !== "/" || found.length === 1) {
      const word = found[0] === "$" && found.length > 1 ? `@${found.slice(2, -1)}@` : found;
      tokens.push(tokenAt(word, file, offset + at, offset + at + found.length));
    }
    at += found.length;
    return tokens.length > limit;
  });
  return tokens;
}

/** Each preprocessor line is one token. It stops once it has more than `limit`. */
export function tokenize(file: SourceFile, limit = Infinity): SourceToken[] {
  return split(file.text, TOKEN, file, 0, limit);
}

/** A part of a preprocessor line, which starts at `at` in the file. */
export function tokenizeDirective(text: string, file: SourceFile, at: number): SourceToken[] {
  return split(text, TOKEN_IN_DIRECTIVE, file, at, Infinity);
}

/** The index of the bracket that closes the one at `open`, or -1. */
export function closingOf(tokens: readonly Token[], open: number): number {
  for (let index = open, depth = 0; index < tokens.length; index++) {
    const { text } = tokens[index] as Token;
    if (text === "(" || text === "[") depth++;
    else if ((text === ")" || text === "]") && --depth === 0) return index;
  }
  return -1;
}

/** Spaces take the place of comments and of the text inside quotes, so that every offset stays. */
export function bareCode(text: string): string {
  return text.replace(NOT_CODE, (found) => (found[0] === "/" ? "" : found.charAt(0)).padEnd(found.length));
}

export function isName(text: string): boolean {
  const code = text.charCodeAt(0);
  return (code >= 97 && code <= 122) || (code >= 64 && code <= 90) || code === 95;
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

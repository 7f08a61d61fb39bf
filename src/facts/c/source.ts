import { Cursor, UNREADABLE } from "./cursor.js";
import { DeclarationReader } from "./declarations.js";
import { type DecorationTest, type Include, type Macro, readInclude, readMacro } from "./macros.js";
import { type Token, tokenize } from "./tokens.js";
import type { Declaration, Enumeration } from "./types.js";

/** C text with its preprocessor lines set apart. Nothing is expanded, and every branch of an `#if` stays. */
export interface Scanned {
  tokens: Token[];
  macros: Macro[];
  includes: Include[];
  /** The offsets of `#if`, `#else` and the like, in order. */
  conditions: number[];
}

export interface Declared {
  declarations: Declaration[];
  enumerations: Enumeration[];
}

export function scan(text: string): Scanned {
  const scanned: Scanned = { tokens: [], macros: [], includes: [], conditions: [] };
  tokenize(text).forEach((token) => {
    if (token.text[0] !== "#") {
      scanned.tokens.push(token);
      return;
    }
    const macro = readMacro(token);
    const include = macro ? undefined : readInclude(token);
    if (macro) scanned.macros.push(macro);
    else if (include) scanned.includes.push(include);
    else if (/^#\s*(?:if|el|endif)/.test(token.text)) scanned.conditions.push(token.at);
  });
  return scanned;
}

/** Where the statement at `start` ends, and where the next begins. A function's body is passed over. */
function statementEnd(tokens: readonly Token[], start: number): { end: number; next: number } {
  let depth = 0;
  let body = -1;
  for (let index = start; index < tokens.length; index++) {
    const { text } = tokens[index] as Token;
    if (text === "{") {
      const before = tokens[index - 1]?.text;
      // `extern "C" {` holds ordinary declarations.
      if (depth === 0 && before?.startsWith('"')) return { end: start, next: index + 1 };
      if (depth++ === 0 && before === ")") body = index;
    } else if (text === "}") {
      if (--depth < 0) return { end: index, next: index + 1 };
      if (depth === 0 && body >= 0) return { end: body, next: index + 1 };
    } else if (text === ";" && depth === 0) return { end: index, next: index + 1 };
  }
  return { end: tokens.length, next: tokens.length };
}

/** A statement that cannot be read is left out. So is one with an `#if` inside, unless it is an enum. */
export function readDeclarations(
  { tokens, conditions }: Pick<Scanned, "tokens" | "conditions">,
  decorationOf: DecorationTest,
): Declared {
  const declared: Declared = { declarations: [], enumerations: [] };
  let condition = 0;
  for (let start = 0; start < tokens.length; ) {
    const { end, next } = statementEnd(tokens, start);
    const reader = new DeclarationReader(new Cursor(tokens, start, end, decorationOf));
    try {
      if (end > start) reader.read();
      for (const enumeration of reader.enumerations) declared.enumerations.push(enumeration);
      const at = reader.declarations.reduce((least, one) => Math.min(least, one.at), Infinity);
      const last = tokens[end - 1]?.at ?? 0;
      while (at < last && (conditions[condition] ?? Infinity) < at) condition++;
      if ((conditions[condition] ?? Infinity) > last) {
        for (const declaration of reader.declarations) declared.declarations.push(declaration);
      }
    } catch (error) {
      if (error !== UNREADABLE) throw error;
    }
    start = next;
  }
  return declared;
}

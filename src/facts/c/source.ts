/** C is read in three steps: tokens, preprocessor, declarations. This file holds the last, and joins them for pages. */
import type { SourceFile } from "../place.js";
import { withoutAttributes } from "./attributes.js";
import { Budget, Refusal } from "./budget.js";
import { Cursor, UNREADABLE } from "./cursor.js";
import { DeclarationReader } from "./declarations.js";
import { scanFile } from "./directives.js";
import { Expander, type Scope } from "./expansion.js";
import { BUILT_IN, isKeyword, looksLikeMacro, saysDeprecated } from "./keywords.js";
import type { Include, Macro } from "./macros.js";
import { endsType } from "./preprocessor.js";
import { type Statement, statementsIn } from "./statements.js";
import { isName, type SourceToken } from "./tokens.js";
import type { Declaration, Enumeration } from "./types.js";
import { type Knowledge, mayMeanConst, withoutUnknownMacros } from "./unknown-macros.js";

export interface Declared {
  declarations: Declaration[];
  enumerations: Enumeration[];
}

export interface ReadStatement extends Declared {
  typeMacros: DeclarationReader["typeMacros"];
  /** The uses of unknown macros that had to be left out, which may have declared something themselves. */
  unknownMacros: SourceToken[][];
}

function parse(tokens: readonly SourceToken[], knowledge: Knowledge): DeclarationReader | undefined {
  const reader = new DeclarationReader(new Cursor(tokens), !knowledge.isTrusted);
  try {
    if (tokens.length > 0) reader.read();
    return reader;
  } catch (error) {
    if (error === UNREADABLE) return undefined;
    throw error;
  }
}

/** Undefined for a statement that cannot be read. */
export function readStatement(
  { tokens, isClosed }: Statement,
  knowledge: Knowledge,
): ReadStatement | undefined {
  if (!isClosed) return undefined;
  const plain = withoutAttributes(tokens);
  let reader = parse(plain.tokens, knowledge);
  let unknownMacros: SourceToken[][] = [];
  if (!reader) {
    const cleaned = withoutUnknownMacros(plain.tokens, knowledge);
    reader = parse(cleaned.tokens, knowledge);
    unknownMacros = cleaned.removed;
  }
  if (!reader) return undefined;
  const { declarations, enumerations, typeMacros } = reader;
  const says = (test: (name: string) => boolean): boolean =>
    unknownMacros.some(([name]) => test(name?.text ?? ""));
  if (knowledge.isTrusted && says(mayMeanConst)) {
    const other = parse(withoutUnknownMacros(plain.tokens, knowledge, true).tokens, knowledge);
    for (const declaration of other?.declarations ?? []) declarations.push(declaration);
  }
  for (const declaration of declarations) {
    declaration.isStatic = plain.isStatic || says((name) => /INLINE|STATIC/i.test(name));
    declaration.isDeprecated = plain.isDeprecated || says(saysDeprecated);
  }
  return { declarations, enumerations, typeMacros, unknownMacros };
}

/** What a page's code may take from the headers. */
export interface Vocabulary {
  /** The definition that holds after all the headers. */
  definitionOf(name: string): Macro | undefined;
  isType(name: string): boolean;
}

export interface Code extends Declared {
  macros: Macro[];
  includes: Include[];
  /** The statements that could not be read. */
  unreadable: { at: number; end: number }[];
}

/** A page shows constants, types and macros by their names, so only what decorates or declares is expanded. */
function scopeForPages(vocabulary: Vocabulary): Scope {
  return {
    macroNamed: ({ text }) => {
      const macro = vocabulary.definitionOf(text);
      return macro && (!macro.parameters || looksLikeMacro(text)) ? macro : undefined;
    },
    keepsName: (expansion) => {
      const words = expansion.map(({ text }) => text);
      if (words.length === 0 || words.join() === "void") return false;
      const startsWell = isName(words[0] ?? "") || words[0] === "*" || words[0] === "[";
      const shapesType =
        words.some((word) => word === "[" || (isKeyword(word) && !BUILT_IN.has(word))) ||
        words.at(-1) === "*";
      return !startsWell || !shapesType || words.includes(";") || words.includes("sizeof");
    },
    isDeclaration: ({ arguments: [first], before, after }) =>
      endsType(before) && first?.[0]?.text !== "(" && after !== "(" && after !== "*" && !isName(after),
  };
}

const TOKENS_FOR_ANY_PAGE = 20_000;
const TOKENS_FOR_EACH_OF_A_PAGE = 10;

/** Reads C in a page. Its own `#if`s are passed over, and its own macros are not expanded. */
export function readCode(text: string, vocabulary?: Vocabulary): Code {
  const file: SourceFile = { path: "", text };
  const { lines, macros, includes, size } = scanFile(file);
  const code: Code = { declarations: [], enumerations: [], macros, includes, unreadable: [] };
  const written = lines.flatMap((line) => (line.kind === "code" ? line.tokens : []));
  if (written.length === 0) return code;
  const newBudget = (): Budget => new Budget(TOKENS_FOR_ANY_PAGE + TOKENS_FOR_EACH_OF_A_PAGE * size, "");
  let tokens = written;
  try {
    if (vocabulary) tokens = new Expander(scopeForPages(vocabulary), newBudget()).expand(written);
  } catch (error) {
    // The macros are then taken for unknown ones.
    if (!(error instanceof Refusal)) throw error;
  }
  const knowledge = { isType: (name: string) => vocabulary?.isType(name) ?? false, isTrusted: false };
  let budget: Budget | undefined = newBudget();
  const giveUp = ({ at }: SourceToken): void => {
    budget = undefined;
    code.unreadable.push({ at, end: text.length });
  };
  for (const statement of statementsIn(tokens, () => budget, giveUp)) {
    const read = readStatement(statement, knowledge);
    if (!read)
      code.unreadable.push({ at: statement.tokens[0]?.at ?? 0, end: statement.tokens.at(-1)?.end ?? 0 });
    for (const declaration of read?.declarations ?? []) code.declarations.push(declaration);
    for (const enumeration of read?.enumerations ?? []) code.enumerations.push(enumeration);
  }
  return code;
}

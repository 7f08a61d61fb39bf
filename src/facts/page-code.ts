import type { Include, Macro } from "./c/macros.js";
import { type Declared, readCode } from "./c/source.js";
import type { Range } from "./c/tokens.js";
import type { Declaration, FunctionType } from "./c/types.js";
import type { Headers } from "./headers.js";
import type { SourceFile } from "./place.js";
import { type Statement, statementsIn } from "./statements.js";

/** What some of a page's text declares. */
export interface WrittenCode extends Declared {
  file: SourceFile;
  text: string;
  macros: Macro[];
  includes: Include[];
  /** All that looks like C, whether or not it could be read. */
  statements: Statement[];
}

/** The same, and the headers that it is held to. */
export interface PageCode extends WrittenCode {
  headers: Headers;
  /** Where a name may be that the headers lack: in one that the page includes and that was not found, or in the system's. */
  elsewhere?: "missing-header" | "system" | undefined;
  /** For a name that the page goes by: the header that it tells readers to include, if that is all it includes. */
  promisedBy?: (name: string) => SourceFile | undefined;
}

/** Of each kind. They are compared with each other, and no written page has more. */
export const MAX_DECLARATIONS = 1000;

/** What man pages add to C: `[[deprecated]]`, `noreturn`, and `size_t n;` ahead of the parameters that use it. */
const ANNOTATION =
  /\[\[[^[\]]{0,200}\]\]|\bnoreturn\b|(?<=\w\()[\w ]{1,40} (\w+);(?=[^;]{0,400}\[[^\];]{0,40}\b\1\b)/g;
/** Bad quoting in roff leaves these, and each would hide the rest of its line. */
const STRAY_QUOTE = /^([^"\n]*)"(?=[^"\n]*$)/gm;
/** Dots in the place of members. */
const DOTS = /(?<=[{;,](?:\s|\/\*[^*]{0,200}\*\/){0,200})(?:\.{3,}|\u2026|\. \. \.)[;,]?(?!\s*\))/g;

const blank = ({ length }: string): string => " ".repeat(length);

/** The ranges at their own offsets, each followed by `separator`, with spaces for all else. */
function only(text: string, ranges: readonly Range[], separator: string): string {
  let kept = "";
  for (const { at, end } of ranges)
    kept = `${kept.padEnd(at)}${text.slice(Math.max(at, kept.length), end)}${separator}`;
  return kept;
}

/** A macro may be shown as a prototype without a result. It is read with a stand-in, and then has none. */
function readWithoutResult(text: string, { at, end }: Range, headers: Headers | undefined): Declaration[] {
  const STAND_IN = "int ";
  const [declaration] = readCode(STAND_IN + text.slice(at, end), headers).declarations;
  if (declaration?.type.kind !== "function") return [];
  const moved = <T extends Range>(range: T): T => ({
    ...range,
    at: range.at + at - STAND_IN.length,
    end: range.end + at - STAND_IN.length,
  });
  const { parameters, list } = declaration.type;
  const type = {
    ...declaration.type,
    returns: undefined,
    parameters: parameters.map(moved),
    list: moved(list),
  };
  return [{ ...declaration, at, nameAt: at, end, type }];
}

/** In the old style, `int f(name)` is followed by `char *name;`. */
function joinOldStyle(declarations: readonly Declaration[], statements: readonly Statement[]): void {
  for (const [index, { type, nameAt }] of declarations.entries()) {
    if (type.kind !== "function" || declarations[index + 1]?.kind === "function") continue;
    const following = declarations.slice(index + 1, index + 1 + type.parameters.length);
    for (const parameter of type.parameters) {
      const declared = following.find(({ kind, name }) => kind === "variable" && name === parameter.word);
      if (!declared) continue;
      const { name, at, end } = declared;
      Object.assign(parameter, { type: declared.type, word: undefined, name, at, end });
      const statement = statements.find(({ head }) => head?.at === nameAt);
      if (statement) statement.ending = "body";
    }
  }
}

/** `headers` tell which words are export macros and the like. */
export function readWrittenCode(file: SourceFile, headers?: Headers): WrittenCode {
  const plain = file.text.replace(ANNOTATION, blank).replace(STRAY_QUOTE, "$1 ");
  const text = /\.\s?\.|\u2026/.test(plain) && plain.includes("{") ? plain.replace(DOTS, blank) : plain;
  const { directives, statements } = statementsIn(text);
  const few = <T>(list: T[]): T[] => list.slice(0, MAX_DECLARATIONS);
  // `[, int flags]` is a parameter that may be left out, and would be read as an array's size.
  const closed = few(statements).filter(
    ({ at, end, ending }) => ending !== "open-bracket" && !/\[\s*,/.test(text.slice(at, end)),
  );
  const lacksResult = ({ head }: Statement): boolean => head?.hasResult === false;
  const whole = closed.filter((one) => !lacksResult(one));
  const read = readCode(only(text, whole, ";"), headers);
  const declarations = [
    ...few(read.declarations),
    ...closed.filter(lacksResult).flatMap((one) => readWithoutResult(text, one, headers)),
  ].sort((first, second) => first.nameAt - second.nameAt);
  joinOldStyle(declarations, statements);
  const { macros, includes } = readCode(only(text, few(directives), "\n"), headers);
  return {
    file,
    text: file.text,
    declarations,
    enumerations: few(read.enumerations),
    macros,
    includes,
    statements,
  };
}

export type FunctionDeclaration = Declaration & { type: FunctionType };

export function functionsIn({ declarations }: Declared): FunctionDeclaration[] {
  return declarations.filter(
    (one): one is FunctionDeclaration => one.kind === "function" && one.type.kind === "function",
  );
}

export function readPageCode(file: SourceFile, headers: Headers): PageCode {
  return { ...readWrittenCode(file, headers), headers };
}

import { rememberLast } from "../base/last-result-cache.js";
import { readCode } from "./c/source.js";
import { bareCode, type Range, splitArguments, type Token } from "./c/tokens.js";
import { type CType, named, pointerTo } from "./c/types.js";
import type { Headers } from "./headers.js";
import { isTypeName } from "./same-type.js";

/** The range is that of its type, where it is declared. */
export interface Variable extends Range {
  name: string;
  type: CType;
}

export interface Argument extends Token {
  /** Known for a variable, its address, a literal, and a cast to a number. */
  type: CType | undefined;
}

/** A call to one of the headers' functions. */
export interface Call {
  name: string;
  at: number;
  arguments: Argument[];
  /** The variable that is given the result as it is. */
  target: Variable | undefined;
}

const WORDS = String.raw`(?:(?:const|struct|enum|unsigned|signed|long|short) ){0,4}\w+`;
/** The end of a function or of a code block, a variable's declaration, or a call and what takes its result. */
const STEP = new RegExp(
  String.raw`^[};]|\b(${WORDS}(?: \*{0,3}|\*{1,3} ?))(?=(\w+)( ?[=;,)[]))|\b(?:(\w+) = {0,1}(?:\n *)?)?(\w+) ?\(`,
  "gm",
);
const NOT_A_TYPE = /^(?:return|else|goto|case|sizeof)\b/;
/** A cast to a pointer says that its author knows better. */
const CAST_NUMBER = /^\((\w[\w ]{0,40})\) ?[\w.]+$/;
const STRING = pointerTo(named("char"));
const [INT, LONG] = [named("int"), named("long")];

/** Examples declare the same few types again and again. */
const typesIn = rememberLast((_headers: Headers) => new Map<string, CType | undefined>());

function readType(spelling: string, headers: Headers): CType | undefined {
  const types = typesIn(headers);
  if (!types.has(spelling)) {
    const type = readCode(`${spelling} name`, headers).declarations[0]?.type;
    // `size * count` declares nothing.
    const base = /(?:(?:struct|enum) )?\w+(?=\W*$)/.exec(spelling)?.[0] ?? "";
    types.set(spelling, isTypeName(base, headers) ? type : undefined);
  }
  return types.get(spelling);
}

function typeOfArgument(
  text: string,
  variables: ReadonlyMap<string, Variable>,
  headers: Headers,
): CType | undefined {
  const cast = text[0] === "(" ? CAST_NUMBER.exec(text)?.[1] : undefined;
  if (cast) return readType(cast, headers);
  const variable = variables.get(text[0] === "&" ? text.slice(1) : text);
  if (variable && text[0] !== "&") return variable.type;
  if (variable) return variable.type.kind === "array" ? undefined : pointerTo(variable.type);
  if (text === '"') return STRING;
  return /^-?\d+L?$/.test(text) ? (text.endsWith("L") ? LONG : INT) : undefined;
}

/** A type and a name at the start of a line, and not `return f(` or `else f(`. The name may start the next line. */
const DECLARED =
  /^[ \t]*(?!(?:return|else|case|do|goto|sizeof|new|throw)\b)\w+(?: \w+){0,5}(?:[ \t]+\*{0,3}|\*{1,3} |[ *]{0,3}\n(?=\w))(\w+) ?\(/gm;

/** The functions that an example defines or declares for itself. They may share a name with the library's. */
export function functionsDeclaredIn(text: string): Set<string> {
  return new Set(Array.from(text.matchAll(DECLARED), ([, name = ""]) => name));
}

/** Follows an example's variables to the calls that use them. Of the rest of C it knows nothing. */
export function callsIn(text: string, headers: Headers): Call[] {
  const code = bareCode(text);
  const variables = new Map<string, Variable>();
  const calls: Call[] = [];
  STEP.lastIndex = 0;
  for (let step = STEP.exec(code); step; step = STEP.exec(code)) {
    const at = step.index;
    const spelling = step[1];
    const declared = step[2];
    const name = step[5];
    if (spelling && declared) {
      if (NOT_A_TYPE.test(spelling)) continue;
      const base = readType(spelling, headers);
      const type: CType | undefined =
        base && step[3]?.endsWith("[") ? { kind: "array", of: base, size: "" } : base;
      if (type) variables.set(declared, { name: declared, type, at, end: at + spelling.length });
      else variables.delete(declared);
    } else if (!name) variables.clear();
    else if (headers.declarations.has(name) || headers.macros.has(name)) {
      // `ops->name(` calls a member, which may well be named after the function.
      if (!step[4] && (code[at - 1] === "." || code.startsWith("->", at - 2))) continue;
      const call = splitArguments(code, STEP.lastIndex);
      if (!call) continue;
      const isWhole = step[4] && /[;)]/.test(code.charAt(call.end));
      // `a.b = f()` and `*b = f()` do not set the variable `b`, but `T *b = f()` does.
      const variable = isWhole ? variables.get(step[4] as string) : undefined;
      const isOwn = variable?.end === at || !/[.>*]/.test(code.charAt(at - 1));
      calls.push({
        name,
        at,
        arguments: call.list.map((one) => ({
          text: one.text,
          at: one.at,
          type: typeOfArgument(one.text, variables, headers),
        })),
        target: isOwn ? variable : undefined,
      });
    }
  }
  return calls;
}

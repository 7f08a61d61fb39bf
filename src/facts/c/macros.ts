import { bareCode, type Token } from "./tokens.js";

export interface Macro {
  name: string;
  at: number;
  /** Undefined unless it is called like a function. */
  parameters: string[] | undefined;
  /** As written, comments included. */
  body: string;
}

export interface Include {
  path: string;
  /** The offset of `path`. */
  at: number;
  isQuoted: boolean;
}

export function readMacro({ text, at }: Token): Macro | undefined {
  const match = /^#\s*define\s+(\w+)(?:\(([^)]{0,1000})\))?/.exec(text);
  if (!match?.[1]) return undefined;
  const parameters = match[2] === undefined ? undefined : (match[2].match(/\w*\.\.\.|\w+/g) ?? []);
  return { name: match[1], at, parameters, body: text.slice(match[0].length) };
}

export function readInclude({ text, at }: Token): Include | undefined {
  const [, start, path] = /^(#\s*include\s*[<"])([^<>"\n]+)/.exec(text) ?? [];
  return start && path ? { path, at: at + start.length, isQuoted: start.endsWith('"') } : undefined;
}

/** The body on one line, without comments. */
export function bodyOf(macro: Macro): string {
  return bareCode(macro.body)
    .replace(/[\s\\]+/g, " ")
    .trim();
}

/** The value of `12`, `-1L`, `0x10` or `(1L << 3)`. Undefined for anything else. */
export function integerValue(text: string): number | undefined {
  const [, sign, digits, shift] =
    /^(-?)(0x[\da-f]{1,12}|[1-9]\d{0,14}|0)[ul]*(?:<<(\d\d?))?$/i.exec(text.replace(/[\s()]/g, "")) ?? [];
  return digits ? Number(digits) * (sign ? -1 : 1) * 2 ** Number(shift ?? 0) : undefined;
}

const ATTRIBUTE = /^(?:__attribute__|__declspec|__asm__|__asm|_Pragma)$/;
const IGNORED_KEYWORD =
  /^(?:extern|static|register|_Noreturn|__extension__|_*(?:inline|restrict|volatile)_*|__cdecl|__stdcall)$/;
/** For macros whose definition is made by the build, and so is not there to read. */
const EXPORT_MACRO = /^[A-Z\d_]+_(?:API|EXTERN|EXPORT|PUBLIC|CALL|DEPRECATED|(?:BEGIN|END)_DECLS)$/;

/** A word that adds nothing to a type, and whether arguments follow it. */
export type Decoration = "plain" | "called";
export type DecorationTest = (word: string) => Decoration | undefined;

/** Knows export and deprecation macros by their definitions: empty, or an attribute. */
export function decorationTest(macrosNamed: (name: string) => readonly Macro[]): DecorationTest {
  const known = new Map<string, Decoration | false>();
  const judge = (word: string, depth: number): Decoration | undefined => {
    if (ATTRIBUTE.test(word)) return "called";
    if (IGNORED_KEYWORD.test(word)) return "plain";
    // Headers for compilers older than C89 define this away.
    if (word === "const") return undefined;
    const macros = macrosNamed(word);
    if (macros.length === 0) return EXPORT_MACRO.test(word) ? "called" : undefined;
    const addsNothing = (macro: Macro): boolean => {
      const body = bodyOf(macro);
      const first = /^\w+/.exec(body)?.[0];
      if (!first) return body === "" || body.startsWith("[[");
      // `#define API(type) extern type` holds the type.
      const isWhole = /^\w+(?: ?\(.*\)| ".*)?$/.test(body) || !macro.parameters;
      // `#define DEMO_EXTERN DEMO_EXTERN_SYMBOL`, which the build defines.
      if (EXPORT_MACRO.test(word) && body === first && macrosNamed(first).length === 0) return true;
      return isWhole && depth < 4 && test(first, depth + 1) !== undefined;
    };
    if (!macros.every(addsNothing)) return undefined;
    return macros.some(({ parameters }) => parameters) ? "called" : "plain";
  };
  const test = (word: string, depth = 0): Decoration | undefined => {
    let decoration = known.get(word);
    if (decoration === undefined) {
      decoration = judge(word, depth) ?? false;
      known.set(word, decoration);
    }
    return decoration || undefined;
  };
  return test;
}

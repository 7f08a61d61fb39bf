import type { SourceFile } from "../place.js";
import { bareCode, type SourceToken, type Token, tokenizeDirective } from "./tokens.js";

export interface Macro {
  name: string;
  at: number;
  /** Undefined unless it is called like a function. */
  parameters: string[] | undefined;
  /** As written, comments included. */
  body: string;
  bodyAt: number;
  file: SourceFile;
  /** Of the body, once they have been asked for. */
  tokens: SourceToken[] | undefined;
}

export interface Include {
  path: string;
  /** The offset of `path`. */
  at: number;
  isQuoted: boolean;
}

const DEFINE = /^#\s*(?:cmake|meson)?define(?:01)?(?:\s|\\\r?\n)+(\w+)(?:\(([^)]{0,4000})\))?/;

export function readMacro({ text, at, file }: SourceToken): Macro | undefined {
  const match = DEFINE.exec(text);
  if (!match?.[1]) return undefined;
  const list = match[2]?.includes("/") ? bareCode(match[2]) : match[2];
  const parameters =
    list
      ?.replace(/\s+/g, " ")
      .replace(" ...", "...")
      .match(/\w*\.\.\.|\w+/g) ?? (list === undefined ? undefined : []);
  const { length } = match[0];
  return {
    name: match[1],
    at,
    parameters,
    body: text.slice(length),
    bodyAt: at + length,
    file,
    tokens: undefined,
  };
}

export function readInclude({ text, at }: Token): Include | undefined {
  const [, start, path] = /^(#\s*(?:include|import)\s*[<"])([^<>"\n]+)/.exec(text) ?? [];
  return start && path ? { path, at: at + start.length, isQuoted: start.endsWith('"') } : undefined;
}

export function tokensOf(macro: Macro): readonly SourceToken[] {
  macro.tokens ??= tokenizeDirective(macro.body, macro.file, macro.bodyAt);
  return macro.tokens;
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

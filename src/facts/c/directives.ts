import type { SourceFile } from "../place.js";
import { evaluate } from "./expression.js";
import { type Include, type Macro, readInclude, readMacro } from "./macros.js";
import { type Range, type SourceToken, tokenize, tokenizeDirective } from "./tokens.js";

/** A file is a list of these. */
export type Line =
  | { kind: "code"; tokens: SourceToken[] }
  | { kind: "define"; macro: Macro }
  | { kind: "undef"; name: string }
  | { kind: "include"; include: Include }
  | { kind: "error" }
  /** `#else` has an empty condition. `isCertain` says that no later branch can be taken. */
  | { kind: "if" | "else"; token: SourceToken; condition: SourceToken[]; isDead: boolean; isCertain: boolean }
  | { kind: "endif" };

export interface Scanned {
  file: SourceFile;
  /** Without those of the branches that no C compiler takes: `#if 0`, and what is for C++. */
  lines: Line[];
  macros: Macro[];
  includes: Include[];
  /** The branches that were left out. */
  dead: Range[];
  /** Whether including it twice is the same as including it once. */
  isGuarded: boolean;
  /** The number of tokens. */
  size: number;
}

/** The condition of `#ifdef X` is `defined X`. */
function conditionOf({ text, at, file }: SourceToken, start: string, name: string): SourceToken[] {
  const test = name.endsWith("ndef") ? "!defined " : name.endsWith("def") ? "defined " : "";
  const tokens = name === "else" ? [] : tokenizeDirective(test + text.slice(start.length), file, at);
  return test ? tokens.slice(0, test.startsWith("!") ? 3 : 2) : tokens;
}

/** Puts `valueFor(X)` in the place of each `defined X` and `defined(X)`. */
export function withoutDefined(
  condition: readonly SourceToken[],
  valueFor: (name: string) => string,
): SourceToken[] {
  const tokens: SourceToken[] = [];
  for (let index = 0; index < condition.length; index++) {
    const token = condition[index] as SourceToken;
    if (token.text === "defined") {
      const isInParentheses = condition[index + 1]?.text === "(";
      tokens.push({ ...token, text: valueFor(condition[index + (isInParentheses ? 2 : 1)]?.text ?? "") });
      index += isInParentheses ? 3 : 1;
    } else tokens.push(token);
  }
  return tokens;
}

const isForCpp = (name: string): boolean => name === "__cplusplus" || name === "c_plusplus";

/** Undefined where it depends on the system, or on what the user defines. */
function certainTruth(condition: readonly SourceToken[]): boolean | undefined {
  if (condition.length === 0) return true;
  if (!condition.some(({ text }) => text === "0" || text === "1" || isForCpp(text))) return undefined;
  const words = withoutDefined(condition, (name) => (isForCpp(name) ? "0" : name)).map(({ text }) => text);
  const value = evaluate(words, (name) => (isForCpp(name) ? 0n : undefined));
  return value === undefined ? undefined : value !== 0n;
}

function hasGuard(lines: readonly Line[]): boolean {
  const [test, define] = lines;
  if (test?.kind !== "if" || test.condition[0]?.text !== "!" || lines.at(-1)?.kind !== "endif") return false;
  const isGuard = (line: Line | undefined): boolean =>
    line?.kind === "define" && test.condition.some(({ text }) => text === line.macro.name);
  return isGuard(define) || isGuard(lines.at(-2));
}

/** Sets a file's preprocessor lines apart from its code. It stops once it has more than `limit` tokens. */
export function scanFile(file: SourceFile, limit?: number): Scanned {
  const tokens = tokenize(file, limit);
  const scanned: Scanned = {
    file,
    lines: [],
    macros: [],
    includes: [],
    dead: [],
    isGuarded: false,
    size: tokens.length,
  };
  const { lines } = scanned;
  /** For each open `#if`, whether one of its branches was certain. */
  const settled: boolean[] = [];
  let dead: { at: number; depth: number } | undefined;
  let code: SourceToken[] | undefined;

  const branch = (token: SourceToken, start: string, name: string): void => {
    const isFirst = name.startsWith("if");
    if (isFirst) settled.push(false);
    if (settled.length === 0) return;
    if (dead?.depth === settled.length) {
      scanned.dead.push({ at: dead.at, end: token.at });
      dead = undefined;
    }
    if (name === "endif") {
      settled.pop();
      if (!dead) lines.push({ kind: "endif" });
    } else if (!dead) {
      const condition = conditionOf(token, start, name);
      const truth = settled.at(-1) ? false : certainTruth(condition);
      lines.push({
        kind: isFirst ? "if" : "else",
        token,
        condition,
        isDead: truth === false,
        isCertain: truth === true,
      });
      if (truth) settled[settled.length - 1] = true;
      if (truth === false) dead = { at: token.at, depth: settled.length };
    }
  };

  const directive = (token: SourceToken): void => {
    const macro = readMacro(token);
    if (macro) {
      if (dead) return;
      scanned.macros.push(macro);
      lines.push({ kind: "define", macro });
      return;
    }
    const [start = "", name = ""] = /^#\s*(\w+)/.exec(token.text) ?? [];
    if (/^(?:(?:el)?if(?:n?def)?|else|endif)$/.test(name)) branch(token, start, name);
    else if (dead) return;
    else if (name === "undef")
      lines.push({ kind: "undef", name: /\w+/.exec(token.text.slice(start.length))?.[0] ?? "" });
    else if (name === "error") lines.push({ kind: "error" });
    else if (name === "pragma") scanned.isGuarded ||= /^#\s*pragma\s+once\b/.test(token.text);
    else {
      const include = readInclude(token);
      if (!include) return;
      scanned.includes.push(include);
      lines.push({ kind: "include", include });
    }
  };

  for (const token of tokens) {
    if (token.text[0] === "#") {
      code = undefined;
      directive(token);
    } else if (code) code.push(token);
    else if (!dead) {
      code = [token];
      lines.push({ kind: "code", tokens: code });
    }
  }
  if (dead) scanned.dead.push({ at: dead.at, end: file.text.length });
  scanned.isGuarded ||= hasGuard(lines);
  return scanned;
}

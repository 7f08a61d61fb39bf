/**
 * Macro expansion. Its one idea is the hide set: while a macro's body is being read, the macro is hidden, and a
 * token that names a hidden macro stays as it is for good. That is why expansion ends.
 */
import { type Budget, Refusal } from "./budget.js";
import { DEPRECATED, saysDeprecated } from "./keywords.js";
import { type Macro, tokensOf } from "./macros.js";
import { isName, type SourceToken, tokenAt, tokenLike } from "./tokens.js";

/** A use of a function-like macro. */
export interface Call {
  macro: Macro;
  arguments: SourceToken[][];
  before: string;
  after: string;
}

export interface Scope {
  macroNamed(token: SourceToken): Macro | undefined;
  /** See `SourceToken.meanings`. */
  meaningsOf?(macro: Macro): SourceToken["meanings"];
  /** Whether what looks like a call is the declaration of a function that has the macro's name. */
  isDeclaration?(call: Call): boolean;
  /** Whether to leave the name of an object-like macro, given what it stands for. */
  keepsName?(expansion: readonly SourceToken[]): boolean;
  /** Whether to put `DEPRECATED` before each macro whose name says so. */
  marksDeprecation?: boolean;
}

const MAX_DEPTH = 200;
const TOO_DEEP = `made of macros that nest more than ${MAX_DEPTH} deep`;
/** Pasting can double a word's length at each step. */
const CHARACTERS_PER_TOKEN = 16;

/** The arguments of the call whose `(` is at `open`, and the index of its `)`. Undefined if it has none. */
function argumentsAt(
  tokens: readonly SourceToken[],
  open: number,
  { parameters = [] }: Macro,
): { list: SourceToken[][]; close: number } | undefined {
  const most = parameters.at(-1)?.endsWith("...") ? parameters.length : Infinity;
  let current: SourceToken[] = [];
  const list = [current];
  for (let index = open + 1, depth = 0; index < tokens.length; index++) {
    const token = tokens[index] as SourceToken;
    if (token.text === ")" && depth-- === 0) return { list, close: index };
    if (token.text === "(") depth++;
    if (token.text === "," && depth === 0 && list.length < most) {
      current = [];
      list.push(current);
    } else current.push(token);
  }
  return undefined;
}

function fits({ parameters = [] }: Macro, list: readonly SourceToken[][]): boolean {
  if (parameters.length === 0) return list.length === 1 && list[0]?.length === 0;
  return (
    list.length === parameters.length ||
    (list.length === parameters.length - 1 && !!parameters.at(-1)?.endsWith("..."))
  );
}

export class Expander {
  private readonly hidden = new Set<string>();
  private depth = 0;

  constructor(
    private readonly scope: Scope,
    private readonly budget: Budget,
  ) {}

  /** Appends the expansion of `tokens` to `output`. Throws a Refusal when the budget runs out. */
  expand(tokens: readonly SourceToken[], output: SourceToken[] = []): SourceToken[] {
    if (++this.depth > MAX_DEPTH) throw new Refusal(TOO_DEEP);
    for (let index = 0; index < tokens.length; index++) {
      let token: SourceToken | undefined = tokens[index] as SourceToken;
      // An expansion may end in the name of a macro whose arguments follow it.
      while (token) {
        const macro: Macro | undefined =
          token.isHidden || !isName(token.text) ? undefined : this.scope.macroNamed(token);
        const { length } = output;
        if (!macro) output.push(token);
        else if (this.hidden.has(macro.name)) output.push({ ...token, isHidden: true });
        else if (!macro.parameters) this.expandObject(macro, token, output);
        else index = this.expandCall(macro, token, tokens, index, output);
        const last = output.at(-1);
        const mayGoOn: boolean =
          !!macro && output.length > length && last !== token && tokens[index + 1]?.text === "(";
        token =
          mayGoOn && last && !last.isHidden && this.scope.macroNamed(last)?.parameters
            ? output.pop()
            : undefined;
      }
    }
    this.depth--;
    return output;
  }

  private expandObject(macro: Macro, use: SourceToken, output: SourceToken[]): void {
    const meanings = this.scope.meaningsOf?.(macro);
    if (meanings) {
      output.push({ ...use, meanings, isHidden: true });
      return;
    }
    const expansion = this.rescan(macro, this.substitute(macro, [], use), []);
    if (this.depth === 1 && this.scope.keepsName?.(expansion)) {
      output.push(use);
      return;
    }
    const isWhole = !expansion.some(({ text }) => text === ";" || text === "{" || text === ",");
    const alias = { name: macro.name, length: expansion.length };
    // `#define DEMO_DEPRECATED_FLAG 4` is a value.
    if (expansion.length !== 1 && (!expansion[0] || isName(expansion[0].text)))
      this.markDeprecation(macro, use, output);
    for (const token of expansion) {
      if (isWhole) token.alias = alias;
      output.push(token);
    }
  }

  /** Returns the index of the last token that it took. */
  private expandCall(
    macro: Macro,
    use: SourceToken,
    tokens: readonly SourceToken[],
    index: number,
    output: SourceToken[],
  ): number {
    const isCalled = tokens[index + 1]?.text === "(";
    const found = isCalled ? argumentsAt(tokens, index + 1, macro) : undefined;
    if (isCalled) this.budget.spend((found?.close ?? tokens.length) - index);
    const around = found && { before: output.at(-1)?.text ?? "", after: tokens[found.close + 1]?.text ?? "" };
    if (
      !found ||
      !around ||
      !fits(macro, found.list) ||
      this.scope.isDeclaration?.({ macro, arguments: found.list, ...around })
    ) {
      output.push(use);
      return index;
    }
    const { file, end } = tokens[found.close] as SourceToken;
    const whole = tokenAt(use.text, use.file, use.at, file === use.file ? Math.max(end, use.end) : use.end);
    this.markDeprecation(macro, use, output);
    this.rescan(macro, this.substitute(macro, found.list, whole), output);
    return found.close;
  }

  private markDeprecation({ name }: Macro, use: SourceToken, output: SourceToken[]): void {
    if (this.scope.marksDeprecation && this.depth === 1 && saysDeprecated(name))
      output.push(tokenLike(use, DEPRECATED));
  }

  private rescan({ name }: Macro, tokens: readonly SourceToken[], output: SourceToken[]): SourceToken[] {
    this.hidden.add(name);
    this.expand(tokens, output);
    this.hidden.delete(name);
    return output;
  }

  /** The body with the arguments in the parameters' places, and with `#` and `##` carried out. */
  private substitute(macro: Macro, given: readonly SourceToken[][], use: SourceToken): SourceToken[] {
    const body = tokensOf(macro);
    const names =
      macro.parameters?.map((name) => (name === "..." ? "__VA_ARGS__" : name.replace("...", ""))) ?? [];
    const rest = macro.parameters?.at(-1)?.endsWith("...") ? (given[names.length - 1] ?? []) : undefined;
    const holdsDeclarations = body.some(({ text }) => text === ";");
    const expanded = new Map<number, SourceToken[]>();
    const result: SourceToken[] = [];
    /** `left` says that what stands before a `##` was not empty. */
    let [isPasting, hasLeft, optionalEnd] = [false, false, -1];
    this.budget.spend(body.length * (1 + (names.length >> 4)) + 1);

    for (let index = 0; index < body.length; index++) {
      const token = body[index] as SourceToken;
      const next = body[index + 1]?.text ?? "";
      const parameter = names.indexOf(token.text);
      let piece: readonly SourceToken[];
      if (token.text === "##") {
        isPasting = true;
        continue;
      }
      if (index === optionalEnd) continue;
      if (token.text === "__VA_OPT__" && rest && next === "(") {
        optionalEnd = argumentsAt(body, index + 1, macro)?.close ?? body.length;
        this.budget.spend(optionalEnd - index);
        index = rest.length > 0 ? index + 1 : optionalEnd;
        continue;
      }
      if (token.text === "#" && names.includes(next)) {
        const words = (given[names.indexOf(next)] ?? []).map(({ text }) => text).join(" ");
        this.budget.spend(words.length / CHARACTERS_PER_TOKEN);
        piece = [tokenLike(use, JSON.stringify(words))];
        index++;
      } else if (parameter < 0) {
        const copy = tokenLike(use, token.text);
        copy.home = holdsDeclarations ? token : use.home;
        piece = [copy];
      } else if (isPasting || next === "##") piece = given[parameter] ?? [];
      else {
        piece = expanded.get(parameter) ?? this.expand(given[parameter] ?? []);
        expanded.set(parameter, piece as SourceToken[]);
      }
      this.budget.spend(piece.length);
      const [left, right] = [result.at(-1), piece[0]];
      // In `, ## __VA_ARGS__` nothing is pasted, and the comma goes if nothing follows it.
      const isAfterComma =
        isPasting && left?.text === "," && rest !== undefined && parameter === names.length - 1;
      if (isAfterComma && !right) result.pop();
      const isPasted = isPasting && hasLeft && !isAfterComma && left && right;
      if (isPasted) {
        this.budget.spend((left.text.length + right.text.length) / CHARACTERS_PER_TOKEN);
        result[result.length - 1] = {
          ...tokenLike(left, left.text + right.text),
          home: left.home ?? right.home,
        };
      }
      for (let at = isPasted ? 1 : 0; at < piece.length; at++) result.push(piece[at] as SourceToken);
      hasLeft = piece.length > 0 || (isPasting && hasLeft);
      isPasting = false;
    }
    return result;
  }
}

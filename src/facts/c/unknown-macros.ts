/**
 * Some macros are defined in no header that we have: the build makes them, or the system has them. Where a
 * statement cannot be read as it stands, the words that C has no place for are taken to be such macros.
 */
import { BUILT_IN, isKeyword, looksLikeMacro, TAGS } from "./keywords.js";
import { closingOf, isName, type SourceToken, tokenLike } from "./tokens.js";

/** A word, with what follows it in parentheses. */
interface Item {
  token: SourceToken;
  word: string;
  call: SourceToken[] | undefined;
}

export interface Knowledge {
  isType(name: string): boolean;
  /** A header compiles, so any stray word in it is a macro. In a page it may be a slip. */
  isTrusted: boolean;
}

const DECORATION =
  /(?:^|_)(?:[A-Z]*(?:API|CALL|DECL|EXPORT|IMPORT|EXTERN|PUBLIC|ENTRY)[A-Z]*|VISIBLE|VISIBILITY|LINKAGE|DLL|INLINE|STATIC|ATTR\w*|DEPRECATED\w*|AVAILABLE\w*|UNUSED|NORETURN|NODISCARD|BEGIN|END|IN|OUT|INOUT|OPTIONAL|FAR|CONST|PURE)(?:_|$)|^_[A-Z_]|^@/;
const MAX_DEPTH = 24;
/** No declaration has so many words in a row. */
const MAX_RUN = 200;

const isTypeKeyword = (word: string): boolean => BUILT_IN.has(word) || TAGS.has(word);

/** `(*name)` or `(name)` before a list of parameters, as against a macro's arguments. */
function isDeclaratorGroup(tokens: readonly SourceToken[], open: number, close: number): boolean {
  const after = tokens[close + 1]?.text ?? "";
  const first = tokens[open + 1]?.text ?? "";
  if (first === "*") return true;
  return (
    (after === "(" || after === "[") &&
    !isKeyword(first) &&
    tokens[close - 1]?.text !== "*" &&
    close - open < 8
  );
}

/** The argument of `API(int)` or `DEPRECATED(int demo(void), "why")` that holds a type or a declaration. */
function wrappedBy({ word, call }: Item, knowledge: Knowledge): SourceToken[] | undefined {
  const list: SourceToken[][] = [[]];
  let depth = 0;
  for (const token of call?.slice(1, -1) ?? []) {
    depth += token.text === "(" ? 1 : token.text === ")" ? -1 : 0;
    if (token.text === "," && depth === 0) list.push([]);
    else list.at(-1)?.push(token);
  }
  const isDecoration = DECORATION.test(word);
  const candidates = list.filter(([first]) => first && isName(first.text));
  const isPlainType = ([first, second]: SourceToken[]): boolean =>
    isKeyword(first?.text ?? "") ||
    second !== undefined ||
    (isDecoration && knowledge.isType(first?.text ?? ""));
  return candidates.find(isPlainType) ?? (isDecoration && list.length === 1 ? candidates[0] : undefined);
}

class Cleaner {
  /** The macros that were taken out, with their arguments. */
  readonly removed: Item[] = [];

  constructor(
    private readonly knowledge: Knowledge,
    private readonly isConstKept: boolean,
  ) {}

  /** `needsName` is false in a list of parameters. */
  clean(tokens: readonly SourceToken[], needsName: boolean, depth = 0): SourceToken[] {
    if (depth > MAX_DEPTH) return [...tokens];
    const output: SourceToken[] = [];
    const enums: boolean[] = [];
    let [parentheses, isValue] = [0, false];
    for (let index = 0; index < tokens.length; ) {
      const token = tokens[index] as SourceToken;
      const { text } = token;
      if (isName(text) && !isValue && !enums.at(-1)) {
        const { items, end } = this.runAt(tokens, index);
        const before = output.at(-1)?.text ?? "";
        const kept = this.sift(items, before, tokens[end]?.text ?? "", needsName && parentheses === 0, depth);
        for (const one of kept) output.push(one);
        index = end;
        continue;
      }
      if (text === "{") enums.push(output.slice(-2).some((one) => one.text === "enum"));
      else if (text === "}") enums.pop();
      else if (text === "(") parentheses++;
      else if (text === ")") parentheses--;
      if (text === "=" || text === "[" || text === ":") isValue = true;
      else if (text === "]" || text === ";" || text === "}" || (text === "," && parentheses === 0))
        isValue = false;
      output.push(token);
      index++;
    }
    return output;
  }

  /** The words in a row that start at `start`. */
  private runAt(tokens: readonly SourceToken[], start: number): { items: Item[]; end: number } {
    const items: Item[] = [];
    let end = start;
    while (isName(tokens[end]?.text ?? "") && items.length < MAX_RUN) {
      const token = tokens[end++] as SourceToken;
      const opens = tokens[end]?.text === "(" && !isKeyword(token.text);
      const close = opens ? closingOf(tokens, end) : end;
      const isCalled = opens && (close < 0 || !isDeclaratorGroup(tokens, end, close));
      const call = isCalled ? tokens.slice(end, close < 0 ? undefined : close + 1) : undefined;
      end += call?.length ?? 0;
      items.push({ token, word: token.text, call });
    }
    return { items, end };
  }

  /** Keeps the keywords, the type and the declared name. */
  private sift(
    items: Item[],
    before: string,
    after: string,
    needsName: boolean,
    depth: number,
  ): SourceToken[] {
    const words = items.filter(({ word }) => !isKeyword(word));
    const isAfterDeclarator = before === ")" || before === "]";
    // `(CALL *name)`, unless it is the list `(DEMO *name)`, which a word or a `)` stands before as well.
    const isConvention = before === "(" && after === "*" && items.every(({ word }) => DECORATION.test(word));
    const startsAnew = !isAfterDeclarator && before !== "*" && before !== "}" && !isConvention;
    const tag = items.findLastIndex(({ word }) => TAGS.has(word));
    const builtIn = items.findLastIndex(({ word }) => BUILT_IN.has(word));
    const endsInName = !isAfterDeclarator && after !== "*" && after !== "(" && after !== "{";

    let type: Item | undefined;
    if (tag > builtIn)
      type = this.likeliestType(items.slice(tag + 1), endsInName && items.length > tag + 2, true);
    else if (builtIn < 0 && startsAnew)
      type = this.likeliestType(words, endsInName && (needsName || this.hasName(words)), false);
    const rest = items
      .slice(Math.max(builtIn, tag, type ? items.indexOf(type) : -1) + 1)
      .filter(({ word }) => !isKeyword(word));
    // `demo_open PARAMS((int mode))` and `(*demo_callback) PARAMS((int mode))`.
    const called = rest.findIndex(({ word, call }) => call && !looksLikeMacro(word));
    const list = rest.find(
      ({ call }, at) =>
        (at > 0 || before === ")") && (called < 0 || at <= called) && this.isWrappedList(call),
    );
    // With no type among the words, one of the macros holds it.
    const lacksType = startsAnew && !type && !items.some(({ word }) => isTypeKeyword(word));
    const afterWrapper =
      lacksType && rest[0]?.call ? rest.slice(1).filter(({ word }) => !looksLikeMacro(word)) : [];
    const names = list ? rest.slice(0, rest.indexOf(list)) : afterWrapper.length > 0 ? afterWrapper : rest;
    const name = endsInName ? likeliestName(names) : undefined;
    const wrappers = lacksType
      ? words.filter((item) => item.call && (item !== name || words.length === 1))
      : [];
    const holdsType = (item: Item): boolean => after !== "*" && wrappedBy(item, this.knowledge) !== undefined;
    const wrapper = wrappers.findLast(holdsType) ?? wrappers.at(-1);

    return items.flatMap((item): SourceToken[] => {
      const { token, word, call = [] } = item;
      if (item === wrapper) return this.unwrap(item, item === name, depth);
      if (item === list && (name || before === ")")) return this.clean(call.slice(1, -1), false, depth + 1);
      if (isKeyword(word) || item === type || item === name)
        return [token, ...this.clean(call, false, depth + 1)];
      if (!this.knowledge.isTrusted && !looksLikeMacro(token.alias?.name ?? word)) return [token, ...call];
      this.removed.push(item);
      const isQualifier =
        this.isConstKept &&
        mayMeanConst(word) &&
        !isAfterDeclarator &&
        (!name || items.indexOf(item) < items.indexOf(name));
      return isQualifier ? [tokenLike(token, "const")] : [];
    });
  }

  /** `((int mode))`, as against an attribute's `((read_only, 2))`. */
  private isWrappedList(call: readonly SourceToken[] | undefined): boolean {
    if (call?.[1]?.text !== "(" || closingOf(call, 1) !== call.length - 2) return false;
    const [first = "", second = ""] = call.slice(2, 4).map(({ text }) => text);
    const isType = isKeyword(first) || this.knowledge.isType(first) || second === "*" || isName(second);
    return first === ")" || (isName(first) && isType);
  }

  private unwrap(item: Item, isAlone: boolean, depth: number): SourceToken[] {
    const { token, call = [] } = item;
    const inner = wrappedBy(item, this.knowledge);
    if (inner && (!isAlone || inner.at(-1)?.text === ")")) {
      this.removed.push({ ...item, call: undefined });
      return this.clean(inner, isAlone, depth + 1);
    }
    if (isAlone) return [token, ...call];
    // `LIST_OF(demo) *` names a type.
    const whole = tokenLike(token, [token, ...call].map(({ text }) => text).join(""));
    return [{ ...whole, end: call.at(-1)?.end ?? token.end }];
  }

  /** In a list of parameters, `IN DEMO_SIZE size` has a name and `IN demo_size` has none. */
  private hasName(words: readonly Item[]): boolean {
    return words.filter((item) => this.likelihood(item) > 0).length > 1;
  }

  private likelihood({ word, token }: Item): number {
    if (this.knowledge.isType(word)) return 3;
    return DECORATION.test(token.alias?.name ?? word) || mayMeanConst(word)
      ? 0
      : looksLikeMacro(word)
        ? 1
        : 2;
  }

  private likeliestType(items: readonly Item[], isNameAmongThem: boolean, isTag: boolean): Item | undefined {
    const words = items.filter(({ word }) => !isKeyword(word));
    const name = isNameAmongThem ? likeliestName(words.slice(1)) : undefined;
    const candidates = (name ? words.slice(0, words.indexOf(name)) : words).filter(({ call }) => !call);
    const best = candidates.reduce<Item | undefined>(
      (one, other) => (one && this.likelihood(one) >= this.likelihood(other) ? one : other),
      undefined,
    );
    // In `DEMO_API DEMO_RESULT(int) demo_open(void)`, the type is in the other macro.
    const hasWrapper =
      !isTag &&
      words.some(
        (item) => item.call && item !== name && (!name || words.indexOf(item) < words.indexOf(name)),
      );
    return best && this.likelihood(best) === 0 && hasWrapper ? undefined : best;
  }
}

/** Of the words after a type: one that is not named like a macro, and one with parameters before one without. */
function likeliestName(items: readonly Item[]): Item | undefined {
  const likelihood = ({ word, call }: Item): number => {
    const hasParameters = call !== undefined && (call.length === 2 || isName(call[1]?.text ?? ""));
    const isReserved =
      word.startsWith("__") && hasParameters && call.some(({ text }) => isKeyword(text) || text === "*");
    return (!looksLikeMacro(word) || isReserved ? 4 : DECORATION.test(word) ? 0 : 2) + Number(hasParameters);
  };
  return items.reduce<Item | undefined>((one, other) => {
    if (!one) return other;
    // Of two plain words, the first is more likely a type.
    const isLater = likelihood(other) === 4 && likelihood(one) === 4 && !other.call;
    return likelihood(other) > likelihood(one) || isLater ? other : one;
  }, undefined);
}

/** `DEMO_CONST` may stand for `const` or for nothing. */
export function mayMeanConst(word: string): boolean {
  return /const\d*@?$/i.test(word) && !/attr/i.test(word);
}

/** A statement without the unknown macros, and each of those as its tokens. */
export function withoutUnknownMacros(
  tokens: readonly SourceToken[],
  knowledge: Knowledge,
  isConstKept = false,
): { tokens: SourceToken[]; removed: SourceToken[][] } {
  const cleaner = new Cleaner(knowledge, isConstKept);
  const cleaned = cleaner.clean(tokens, true);
  return { tokens: cleaned, removed: cleaner.removed.map(({ token, call = [] }) => [token, ...call]) };
}

import { type Budget, Refusal } from "./budget.js";
import { ATTRIBUTES, looksLikeMacro, TAGS } from "./keywords.js";
import { END_OF_HEADER } from "./preprocessor.js";
import { type Conditional, type SourceToken, tokenLike } from "./tokens.js";

/** Without its `;`, and without a function's body. */
export interface Statement {
  tokens: SourceToken[];
  /** False if a brace in it never closes. */
  isClosed: boolean;
}

/** The branch to take, by the key of the conditional or the name of the macro. */
type Choices = Map<string, number>;

/** Of one statement. A struct with many an `#if` has too many to read them all. */
const MAX_VARIANTS = 24;

/** Follows one statement through the `#if`s in it. */
class Walk {
  readonly tokens: SourceToken[] = [];
  /** Where the next statement starts. */
  index: number;
  /** After the first `;` inside braces: where to go on if they never close. */
  private fallback: number | undefined;
  private braces = 0;
  private parentheses = 0;
  private isInBody = false;
  /** The `struct`, `union` or `enum` that a `{` here would belong to. */
  private tag = "";
  private hasParameters = false;
  private hasValue = false;
  /** In an enum, the members of all branches are taken together. */
  private united: Set<Conditional> | undefined;

  constructor(
    private readonly source: readonly SourceToken[],
    start: number,
    private readonly choices: Choices,
    private readonly variants: Choices[],
  ) {
    this.index = start;
  }

  run(budget: Budget): Statement {
    const { source } = this;
    let [steps, isOver] = [0, false];
    for (; !isOver && this.index < source.length; steps++) {
      const token = source[this.index++] as SourceToken;
      if (token.conditional) this.passMark(token, token.conditional);
      else if (token.meanings) {
        const words = token.meanings[this.choose(`#${token.text}`, token.meanings.length, 0)] ?? [];
        for (const word of words) this.take(tokenLike(token, word));
      } else isOver = token.text === END_OF_HEADER || this.take(token);
    }
    budget.spend(steps);
    if (this.braces > 0) this.index = this.fallback ?? this.index;
    return { tokens: this.tokens, isClosed: this.braces <= 0 || this.isInBody };
  }

  private passMark(mark: SourceToken, conditional: Conditional): void {
    const { key, starts, likely, end } = conditional;
    const opens = this.index - 1 === conditional.opening;
    const last = this.tokens.at(-1)?.text;
    if (opens && (last === "," || last === "{" || last === "#" || this.source[this.index]?.text === ",")) {
      this.united?.add(conditional);
    }
    if (this.united?.has(conditional)) this.tokens.push(mark);
    else this.index = opens ? (starts[this.choose(key, starts.length, likely)] ?? end) : end;
  }

  private choose(key: string, count: number, likely: number): number {
    const chosen = this.choices.get(key);
    if (chosen !== undefined) return Math.min(chosen, count - 1);
    for (let other = 0; other < count && !this.isInBody && this.variants.length < MAX_VARIANTS; other++) {
      if (other !== likely) this.variants.push(new Map(this.choices).set(key, other));
    }
    this.choices.set(key, likely);
    return likely;
  }

  /** Returns whether the statement is over. */
  private take(token: SourceToken): boolean {
    const { text } = token;
    const last = this.tokens.at(-1)?.text ?? "";
    if (text === "{") {
      // `extern "C" {` holds ordinary declarations.
      if (this.braces === 0 && last.startsWith('"')) {
        this.tokens.length = 0;
        return true;
      }
      if (this.braces++ === 0) this.isInBody = !this.tag && this.hasParameters && !this.hasValue;
      if (this.tag === "enum") this.united = new Set();
      this.tag = "";
    } else if (text === "}") {
      this.united = undefined;
      if (--this.braces < 0 || (this.braces === 0 && this.isInBody)) return true;
    } else if (text === ";") {
      if (this.braces === 0) return true;
      this.fallback ??= this.index;
      this.tag = "";
    } else if (text === ")") this.parentheses = Math.max(0, this.parentheses - 1);
    else if (text === "(") {
      const isAttribute =
        ATTRIBUTES.has(last) || (this.tag !== "" && looksLikeMacro(last) && !this.isAfterTagName());
      if (this.parentheses++ === 0 && !isAttribute) [this.tag, this.hasParameters] = ["", true];
    } else if (this.parentheses === 0) {
      if (text === "=" && this.braces === 0) this.hasValue = true;
      else if (text === "*") this.tag = "";
      else if (TAGS.has(text)) this.tag = text;
    }
    if (!this.isInBody) this.tokens.push(token);
    return false;
  }

  /** `struct demo NAME(`, as against `struct ALIGNED(`. */
  private isAfterTagName(): boolean {
    const before = this.tokens.at(-2)?.text ?? "";
    return this.tokens.at(-3)?.text === this.tag && !looksLikeMacro(before);
  }
}

/**
 * Splits preprocessed tokens into statements. One with an `#if` inside is given once for each way through it,
 * so branches that each open the same brace do no harm. `budgetOf` limits the work for a statement's header, and
 * `refuse` is told when that runs out.
 */
export function* statementsIn(
  tokens: readonly SourceToken[],
  budgetOf: (first: SourceToken) => Budget | undefined,
  refuse: (first: SourceToken, reason: string) => void,
): Iterable<Statement> {
  const isStart = new Uint8Array(tokens.length + 1);
  isStart[0] = 1;
  for (let index = 0; index < tokens.length; index++) {
    if (!isStart[index]) continue;
    const first = tokens[index] as SourceToken;
    const { conditional } = first;
    if (conditional) {
      for (const next of conditional.opening === index ? conditional.starts : [conditional.end])
        isStart[next] = 1;
      continue;
    }
    const budget = budgetOf(first);
    if (!budget) {
      isStart[index + 1] = 1;
      continue;
    }
    const variants: Choices[] = [new Map()];
    try {
      for (const choices of variants) {
        const walk = new Walk(tokens, index, choices, variants);
        const statement = walk.run(budget);
        isStart[walk.index] = 1;
        if (statement.tokens.length > 0) yield statement;
      }
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      refuse(first, error.message);
      isStart[index + 1] = 1;
    }
  }
}

/**
 * A compiler takes one branch of each `#if`, but a page may follow any. So every branch is read here, between
 * marks that `statements.ts` follows. Where one must be chosen, to know what a macro means after the `#endif`,
 * it is the one that gcc on Linux would take.
 */
import type { SourceFile } from "../place.js";
import { Budget, Refusal } from "./budget.js";
import { type Line, type Scanned, withoutDefined } from "./directives.js";
import { type Call, Expander, type Scope } from "./expansion.js";
import { evaluate } from "./expression.js";
import { BUILT_IN, isKeyword, looksLikeMacro } from "./keywords.js";
import { type Changes, MacroTable } from "./macro-table.js";
import { type Macro, tokensOf } from "./macros.js";
import { type Conditional, isName, type SourceToken, tokenAt, tokenLike } from "./tokens.js";

/** The headers around the one that is being read. */
export interface Surroundings {
  included(from: SourceFile, path: string): Scanned | undefined;
  reaches(from: SourceFile, target: SourceFile): boolean;
  /** Every definition in every header. */
  macrosNamed(name: string): readonly Macro[];
}

const PREDEFINED: ReadonlyMap<string, bigint> = new Map(
  Object.entries({
    __STDC__: 1n,
    __STDC_VERSION__: 201710n,
    __STDC_HOSTED__: 1n,
    __GNUC__: 12n,
    __GNUC_MINOR__: 2n,
    __linux__: 1n,
    __unix__: 1n,
    __ELF__: 1n,
    __LP64__: 1n,
    __x86_64__: 1n,
    __has_attribute: 1n,
  }),
);

export const MAX_TOKENS = 500_000;
const TOO_COSTLY = `made of macros that expand to more than ${MAX_TOKENS} tokens`;
const MAX_INCLUDE_DEPTH = 100;
/** Ends a header, so that a brace left open in it hides nothing of the next. */
export const END_OF_HEADER = "#end";

type Branch = Extract<Line, { kind: "if" | "else" }>;

interface OpenConditional {
  conditional: Conditional;
  mark: SourceToken;
  conditions: string[];
  branches: { changes: Changes; isTrue: boolean }[];
  current: { isTrue: boolean; hasError: boolean } | undefined;
  isExhaustive: boolean;
  hasCode: boolean;
}

/** A type's last word or star, as against `extern` or `;`. */
export function endsType(word: string): boolean {
  return word === "*" || BUILT_IN.has(word) || (isName(word) && !isKeyword(word));
}

/** `int demo_open(const char *path);` declares a function, even if another branch made a macro of that name. */
function isDeclaration({ macro, arguments: list, before, after }: Call): boolean {
  const [first, second] = list[0] ?? [];
  if (!endsType(before) || after === "(" || looksLikeMacro(macro.name) || macro.body.includes("##"))
    return false;
  if (!first) return after === ";" || after === "{";
  return (
    isName(first.text) && (second ? isName(second.text) || second.text === "*" : BUILT_IN.has(first.text))
  );
}

/** Whether a macro stands for one word that names a type or a function. */
function isOtherName(macro: Macro): boolean {
  const [first, second] = macro.parameters ? [] : tokensOf(macro);
  return (
    first !== undefined && !second && first.text !== "void" && isName(first.text) && endsType(first.text)
  );
}

export class Preprocessor {
  private readonly table: MacroTable;
  private readonly budgets = new Map<SourceFile, Budget>();
  private readonly reading = new Set<SourceFile>();
  private readonly meanings = new Map<Macro, SourceToken["meanings"]>();
  private output: SourceToken[] = [];
  private root: SourceFile | undefined;

  /** `refused` gets the headers that are given up, and why. */
  constructor(
    private readonly surroundings: Surroundings,
    private readonly total: Budget,
    private readonly refused: Map<SourceFile, string>,
  ) {
    this.table = new MacroTable(total);
  }

  hasRead(file: SourceFile): boolean {
    return this.budgets.has(file);
  }

  /** A header's tokens, with those of the headers that it includes and that were not read before. */
  preprocess(scanned: Scanned): SourceToken[] {
    this.output = [];
    this.root = scanned.file;
    this.readFile(scanned);
    return this.output;
  }

  /** What a macro stands for after all the headers. */
  finalDefinitionOf(name: string): Macro | undefined {
    return isKeyword(name)
      ? undefined
      : (this.table.get(name)?.macro ?? this.surroundings.macrosNamed(name)[0]);
  }

  private readonly macroNamed = ({ text, file }: SourceToken): Macro | undefined => {
    const definition = this.table.get(text);
    if (!definition) {
      // A header may count on its user to have included another first.
      const [macro] = this.surroundings.macrosNamed(text);
      return macro && !this.hasRead(macro.file) && looksLikeMacro(text) ? macro : undefined;
    }
    const { macro, isLikely } = definition;
    if (looksLikeMacro(text)) return isKeyword(text) || (!isLikely && isOtherName(macro)) ? undefined : macro;
    // A name in lower case may be a function's in another branch, or in a header that this one does not include.
    const isInReach = macro.file === file || this.surroundings.reaches(this.root ?? file, macro.file);
    return isLikely && isInReach && !isKeyword(text) ? macro : undefined;
  };

  private readonly meaningsOf = (macro: Macro): SourceToken["meanings"] => {
    if (!this.meanings.has(macro))
      this.meanings.set(macro, meaningsOf(macro, this.surroundings.macrosNamed(macro.name)));
    return this.meanings.get(macro);
  };

  private readFile(scanned: Scanned): void {
    const { file, lines, isGuarded } = scanned;
    const isAgain = this.hasRead(file);
    if ((isAgain && isGuarded) || this.reading.has(file) || this.refused.has(file)) return;
    if (this.reading.size >= MAX_INCLUDE_DEPTH) return;
    const budget = this.budgets.get(file) ?? new Budget(MAX_TOKENS, TOO_COSTLY, this.total);
    this.budgets.set(file, budget);
    this.reading.add(file);
    const scope: Scope = {
      macroNamed: this.macroNamed,
      meaningsOf: this.meaningsOf,
      isDeclaration,
      marksDeprecation: true,
    };
    const expander = new Expander(scope, budget);
    const open: OpenConditional[] = [];
    this.guarded(file, () => {
      if (isAgain) budget.spend(scanned.size + 1);
      for (const line of lines) {
        const inner = open.at(-1);
        const { length } = this.output;
        if (line.kind === "code") expander.expand(line.tokens, this.output);
        else if (line.kind === "define")
          this.table.set(line.macro.name, { macro: line.macro, isLikely: true });
        else if (line.kind === "undef") this.table.set(line.name, undefined);
        else if (line.kind === "include") {
          const included = this.surroundings.included(file, line.include.path);
          if (included) this.readFile(included);
        } else if (line.kind === "error") {
          if (inner?.current) inner.current.hasError = true;
        } else if (line.kind === "endif") this.close(open);
        else {
          if (line.kind === "if") open.push(this.open(line));
          // Two libraries' headers may have the same guard.
          const isGuard = isGuarded && line === lines[0];
          this.enter(open.at(-1) as OpenConditional, line, () => isGuard || this.isLikelyTrue(line, budget));
          continue;
        }
        if (inner && line.kind !== "endif" && this.output.length > length) inner.hasCode = true;
      }
    });
    while (open.length > 0) this.guarded(file, () => this.close(open));
    if (isGuarded || this.refused.has(file)) this.output.push(tokenAt(END_OF_HEADER, file, file.text.length));
    this.reading.delete(file);
  }

  private guarded(file: SourceFile, work: () => void): void {
    try {
      work();
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      if (!this.refused.has(file)) this.refused.set(file, error.message);
    }
  }

  private isLikelyTrue({ condition }: Branch, budget: Budget): boolean {
    if (condition.length === 0) return true;
    const likely = (name: string): Macro | undefined => {
      const definition = this.table.get(name);
      return definition?.isLikely ? definition.macro : undefined;
    };
    const isDefined = (name: string): string => (likely(name) || PREDEFINED.has(name) ? "1" : "0");
    const expander = new Expander({ macroNamed: ({ text }) => likely(text) }, budget);
    const tokens = withoutDefined(expander.expand(withoutDefined(condition, isDefined)), isDefined);
    const numberFor = (name: string): bigint => PREDEFINED.get(name) ?? (name.includes("@") ? 1n : 0n);
    return !!evaluate(
      tokens.map(({ text }) => text),
      numberFor,
    );
  }

  private open({ token }: Branch): OpenConditional {
    const conditional: Conditional = { key: "", opening: this.output.length, starts: [], likely: 0, end: 0 };
    const mark = tokenLike(token, "#");
    mark.conditional = conditional;
    this.output.push(mark);
    return {
      conditional,
      mark,
      conditions: [],
      branches: [],
      current: undefined,
      isExhaustive: false,
      hasCode: false,
    };
  }

  private enter(open: OpenConditional, branch: Branch, isTrue: () => boolean): void {
    this.leave(open);
    if (branch.isDead) return;
    open.current = {
      isTrue: !open.branches.some((other) => other.isTrue) && (branch.isCertain || isTrue()),
      hasError: false,
    };
    open.isExhaustive = branch.isCertain;
    if (!branch.isCertain) open.conditions.push(branch.condition.map(({ text }) => text).join(" "));
    open.conditional.starts.push(this.output.length);
    this.table.enterBranch();
  }

  private leave(open: OpenConditional): void {
    if (!open.current) return;
    // A branch that stops the compiler is not the one that builds take.
    open.branches.push({
      changes: this.table.leaveBranch(),
      isTrue: open.current.isTrue && !open.current.hasError,
    });
    open.current = undefined;
    this.output.push(open.mark);
  }

  private close(stack: OpenConditional[]): void {
    const open = stack.pop();
    if (!open) return;
    this.leave(open);
    const { conditional, branches, conditions, isExhaustive } = open;
    const taken = branches.findIndex(({ isTrue }) => isTrue);
    conditional.end = this.output.length;
    if (!isExhaustive) conditional.starts.push(conditional.end);
    conditional.likely = taken >= 0 ? taken : isExhaustive ? 0 : branches.length;
    conditional.key = conditions.join().replace(/defined \( (\w+) \)/g, "defined $1");
    if (/^! (?:defined )?\w+$/.test(conditional.key)) {
      conditional.key = conditional.key.slice(2);
      conditional.starts.reverse();
      conditional.likely = 1 - conditional.likely;
    }
    const outer = stack.at(-1);
    if (!open.hasCode) this.output.length = conditional.opening;
    else if (outer) outer.hasCode = true;
    const likely = branches[taken >= 0 || !isExhaustive ? taken : 0];
    this.table.merge(
      likely?.changes,
      branches.filter((one) => one !== likely).map(({ changes }) => changes),
    );
  }
}

/** `current` comes first. A macro that stands for one whole type in every branch is more like a typedef. */
function meaningsOf(current: Macro, all: readonly Macro[]): SourceToken["meanings"] {
  if (all.length < 2 || all.some(({ parameters, body }) => parameters || body.length > 200)) return undefined;
  const spellings = new Set(
    [current, ...all].map((macro) =>
      tokensOf(macro)
        .map(({ text }) => text)
        .join(" "),
    ),
  );
  const meanings = [...spellings].map((spelling) => (spelling ? spelling.split(" ") : []));
  const isPartOfType = (word: string): boolean => word === "const" || word === "*" || BUILT_IN.has(word);
  const isWholeType = (words: string[]): boolean =>
    words.length > 0 && words.every((word) => BUILT_IN.has(word));
  return meanings.length > 1 && meanings.flat().every(isPartOfType) && !meanings.every(isWholeType)
    ? meanings
    : undefined;
}

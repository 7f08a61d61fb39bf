import type { Budget } from "./budget.js";
import type { Macro } from "./macros.js";

export interface Definition {
  macro: Macro;
  /** False if it was made in a branch that gcc on Linux would not have taken. */
  isLikely: boolean;
}

/** By name. Undefined stands for no definition. */
export type Changes = ReadonlyMap<string, Definition | undefined>;

/** The macros that are defined at some point. Each branch of an `#if` starts from those before the `#if`. */
export class MacroTable {
  private readonly definitions = new Map<string, Definition>();
  /** For each open branch, what the names that it changed stood for before it. */
  private readonly journals: Map<string, Definition | undefined>[] = [];

  constructor(private readonly budget: Budget) {}

  get(name: string): Definition | undefined {
    return this.definitions.get(name);
  }

  set(name: string, definition: Definition | undefined): void {
    const journal = this.journals.at(-1);
    if (journal && !journal.has(name)) journal.set(name, this.definitions.get(name));
    if (definition) this.definitions.set(name, definition);
    else this.definitions.delete(name);
  }

  enterBranch(): void {
    this.journals.push(new Map());
  }

  /** Takes back what the branch did, and returns it. */
  leaveBranch(): Changes {
    const journal = this.journals.pop() ?? new Map<string, Definition | undefined>();
    journal.forEach((former, name) => {
      journal.set(name, this.definitions.get(name));
      if (former) this.definitions.set(name, former);
      else this.definitions.delete(name);
    });
    return journal;
  }

  /** After `#endif`, the likely branch's definitions hold, and the others' fill its gaps. */
  merge(likely: Changes | undefined, others: readonly Changes[]): void {
    this.budget.spend(others.reduce((sum, { size }) => sum + size, likely?.size ?? 0) / 4);
    likely?.forEach((definition, name) => {
      this.set(name, definition);
    });
    for (const changes of others) {
      changes.forEach((definition, name) => {
        const current = this.get(name);
        if (!definition) return;
        // `#define PARAMS(list) ()` is for compilers older than prototypes, which a build's test rules out.
        if (current?.macro.parameters && /^\s*\(\s*\)\s*(?:$|\/)/.test(current.macro.body))
          this.set(name, definition);
        else if (!current && !likely?.has(name)) this.set(name, { macro: definition.macro, isLikely: false });
      });
    }
  }
}

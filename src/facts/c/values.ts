import { Budget, Refusal } from "./budget.js";
import { Expander } from "./expansion.js";
import { evaluate } from "./expression.js";
import { bodyOf, type Macro, tokensOf } from "./macros.js";
import { type SourceToken, tokenAt } from "./tokens.js";
import type { Enumeration } from "./types.js";

export interface Definitions {
  macrosNamed(name: string): readonly Macro[];
  enumerationOf(name: string): Enumeration | undefined;
}

const TOKENS_FOR_ONE = 5000;
const TOKENS_FOR_ALL = 2_000_000;
/** Enums that take their values from other enums. */
const MAX_DEPTH = 20;

/** Computes the numbers that macros and enumerators stand for. */
export class Values {
  private readonly known = new Map<string, bigint[] | undefined>();
  private readonly enumerations = new Map<Enumeration, Map<string, (bigint | undefined)[]>>();
  private readonly total = new Budget(TOKENS_FOR_ALL, "");
  private depth = 0;

  constructor(private readonly definitions: Definitions) {}

  /** One for each definition that differs. Undefined unless all can be computed. */
  of(name: string): bigint[] | undefined {
    if (this.known.has(name)) return this.known.get(name);
    const macros = this.definitions.macrosNamed(name);
    const values = [
      ...macros.map((macro) => (macro.parameters ? undefined : this.compute(tokensOf(macro), macro))),
      ...this.ofEnumerator(name),
    ];
    const known = values.filter((value) => value !== undefined);
    this.known.set(
      name,
      known.length > 0 && known.length === values.length ? [...new Set(known)] : undefined,
    );
    return this.known.get(name);
  }

  private compute(tokens: readonly SourceToken[], own?: Macro): bigint | undefined {
    let isAmbiguous = false;
    const macroNamed = ({ text }: SourceToken): Macro | undefined => {
      const [first, ...others] = text === own?.name ? [] : this.definitions.macrosNamed(text);
      isAmbiguous ||= others.some(
        (other) => other.body !== first?.body && bodyOf(other) !== bodyOf(first as Macro),
      );
      return isAmbiguous ? undefined : first;
    };
    try {
      const words = new Expander({ macroNamed }, new Budget(TOKENS_FOR_ONE, "", this.total)).expand(tokens);
      return isAmbiguous
        ? undefined
        : evaluate(
            words.map(({ text }) => text),
            (name) => {
              const values = this.ofEnumerator(name);
              return values.length === 1 ? values[0] : undefined;
            },
          );
    } catch (error) {
      if (error instanceof Refusal) return undefined;
      throw error;
    }
  }

  private ofEnumerator(name: string): (bigint | undefined)[] {
    const enumeration = this.definitions.enumerationOf(name);
    if (!enumeration) return [];
    let values = this.enumerations.get(enumeration);
    if (!values && this.depth < MAX_DEPTH) {
      values = new Map();
      this.enumerations.set(enumeration, values);
      this.depth++;
      let last: bigint | undefined = -1n;
      for (const { name: own, value, file, at, isUncertain } of enumeration.members) {
        if (isUncertain) last = undefined;
        else if (value.length > 0) last = this.compute(value.map((text) => tokenAt(text, file, at)));
        else if (last !== undefined) last++;
        values.set(own, [...(values.get(own)?.slice(-8) ?? []), last]);
      }
      this.depth--;
    }
    return values?.get(name) ?? [undefined];
  }
}

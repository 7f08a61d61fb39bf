import type { Budget } from "./budget.js";
import { Refusal } from "./log.js";
import { numberAt } from "./numbers.js";
import { joined, type Located, type Place, replaced, spaced, standingAt } from "./origin.js";

/** A string, a register or an argument, after any pairs of backslashes. */
const INTERPOLATION = /\\(?:\\|E?(\*|\$|n[+-]?)(?:\((..)|\[([^\]\\]{0,64})\]|([^[\\])))/g;
/** An escape with its argument, or any other character. */
const CHARACTER = /\\[fF*nm]?(?:\(..|\[[^\]]{0,64}\])|\\[hvwsN]'[^']{0,64}'|\\[fF*n].|\\?./gu;
export const MAX_NESTING = 64;

/** What groff has set on a terminal before a page starts. */
const REGISTERS = {
  ".g": 1,
  ".H": 24,
  ".V": 40,
  ".T": 1,
  ".f": 1,
  ".u": 1,
  ".l": 1872,
  ".x": 1,
  ".y": 23,
  ".ss": 12,
};

export function nestedTooDeep(line: number): Refusal {
  const message = `The page's own macros or strings are nested past the limit of ${MAX_NESTING} levels. Check for one that calls itself.`;
  return new Refusal(line, message);
}

/** A definition is read once when it is made and again when it is used, so `\\` in it starts an escape. */
export function copied(text: string): string {
  return text.replace(/\\([\\.])/g, "$1");
}

/** A quote that is filled in ends no argument. */
function withInertQuotes(text: Located): Located {
  return replaced(text, /"/g, () => "\\(dq");
}

/** What a page defines for itself. */
export class Definitions {
  private readonly strings = new Map<string, string>([[".T", "utf8"]]);
  private readonly macros = new Map<string, readonly string[]>();
  private readonly registers = new Map(Object.entries(REGISTERS));
  private readonly steps = new Map<string, number>();
  private readonly translations = new Map<string, string>();

  constructor(private readonly budget: Budget) {}

  has(name: string): boolean {
    return this.macros.has(name) || this.strings.has(name);
  }

  hasRegister(name: string): boolean {
    return this.registers.has(name);
  }

  macro(name: string): readonly string[] | undefined {
    return this.macros.get(name);
  }

  defineMacro(name: string, body: readonly string[]): void {
    this.macros.set(name, body);
  }

  /** Whether the request is one that defines something on a single line. */
  define(request: string, rest: string): boolean {
    const [head = "", name = ""] = /^(\S*)[ \t]*/.exec(rest) ?? [];
    const value = rest.slice(head.length);
    if (/^(?:ds|as)1?$/.test(request)) {
      const before = request.startsWith("as") ? (this.strings.get(name) ?? "") : "";
      this.strings.set(name, before + copied(value.replace(/^"/, "")));
    } else if (request === "nr") this.setRegister(name, value);
    else if (request === "rr") for (const each of rest.split(/\s+/)) this.registers.delete(each);
    else if (request === "rm") for (const each of rest.split(/\s+/)) this.remove(each);
    else if (request === "als") this.copy(value.trim(), name);
    else if (request === "rn") {
      this.copy(name, value.trim());
      this.remove(name);
    } else if (request === "tr") {
      const characters = rest.match(CHARACTER) ?? [];
      for (let at = 0; at < characters.length; at += 2) this.translate(characters[at], characters[at + 1]);
    } else if (request === "char") this.translate(name, copied(value.replace(/^"/, "")));
    else return false;
    return true;
  }

  /** The text with strings, registers and a macro's arguments in place. Those that nobody has set stay as they are. */
  interpolate(source: Located, line: number, words: readonly Located[] | undefined, depth = 0): Located {
    if (!/\\E?[*n$]/.test(source.text)) return source;
    if (depth > MAX_NESTING) throw nestedTooDeep(line);
    return replaced(source, INTERPOLATION, ([, kind, short, long, letter], place) => {
      const name = short ?? long ?? letter ?? "";
      const value = kind && this.valueOf(kind, name, place, words);
      if (!value) return undefined;
      this.budget.spendText(value.text.length, line);
      this.budget.spendParts(`\\${value.text}`, line);
      return kind === "*" ? this.interpolate(value, line, words, depth + 1) : value;
    });
  }

  /** The text as `.tr` and `.char` have it printed. */
  translated(source: Located, line: number): Located {
    if (this.translations.size === 0) return source;
    return replaced(source, CHARACTER, ([character]) => {
      const value = this.translations.get(character);
      if (value === undefined) return undefined;
      this.budget.spendText(value.length, line);
      this.budget.spendParts(`\\${value}`, line);
      return value;
    });
  }

  private valueOf(kind: string, name: string, place: Place, words?: readonly Located[]): Located | undefined {
    if (kind === "$") return words && this.argument(name, words, place);
    const value =
      kind === "*" ? this.strings.get(name)?.replaceAll('"', "\\(dq") : this.register(kind, name, words);
    return value === undefined ? undefined : standingAt(String(value), place);
  }

  private argument(name: string, words: readonly Located[], place: Place): Located {
    const quote = standingAt('"', place);
    if (name === "*") return withInertQuotes(spaced(words));
    if (name === "@") return spaced(words.map((word) => joined([quote, withInertQuotes(word), quote])));
    return withInertQuotes(words[Number(name) - 1] ?? standingAt("", place));
  }

  private register(kind: string, name: string, words: readonly Located[] = []): number | undefined {
    const value = name === ".$" ? words.length : this.registers.get(name);
    if (value === undefined || kind === "n") return value;
    this.registers.set(name, value + (kind === "n-" ? -1 : 1) * (this.steps.get(name) ?? 0));
    return this.registers.get(name);
  }

  private setRegister(name: string, text: string): void {
    const { value = 0, end = 0 } = numberAt(text, 0) ?? {};
    this.registers.set(name, /^[-+]/.test(text) ? (this.registers.get(name) ?? 0) + value : value);
    const step = numberAt(text.slice(end).trim(), 0);
    if (step) this.steps.set(name, step.value);
  }

  private translate(from = "", to = " "): void {
    if (from === to) this.translations.delete(from);
    else if (!/^[ "]?$/.test(from))
      this.translations.set(from, { " ": "\\ ", '"': "\\(dq" }[to[0] === to ? to : ""] ?? to);
  }

  private copy(from: string, to: string): void {
    const [macro, text] = [this.macros.get(from), this.strings.get(from)];
    if (text !== undefined) this.strings.set(to, text);
    else this.macros.set(to, macro ?? [`.${from} \\$@`]);
  }

  private remove(name: string): void {
    this.macros.delete(name);
    this.strings.delete(name);
  }
}

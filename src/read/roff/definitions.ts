import { MAX_PAGE_BYTES } from "../../document/fault.js";
import { printedText } from "./escapes.js";
import type { Statement } from "./lines.js";
import { quoted, Refusal } from "./log.js";

export const FLATTEN = "Write that text out in plain man(7), and import again.";

/** A string or a register, after any pairs of backslashes. */
const INTERPOLATION = /\\(?:\\|(\*|n[+-]?)(?:\((..)|\[([^\]\\]{0,64})\]|(.)))/g;
const MAX_MACRO_LINES = 20;
const SHORTEST_REQUEST = ".br\n".length;

/** What a page defines for itself. Only what is the same for every formatter is filled in. */
export class Definitions {
  /** Undefined for a string whose text depends on a condition. */
  private readonly strings = new Map<string, string | undefined>();
  /** The layout requests that a macro stands for; undefined for one that prints. */
  private readonly macros = new Map<string, Statement[] | undefined>();
  private readonly registers = new Set<string>();
  /** For each string that one branch of a condition has set, the text that it set. */
  private readonly firstBranches = new Map<string, string>();
  private room = MAX_PAGE_BYTES;

  defineString(request: string, rest: string, isConditional: boolean, line: number): void {
    const [head = "", name = ""] = /^(\S*)[ \t]*"?/.exec(rest) ?? [];
    const before = request.startsWith("as") ? (this.strings.has(name) ? `\\*[${name}]` : "") : "";
    const value = this.expand(before + rest.slice(head.length).replaceAll("\\\\", "\\"), line).text;
    // Both branches often give one character, spelled for two formatters.
    const other = this.firstBranches.get(name);
    const agrees = other !== undefined && value !== undefined && printedText(other) === printedText(value);
    this.strings.set(name, !isConditional ? value : agrees ? other : undefined);
    if (isConditional && other === undefined && value !== undefined) this.firstBranches.set(name, value);
    else this.firstBranches.delete(name);
  }

  defineMacro(name: string, layout: Statement[] | undefined): void {
    const prints =
      !layout || layout.length > MAX_MACRO_LINES || (this.macros.has(name) && !this.macros.get(name));
    this.macros.set(name, prints ? undefined : layout);
  }

  defineRegister(name: string): void {
    this.registers.add(name);
  }

  hasMacro(name: string): boolean {
    return this.macros.has(name);
  }

  layoutOf(name: string, line: number): Statement[] | undefined {
    const layout = this.macros.get(name);
    this.spend((layout?.length ?? 0) * SHORTEST_REQUEST, line);
    return layout;
  }

  /** A few definitions can stand for any amount of text. */
  private spend(size: number, line: number): void {
    this.room -= size;
    if (this.room < 0)
      throw new Refusal(
        line,
        "With its definitions filled in, the page is over the limit of 4 MiB. Split it.",
      );
  }

  /** The text with the page's own strings in place. */
  interpolate(source: string, line: number): string {
    const { text, culprit } = this.expand(source, line);
    if (text !== undefined) return text;
    throw new Refusal(
      line,
      `The text of ${quoted(culprit)} depends on the page's own conditions or registers. ${FLATTEN}`,
    );
  }

  private expand(source: string, line: number): { text: string | undefined; culprit: string } {
    if (this.strings.size + this.registers.size === 0) return { text: source, culprit: "" };
    let culprit = "";
    const text = source.replace(INTERPOLATION, (sequence: string, kind?: string, ...names: string[]) => {
      const name = names[0] ?? names[1] ?? names[2] ?? "";
      if (!kind || !(kind === "*" ? this.strings : this.registers).has(name)) return sequence;
      const value = kind === "*" ? this.strings.get(name) : undefined;
      if (value === undefined) culprit ||= sequence;
      this.spend(value?.length ?? 0, line);
      return value ?? "";
    });
    return { text: culprit ? undefined : text, culprit };
  }
}

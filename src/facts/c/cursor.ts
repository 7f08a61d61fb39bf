import type { DecorationTest } from "./macros.js";
import { isName, type Token } from "./tokens.js";

/** Thrown for C that the reader does not know. One object serves, since a stack trace is slow to make. */
export const UNREADABLE = new Error("This declaration cannot be read.");

/** A place in the tokens of one statement. */
export class Cursor {
  constructor(
    private readonly tokens: readonly Token[],
    public index: number,
    private readonly limit: number,
    private readonly decorationOf: DecorationTest,
  ) {}

  /** "" past the statement's end. */
  peek(ahead = 0): string {
    return this.index + ahead < this.limit ? (this.tokens[this.index + ahead] as Token).text : "";
  }

  /** The offset of the next token. */
  get at(): number {
    return this.tokens[this.index]?.at ?? this.end;
  }

  /** The offset after the last token that was taken. */
  get end(): number {
    const last = this.tokens[this.index - 1];
    return last ? last.at + last.text.length : 0;
  }

  take(): string {
    if (this.index >= this.limit) throw UNREADABLE;
    return (this.tokens[this.index++] as Token).text;
  }

  accept(text: string): boolean {
    if (this.peek() !== text) return false;
    this.index++;
    return true;
  }

  expect(text: string): void {
    if (this.take() !== text) throw UNREADABLE;
  }

  /** Takes tokens up to one of the marks in `stops` that stands outside any brackets. */
  takeUntil(stops: string): string[] {
    const taken: string[] = [];
    for (let depth = 0; depth > 0 || !stops.includes(this.peek()); ) {
      const text = this.take();
      if (text === "(" || text === "[" || text === "{") depth++;
      else if (text === ")" || text === "]" || text === "}") depth--;
      taken.push(text);
    }
    return taken;
  }

  isDecoration(word: string): boolean {
    return this.decorationOf(word) !== undefined;
  }

  skipDecorations(): void {
    for (let word = this.peek(); isName(word); word = this.peek()) {
      const decoration = this.decorationOf(word);
      if (!decoration) return;
      this.index++;
      if (decoration === "called" && this.accept("(")) {
        this.takeUntil(")");
        this.expect(")");
      }
    }
  }
}

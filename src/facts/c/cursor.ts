import { isKeyword } from "./keywords.js";
import { isName, type SourceToken } from "./tokens.js";

/** Thrown for C that the reader does not know. One object serves, since a stack trace is slow to make. */
export const UNREADABLE = new Error("This declaration cannot be read.");

/** A name as it is written, where a macro stands for just that name. */
export function writtenName({ text, alias }: SourceToken): string {
  return alias?.length === 1 && !isKeyword(text) ? alias.name : text;
}

/** A place in the tokens of one statement. */
export class Cursor {
  index = 0;

  constructor(readonly tokens: readonly SourceToken[]) {}

  /** "" past the statement's end. */
  peek(ahead = 0): string {
    return this.tokens[this.index + ahead]?.text ?? "";
  }

  /** The offset of the next token. */
  get at(): number {
    return this.tokens[this.index]?.at ?? this.end;
  }

  /** The offset after the last token that was taken. */
  get end(): number {
    return this.tokens[this.index - 1]?.end ?? 0;
  }

  take(): SourceToken {
    const token = this.tokens[this.index++];
    if (!token) throw UNREADABLE;
    return token;
  }

  accept(text: string): boolean {
    if (this.peek() !== text) return false;
    this.index++;
    return true;
  }

  expect(text: string): void {
    if (this.take().text !== text) throw UNREADABLE;
  }

  /** Takes tokens up to one of the marks in `stops` that stands outside any brackets. Macros keep their names. */
  takeUntil(stops: string): string[] {
    const taken: string[] = [];
    for (let depth = 0, last: SourceToken["alias"]; depth > 0 || !stops.includes(this.peek()); ) {
      const { text, alias } = this.take();
      if (text === "(" || text === "[" || text === "{") depth++;
      else if (text === ")" || text === "]" || text === "}") depth--;
      if (!alias || alias !== last) taken.push(alias?.name ?? text);
      last = alias;
    }
    return taken;
  }

  /** Passes over words, each with any arguments. */
  skipWords(): void {
    while (isName(this.peek())) {
      this.index++;
      if (!this.accept("(")) continue;
      this.takeUntil(")");
      this.expect(")");
    }
  }
}

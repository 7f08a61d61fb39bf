import { type Cursor, UNREADABLE } from "./cursor.js";
import { isName } from "./tokens.js";
import {
  type CType,
  type Declaration,
  type Enumeration,
  type FunctionType,
  type Member,
  type Parameter,
  pointerTo,
} from "./types.js";

const BUILT_IN = new Set("void char short int long float double signed unsigned _Bool".split(" "));
const STATEMENT_WORDS = new Set("return if else while for do switch case goto sizeof".split(" "));
const MAX_DEPTH = 24;
/** As many as a C compiler must take. */
const MAX_PARAMETERS = 127;

export function isBuiltIn(name: string): boolean {
  return BUILT_IN.has(name.slice(name.lastIndexOf(" ") + 1));
}

/** One spelling for `long int`, `signed long` and `long`. */
function builtInName(words: readonly string[]): string {
  if (words.length === 1 && !words[0]?.endsWith("signed")) return words[0] as string;
  const size = words.filter((word) => word !== "int" && !word.endsWith("signed")).join(" ") || "int";
  if (words.includes("unsigned")) return `unsigned ${size}`;
  return size === "char" && words.includes("signed") ? "signed char" : size;
}

interface Declarator {
  name: string;
  nameAt: number;
  /** Builds the declared type from the one at the start of the declaration. */
  around(type: CType): CType;
}

/** Reads one statement that declares something. Throws UNREADABLE for any other. */
export class DeclarationReader {
  readonly declarations: Declaration[] = [];
  readonly enumerations: Enumeration[] = [];
  private depth = 0;

  constructor(private readonly cursor: Cursor) {}

  read(): void {
    const { cursor } = this;
    do {
      this.declaration();
      // Pages may end a prototype with a colon, or with nothing at all.
      cursor.accept(":");
      if (cursor.peek() !== "" && this.declarations.at(-1)?.kind !== "function") throw UNREADABLE;
    } while (cursor.peek() !== "");
  }

  private declaration(): void {
    const { cursor } = this;
    cursor.skipDecorations();
    const { at } = cursor;
    const isTypedef = cursor.accept("typedef");
    const base = this.specifiers();
    if (cursor.peek() === "") return;
    do {
      const { name, nameAt, type } = this.declared(base);
      if (!name) throw UNREADABLE;
      const kind = isTypedef ? "typedef" : type.kind === "function" ? "function" : "variable";
      this.declarations.push({ kind, name, nameAt, type, at, end: cursor.end });
      const enumeration = this.enumerations.at(-1);
      if (isTypedef && enumeration && type.kind === "named" && type.name.startsWith("enum")) {
        enumeration.name = name;
      }
      if (cursor.accept("=")) cursor.takeUntil(",");
    } while (cursor.accept(","));
  }

  private nested<T>(read: () => T): T {
    if (++this.depth > MAX_DEPTH) throw UNREADABLE;
    const result = read();
    this.depth--;
    return result;
  }

  private specifiers(): CType {
    const { cursor } = this;
    const builtIn: string[] = [];
    let name = "";
    let isConst = false;
    let members: Member[] | undefined;
    for (cursor.skipDecorations(); isName(cursor.peek()); cursor.skipDecorations()) {
      const word = cursor.peek();
      if (cursor.accept("const")) isConst = true;
      else if (BUILT_IN.has(word) && !name) builtIn.push(cursor.take());
      else if (name || builtIn.length > 0) break;
      else if (word === "struct" || word === "union" || word === "enum") [name, members] = this.tagged();
      else if (STATEMENT_WORDS.has(word)) throw UNREADABLE;
      else name = cursor.take();
    }
    if (!name && builtIn.length === 0) throw UNREADABLE;
    return { kind: "named", name: name || builtInName(builtIn), isConst, members };
  }

  private tagged(): [string, Member[] | undefined] {
    const { cursor } = this;
    const { at } = cursor;
    const keyword = cursor.take();
    cursor.skipDecorations();
    const nameAt = cursor.at;
    const name = isName(cursor.peek()) ? `${keyword} ${cursor.take()}` : keyword;
    if (!cursor.accept("{")) return [name, undefined];
    if (keyword === "enum") {
      this.enumerations.push({ name: name === keyword ? "" : name, at, members: this.enumerators() });
      return [name, undefined];
    }
    const members = this.nested(() => this.members());
    if (name !== keyword) {
      const type: CType = { kind: "named", name, isConst: false, members };
      this.declarations.push({ kind: "tag", name, nameAt, type, at, end: cursor.end });
    }
    return [name, members];
  }

  private enumerators(): Enumeration["members"] {
    const { cursor } = this;
    const members: Enumeration["members"] = [];
    while (!cursor.accept("}")) {
      // `OPTION(NAME, KIND, 3)`: a macro that makes the member.
      const isMade = cursor.peek(1) === "(";
      if (isMade) cursor.index += 2;
      const { at } = cursor;
      const name = cursor.take();
      if (!isName(name)) throw UNREADABLE;
      cursor.skipDecorations();
      const value = cursor.accept(isMade ? "," : "=") ? cursor.takeUntil(isMade ? ")" : ",}") : [];
      if (isMade) cursor.expect(")");
      members.push({ name, at, value });
      if (cursor.peek() !== "}") cursor.expect(",");
    }
    return members;
  }

  private members(): Member[] {
    const { cursor } = this;
    const members: Member[] = [];
    while (!cursor.accept("}")) {
      const { at } = cursor;
      const base = this.specifiers();
      do {
        const { name, type } = this.declared(base);
        members.push({ name, type, at, end: cursor.end });
        if (cursor.accept(":")) cursor.takeUntil(",;");
      } while (cursor.accept(","));
      cursor.expect(";");
    }
    return members;
  }

  /** A name and its type. Nearly all are `*name` or `*name(...)`, and those are read the short way. */
  private declared(base: CType): { name: string; nameAt: number; type: CType } {
    const { cursor } = this;
    let stars = 0;
    while (stars < MAX_DEPTH && cursor.peek(stars) === "*") stars++;
    const word = cursor.peek(stars);
    const next = cursor.peek(stars + 1);
    const isPlain = next === "," || next === ")" || next === ";" || next === "(" || next === "";
    if (!isPlain || !isName(word) || word === "const" || BUILT_IN.has(word) || cursor.isDecoration(word)) {
      const { name, nameAt, around } = this.declarator();
      return { name, nameAt, type: around(base) };
    }
    let type = base;
    for (; stars > 0; stars--, cursor.index++) type = pointerTo(type);
    const nameAt = cursor.at;
    cursor.index++;
    if (cursor.accept("(")) {
      const signature = this.nested(() => this.parameters());
      signature.returns = type;
      type = signature;
      cursor.skipDecorations();
    }
    return { name: word, nameAt, type };
  }

  private declarator(): Declarator {
    const { cursor } = this;
    cursor.skipDecorations();
    if (cursor.accept("*")) {
      cursor.skipDecorations();
      const isConst = cursor.accept("const");
      const inner = this.nested(() => this.declarator());
      return { ...inner, around: (to) => inner.around({ kind: "pointer", to, isConst }) };
    }
    let inner: Declarator = { name: "", nameAt: cursor.at, around: (type) => type };
    if (isName(cursor.peek()) && !BUILT_IN.has(cursor.peek())) inner.name = cursor.take();
    else if (this.opensGroup()) {
      cursor.take();
      inner = this.nested(() => this.declarator());
      cursor.expect(")");
    }
    return this.withSuffixes(inner);
  }

  /** `(*name)` or `(name)(`, as against a list of parameters. */
  private opensGroup(): boolean {
    const { cursor } = this;
    if (cursor.peek() !== "(") return false;
    const next = cursor.peek(1);
    return next === "*" || next === "(" || (cursor.peek(2) === ")" && cursor.peek(3) === "(");
  }

  private withSuffixes(inner: Declarator): Declarator {
    const { cursor } = this;
    cursor.skipDecorations();
    let wrap: (type: CType) => CType;
    if (cursor.accept("[")) {
      const size = cursor.takeUntil("]").join("");
      cursor.expect("]");
      wrap = (of) => ({ kind: "array", of, size });
    } else if (cursor.accept("(")) {
      const signature = this.nested(() => this.parameters());
      wrap = (returns) => {
        // No function returns a function: one of the two pairs of parentheses is an unknown macro's.
        if (returns.kind === "function") throw UNREADABLE;
        return { ...signature, returns };
      };
    } else return inner;
    return this.nested(() => this.withSuffixes({ ...inner, around: (type) => inner.around(wrap(type)) }));
  }

  private parameters(): FunctionType {
    const { cursor } = this;
    const at = cursor.end;
    const parameters: Parameter[] = [];
    const isUnspecified = cursor.peek() === ")";
    let isVariadic = false;
    if (cursor.peek(1) === ")") cursor.accept("void");
    while (!cursor.accept(")")) {
      if (parameters.length === MAX_PARAMETERS) throw UNREADABLE;
      if (cursor.accept("...")) isVariadic = true;
      else parameters.push(this.parameter());
      if (cursor.peek() !== ")") cursor.expect(",");
    }
    const list = { at, end: cursor.end - 1 };
    return { kind: "function", returns: undefined, parameters, isVariadic, isUnspecified, list };
  }

  private parameter(): Parameter {
    const { cursor } = this;
    const { at } = cursor;
    const first = cursor.peek();
    const next = cursor.peek(1);
    if ((next === "," || next === ")") && /^[\w"]/.test(first) && !BUILT_IN.has(first)) {
      const word = cursor.take();
      return { type: { kind: "named", name: word, isConst: false }, name: "", word, at, end: cursor.end };
    }
    const { name, type } = this.declared(this.specifiers());
    return { type, name, at, end: cursor.end };
  }
}

import { type Cursor, UNREADABLE, writtenName } from "./cursor.js";
import { BUILT_IN, isKeyword, looksLikeMacro, STATEMENT_WORDS, TAGS } from "./keywords.js";
import { isName, type SourceToken } from "./tokens.js";
import {
  type CType,
  type Declaration,
  type Enumeration,
  type FunctionType,
  type Member,
  named,
  type Parameter,
  pointerTo,
} from "./types.js";

const MAX_DEPTH = 24;
/** As many as a C compiler must take. */
const MAX_PARAMETERS = 127;

export function isBuiltIn(name: string): boolean {
  return BUILT_IN.has(name.slice(name.lastIndexOf(" ") + 1));
}

/** One spelling for `long int`, `signed long` and `long`. */
function builtInName(words: readonly string[]): string {
  if (words[0] === "_Complex" && words[1]) return [...words.slice(1), "_Complex"].join(" ");
  if (words.length === 1 && !words[0]?.endsWith("signed")) return words[0] as string;
  const size = words.filter((word) => word !== "int" && !word.endsWith("signed")).join(" ") || "int";
  if (words.includes("unsigned")) return `unsigned ${size}`;
  return size === "char" && words.includes("signed") ? "signed char" : size;
}

interface Declarator {
  name: SourceToken | undefined;
  /** Builds the declared type from the one at the start of the declaration. */
  around(type: CType): CType;
}

/** Reads one statement that declares something. Throws UNREADABLE for any other. */
export class DeclarationReader {
  readonly declarations: Declaration[] = [];
  readonly enumerations: Enumeration[] = [];
  /** The macros that were used as types, as typedefs of what they stood for. */
  readonly typeMacros: { name: string; type: CType }[] = [];
  private depth = 0;

  /** In a page, a prototype may end with a colon, or with nothing at all. */
  constructor(
    private readonly cursor: Cursor,
    private readonly isPage: boolean,
  ) {}

  read(): void {
    const { cursor } = this;
    do {
      this.declaration();
      const mayGoOn = this.isPage && this.declarations.at(-1)?.kind === "function";
      if (this.isPage) cursor.accept(":");
      if (cursor.peek() !== "" && !mayGoOn) throw UNREADABLE;
    } while (cursor.peek() !== "");
  }

  private declaration(): void {
    const { cursor } = this;
    const { at } = cursor;
    let isTypedef = cursor.accept("typedef");
    const base = this.specifiers();
    isTypedef ||= cursor.accept("typedef");
    if (cursor.peek() === "") return;
    do {
      const { name, type } = this.declared(base);
      if (!name) throw UNREADABLE;
      const kind = isTypedef ? "typedef" : type.kind === "function" ? "function" : "variable";
      this.declare(kind, "", name, type, at);
      const enumeration = this.enumerations.at(-1);
      if (isTypedef && enumeration && type.kind === "named" && type.name.startsWith("enum")) {
        enumeration.name = writtenName(name);
      }
      if (cursor.accept("=")) cursor.takeUntil(",");
    } while (cursor.accept(","));
  }

  private declare(
    kind: Declaration["kind"],
    prefix: string,
    token: SourceToken,
    type: CType,
    start: number,
  ): void {
    const name = prefix + writtenName(token);
    const realName = name === prefix + token.text ? undefined : prefix + token.text;
    // Of a macro that holds many declarations, the line of this one is the one to show.
    const home = this.isPage || (type.kind === "named" && type.members) ? undefined : token.home;
    const { file, at: nameAt } = home ?? token;
    const at = home || file !== this.cursor.tokens[0]?.file ? nameAt : Math.min(start, nameAt);
    const end = home ? nameAt : this.cursor.end;
    this.declarations.push({
      kind,
      name,
      realName,
      nameAt,
      file,
      type,
      at,
      end,
      isStatic: false,
      isDeprecated: false,
    });
  }

  private nested<T>(read: () => T): T {
    if (++this.depth > MAX_DEPTH) throw UNREADABLE;
    const result = read();
    this.depth--;
    return result;
  }

  private specifiers(): CType {
    const { cursor } = this;
    const words: SourceToken[] = [];
    let name = "";
    let isConst = false;
    let members: Member[] | undefined;
    while (isName(cursor.peek())) {
      const word = cursor.peek();
      if (cursor.accept("const")) isConst = true;
      else if (BUILT_IN.has(word) && !name) words.push(cursor.take());
      else if (name || words.length > 0) break;
      else if (TAGS.has(word)) [name, members] = this.tagged();
      else if (STATEMENT_WORDS.has(word) || word === "typedef") throw UNREADABLE;
      else {
        words.push(cursor.take());
        name = word;
      }
    }
    if (!name && words.length === 0) throw UNREADABLE;
    name ||= builtInName(words.map(({ text }) => text));
    const alias = words[0]?.alias;
    if (
      alias?.length === words.length &&
      name !== "void" &&
      alias.name !== name &&
      words.at(-1)?.alias === alias
    ) {
      this.typeMacros.push({ name: alias.name, type: named(name) });
      name = alias.name;
    }
    return { kind: "named", name, isConst, members };
  }

  private tagged(): [string, Member[] | undefined] {
    const { cursor } = this;
    const { text: keyword, at, file } = cursor.take();
    const tag = isName(cursor.peek()) ? cursor.take() : undefined;
    const name = tag ? `${keyword} ${writtenName(tag)}` : keyword;
    // `enum name : unsigned char {`
    if (keyword === "enum" && cursor.peek() === ":" && isName(cursor.peek(1))) {
      cursor.take();
      cursor.skipWords();
    }
    if (!cursor.accept("{")) return [name, undefined];
    if (keyword === "enum") {
      this.enumerations.push({ name: tag ? name : "", at, file, members: this.enumerators() });
      return [name, undefined];
    }
    const members = this.nested(() => this.members());
    if (tag) this.declare("tag", `${keyword} `, tag, { kind: "named", name, isConst: false, members }, at);
    return [name, members];
  }

  private enumerators(): Enumeration["members"] {
    const { cursor } = this;
    const members: Enumeration["members"] = [];
    let isAfterIf = false;
    while (!cursor.accept("}")) {
      if (cursor.peek() === "#" || (isAfterIf && cursor.peek() === ",")) {
        isAfterIf = true;
        cursor.take();
        continue;
      }
      // `OPTION(NAME, KIND, 3)`: an unknown macro that makes the member.
      const isMade = cursor.peek(1) === "(";
      if (isMade) cursor.index += 2;
      const token = cursor.take();
      const { at, file } = token;
      const name = writtenName(token);
      if (!isName(name)) throw UNREADABLE;
      // An unknown macro may deprecate it.
      if (looksLikeMacro(cursor.peek()) && (!this.isPage || cursor.peek(1) === "(")) cursor.skipWords();
      const value = cursor.accept(isMade ? "," : "=") ? cursor.takeUntil(isMade ? ")" : ",}#") : [];
      if (isMade) cursor.expect(")");
      members.push({ name, at, file, value, isUncertain: isMade || (isAfterIf && value.length === 0) });
      if (cursor.peek() !== "}" && cursor.peek() !== "#") cursor.expect(",");
    }
    return members;
  }

  private members(): Member[] {
    const { cursor } = this;
    const members: Member[] = [];
    while (!cursor.accept("}")) {
      if (cursor.accept(";")) continue;
      const { at } = cursor;
      const base = this.specifiers();
      do {
        const { name, type } = this.declared(base);
        members.push({ name: name ? writtenName(name) : "", type, at, end: cursor.end });
        if (cursor.accept(":")) cursor.takeUntil(",;");
      } while (cursor.accept(","));
      cursor.expect(";");
    }
    return members;
  }

  /** A name and its type. Nearly all are `*name` or `*name(...)`, and those are read the short way. */
  private declared(base: CType): { name: SourceToken | undefined; type: CType } {
    const { cursor } = this;
    let stars = 0;
    while (stars < MAX_DEPTH && cursor.peek(stars) === "*") stars++;
    const word = cursor.peek(stars);
    const next = cursor.peek(stars + 1);
    const isPlain = next === "," || next === ")" || next === ";" || next === "(" || next === "";
    if (!isPlain || !isName(word) || isKeyword(word)) {
      const { name, around } = this.declarator();
      return { name, type: around(base) };
    }
    let type = base;
    for (; stars > 0; stars--, cursor.index++) type = pointerTo(type);
    const name = cursor.take();
    if (cursor.accept("(")) {
      const signature = this.nested(() => this.parameters());
      signature.returns = type;
      type = signature;
    }
    return { name, type };
  }

  private declarator(): Declarator {
    const { cursor } = this;
    if (cursor.accept("*")) {
      const isConst = cursor.accept("const");
      const inner = this.nested(() => this.declarator());
      return { ...inner, around: (to) => inner.around({ kind: "pointer", to, isConst }) };
    }
    let inner: Declarator = { name: undefined, around: (type) => type };
    if (isName(cursor.peek()) && !isKeyword(cursor.peek())) inner.name = cursor.take();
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
    const after = cursor.peek(3);
    return (
      next === "*" ||
      next === "(" ||
      (cursor.peek(2) === ")" && !isKeyword(next) && (after === "(" || after === "["))
    );
  }

  private withSuffixes(inner: Declarator): Declarator {
    const { cursor } = this;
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
      // `..., NULL` shows how the arguments end.
      else if (isVariadic) this.parameter();
      else parameters.push(this.parameter());
      if (cursor.peek() === ")") continue;
      cursor.expect(",");
      if (this.isPage && cursor.peek() === ")") throw UNREADABLE;
    }
    const list = { at, end: cursor.end - 1 };
    return { kind: "function", returns: undefined, parameters, isVariadic, isUnspecified, list };
  }

  private parameter(): Parameter {
    const { cursor } = this;
    const { at } = cursor;
    const first = cursor.peek();
    const next = cursor.peek(1);
    if ((next === "," || next === ")") && /^[\w"@]/.test(first) && !BUILT_IN.has(first)) {
      const token = cursor.take();
      const word = writtenName(token);
      if (word !== first && isName(first)) this.typeMacros.push({ name: word, type: named(first) });
      return { type: { kind: "named", name: word, isConst: false }, name: "", word, at, end: cursor.end };
    }
    const { name, type } = this.declared(this.specifiers());
    return { type, name: name ? writtenName(name) : "", at, end: cursor.end };
  }
}

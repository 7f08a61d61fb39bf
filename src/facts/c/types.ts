import type { SourceFile } from "../place.js";
import type { Range } from "./tokens.js";

export type CType =
  /** `unsigned long`, `struct stat` or a typedef's name. */
  | { kind: "named"; name: string; isConst: boolean; members?: Member[] | undefined }
  | { kind: "pointer"; to: CType; isConst: boolean }
  | { kind: "array"; of: CType; size: string }
  | FunctionType;

export interface FunctionType {
  kind: "function";
  /** Undefined for a macro whose result cannot be told. */
  returns: CType | undefined;
  parameters: Parameter[];
  isVariadic: boolean;
  /** Written `()`, which in C says nothing about the parameters. */
  isUnspecified: boolean;
  /** What stands between the parentheses. */
  list: Range;
}

export interface Parameter extends Range {
  /** Undefined for a macro's parameter whose type cannot be told. */
  type: CType | undefined;
  name: string;
  /** Set where the parameter is one word, which may be a type, a constant or just a name. */
  word?: string | undefined;
}

/** Of a struct or a union. */
export interface Member extends Range {
  type: CType;
  name: string;
}

export interface Enumerator {
  name: string;
  at: number;
  file: SourceFile;
  /** The tokens after `=`. For `OPTION(NAME, KIND, 3)` with no such macro in reach, those after the name. */
  value: string[];
  /** Set where `value` does not give the number: an `#if` or an unknown macro has a say in it. */
  isUncertain?: boolean | undefined;
}

export interface Enumeration {
  /** Its typedef's name, or `enum tag`, or "". */
  name: string;
  at: number;
  file: SourceFile;
  members: Enumerator[];
}

export interface Declaration extends Range {
  /** A `tag` defines `struct name` or `union name`. */
  kind: "function" | "typedef" | "tag" | "variable";
  /** As it is written, even where a macro renames it. */
  name: string;
  /** What a macro renames it to. */
  realName?: string | undefined;
  nameAt: number;
  file: SourceFile;
  type: CType;
  isStatic?: boolean | undefined;
  isDeprecated?: boolean | undefined;
}

/** The type as C writes it around a name: `const char *name`. */
export function spell(type: CType | undefined, name = ""): string {
  if (!type) return name;
  switch (type.kind) {
    case "named":
      return `${type.isConst ? "const " : ""}${type.name}${name && ` ${name}`}`;
    case "pointer": {
      const inner = `*${type.isConst ? `const${name && " "}` : ""}${name}`;
      return spell(type.to, type.to.kind === "function" || type.to.kind === "array" ? `(${inner})` : inner);
    }
    case "array":
      return spell(type.of, `${name}[${type.size}]`);
    default:
      return spell(type.returns, `${name}(${spellParameters(type)})`);
  }
}

function spellParameters({ parameters, isVariadic }: FunctionType): string {
  const list = parameters.map(({ type, name }) => spell(type, name));
  return [...list, ...(isVariadic ? ["..."] : [])].join(", ") || "void";
}

/** `char` for `const char **`. Undefined for a function. */
export function baseName(type: CType | undefined): string | undefined {
  if (type?.kind === "pointer") return baseName(type.to);
  if (type?.kind === "array") return baseName(type.of);
  return type?.kind === "named" ? type.name : undefined;
}

export function pointerTo(to: CType): CType {
  return { kind: "pointer", to, isConst: false };
}

export function named(name: string): CType {
  return { kind: "named", name, isConst: false };
}

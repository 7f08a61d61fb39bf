import { bodyOf } from "./c/macros.js";
import { baseName, type CType, type FunctionType, type Member, pointerTo, spell } from "./c/types.js";
import type { Headers } from "./headers.js";
import { areSameInteger, isInteger } from "./standard-types.js";

/** Typedefs may refer to each other in a circle, or so often that following them all would never end. */
const MAX_STEPS = 200;

/** Whether a word is the name of a type, as against a constant or a parameter. */
export function isTypeName(word: string, headers: Headers): boolean {
  return headers.isType(word) || isInteger(word) || /^(?:struct|union|enum) |_t$/.test(word);
}

/**
 * What a typedef stands for. One that differs by platform keeps its name, and so does `typedef void HANDLE`:
 * the compiler lets two such handles be mixed up, and the library does not.
 */
function unfoldOnce(type: CType, headers: Headers): CType | undefined {
  if (type.kind !== "named") return undefined;
  const [typedef, ...others] = headers.declarationsOf(type.name, "typedef");
  if (!typedef) {
    const [macro, second] = headers.macrosNamed(type.name);
    const alias = macro && !second && !macro.parameters ? bodyOf(macro) : "";
    return /^\w[\w ]*$/.test(alias) ? { ...type, name: alias } : undefined;
  }
  const target = typedef.type;
  const varies = others.some((other) => spell(other.type) !== spell(target));
  if (varies || /^(?:void|enum|struct|union)$/.test(baseName(target) ?? "")) return undefined;
  return type.isConst ? asConst(target) : target;
}

/** An array is constant in its items. */
function asConst(type: CType): CType {
  if (type.kind === "array") return { ...type, of: asConst(type.of) };
  return type.kind === "function" ? type : { ...type, isConst: true };
}

export function unfold(type: CType, headers: Headers): CType {
  let current = type;
  for (let step = 0; step < 8; step++) {
    const next = unfoldOnce(current, headers);
    if (!next) break;
    current = next;
  }
  return current;
}

/** The signature of a function, or of a pointer to one. */
export function signatureOf(type: CType | undefined, headers: Headers): FunctionType | undefined {
  const outer = type && unfold(type, headers);
  const inner = outer?.kind === "pointer" ? unfold(outer.to, headers) : outer;
  return inner?.kind === "function" ? inner : undefined;
}

export function membersOf(type: CType, headers: Headers): Member[] | undefined {
  if (type.kind !== "named") return undefined;
  const tagged = headers.declarationsOf(type.name, "tag")[0]?.type;
  return type.members ?? (tagged?.kind === "named" ? tagged.members : undefined);
}

/** A parameter's type as the caller meets it: an array is a pointer, and an outer `const` means nothing. */
export function asPassed(type: CType): CType {
  if (type.kind === "array") return pointerTo(type.of);
  if (type.kind === "function") return pointerTo(type);
  return type.isConst ? { ...type, isConst: false } : type;
}

/** The same, also where a typedef hides the array or the function. */
export function decayed(type: CType, headers: Headers): CType {
  const plain = unfold(type, headers);
  return asPassed(plain.kind === "array" || plain.kind === "function" ? plain : type);
}

/** The usual case, which needs no typedef looked up. */
export function isSpeltAlike(first: CType | undefined, second: CType | undefined): boolean {
  if (first?.kind === "pointer" && second?.kind === "pointer") {
    return first.isConst === second.isConst && isSpeltAlike(first.to, second.to);
  }
  if (first?.kind !== "named" || second?.kind !== "named") return false;
  return first.name === second.name && first.isConst === second.isConst && !first.members;
}

/**
 * True as well where it cannot be told. With `inAnyBranch`, `first` may be what `second` stands for on one platform
 * only: a prototype may say so, but code that is meant to be copied may not.
 */
export function isSameType(
  first: CType | undefined,
  second: CType | undefined,
  headers: Headers,
  inAnyBranch = false,
): boolean {
  return isSpeltAlike(first, second) || isSameUnfolded(first, second, headers, inAnyBranch);
}

/** A name that the compiler, the system or the build gives a meaning, or a macro that could not be read as a type. */
function isOpaque(type: CType, headers: Headers): boolean {
  if (type.kind !== "named") return false;
  return /^__|@/.test(type.name) || (headers.macros.has(type.name) && !headers.isType(type.name));
}

function isSameUnfolded(
  first: CType | undefined,
  second: CType | undefined,
  headers: Headers,
  inAnyBranch: boolean,
): boolean {
  let steps = 0;
  const passed = (type: CType | undefined): CType | undefined => type && asPassed(type);
  /** A page may say what a handle or a type that differs by platform is. It may not name another handle. */
  const isWhatItStandsFor = (plain: CType, type: CType): boolean =>
    type.kind === "named" &&
    headers.declarationsOf(type.name, "typedef").some(({ type: target, at }) => {
      // `typedef struct {...} Row, *RowPtr` has no other way to say that the one points to the other.
      const sibling = plain.kind === "pointer" && headers.declarationsOf(baseName(plain) ?? "", "typedef")[0];
      if (sibling && sibling.at === at && target.kind === "pointer") return plain.to.kind === target.to.kind;
      const isAllowed =
        baseName(target) === "void"
          ? baseName(plain) === "void"
          : inAnyBranch && !headers.declarations.has(baseName(plain) ?? "");
      return (
        isAllowed && baseName(target) !== type.name && same(plain, type.isConst ? asConst(target) : target)
      );
    });
  const same = (one: CType | undefined, other: CType | undefined): boolean => {
    if (!one || !other || ++steps > MAX_STEPS) return true;
    if (one.kind === "named" && other.kind === "named" && one.name === other.name && !one.members) {
      return one.isConst === other.isConst;
    }
    const a = unfold(one, headers);
    const b = unfold(other, headers);
    if (a.kind === "named" && b.kind === "named" && isInteger(a.name) && isInteger(b.name)) {
      return a.isConst === b.isConst && areSameInteger(a.name, b.name);
    }
    // Compilers hold an enum in an `unsigned int`, so a page may say which values such a number has.
    if (inAnyBranch && a.kind === "named" && b.kind === "named" && a.isConst === b.isConst) {
      const isHeldIn = (kind: string, number: string): boolean =>
        headers.enumerations.has(kind) && areSameInteger(number, "unsigned int");
      if (isHeldIn(a.name, b.name) || isHeldIn(b.name, a.name)) return true;
    }
    if (isOpaque(a, headers) || isOpaque(b, headers) || isWhatItStandsFor(a, b)) return true;
    if (a.kind === "pointer" && b.kind === "pointer") return a.isConst === b.isConst && same(a.to, b.to);
    if (a.kind === "array" && b.kind === "array") {
      return same(a.of, b.of) && (a.size === b.size || !/^\d+ \d+$/.test(`${a.size} ${b.size}`));
    }
    if (a.kind === "function" && b.kind === "function") {
      return (
        same(a.returns, b.returns) &&
        (a.isUnspecified ||
          b.isUnspecified ||
          (a.parameters.length === b.parameters.length &&
            a.parameters.every(({ type }, index) => same(passed(type), passed(b.parameters[index]?.type)))))
      );
    }
    if (a.kind !== "named" || b.kind !== "named") return false;
    if (a.members && b.members) {
      const others = b.members;
      return (
        a.members.length === others.length &&
        a.members.every(({ name, type }, at) => name === others[at]?.name && same(type, others[at]?.type))
      );
    }
    return a.name === b.name && a.isConst === b.isConst;
  };
  return same(first, second);
}

/** As `spell`, without the names of a callback's parameters. */
export function spellBare(type: CType | undefined): string {
  const bare = (one: CType): CType => {
    if (one.kind === "pointer") return { ...one, to: bare(one.to) };
    if (one.kind !== "function") return one;
    const parameters = one.parameters.map((each) => ({
      ...each,
      name: "",
      type: each.type && bare(each.type),
    }));
    return { ...one, parameters };
  };
  return spell(type && bare(type));
}

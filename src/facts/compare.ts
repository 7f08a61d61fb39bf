import { isCapitalised, type Range } from "./c/tokens.js";
import {
  baseName,
  type CType,
  type Declaration,
  type FunctionType,
  type Member,
  type Parameter,
  spell,
} from "./c/types.js";
import type { Headers } from "./headers.js";
import { type Difference, type Disagreement, nearest } from "./mismatch.js";
import { asPassed, isSameType, isSpeltAlike, isTypeName, spellDeclared } from "./same-type.js";
import type { Signature } from "./wrappers.js";

/** A page's code, and the headers that it is held to. */
export interface Comparison {
  text: string;
  headers: Headers;
}

interface ListStyle<Item> {
  noun: string;
  separator: string;
  isSame(found: Item, expected: Item): boolean;
  /** `found` is the page's item in the same place, if there is one. */
  write(expected: Item, found?: Item): string;
}

/** Item by item where the counts agree. Otherwise, the stretch between the alike start and the alike end. */
function listDifferences<Item extends Range>(
  text: string,
  found: readonly Item[],
  expected: readonly Item[],
  { noun, separator, isSame, write }: ListStyle<Item>,
  whole: Range,
): Difference[] {
  const source = ({ at, end }: Range): string => text.slice(at, end);
  if (found.length === expected.length) {
    return found.flatMap((item, index) => {
      const other = expected[index] as Item;
      if (isSame(item, other)) return [];
      const { at, end } = item;
      const replacement = write(other, item);
      return {
        at,
        end,
        part: `${noun} ${index + 1}`,
        found: source(item),
        expected: write(other),
        expectedAt: other.at,
        replacement,
      };
    });
  }
  const shorter = Math.min(found.length, expected.length);
  let start = 0;
  let tail = 0;
  while (start < shorter && isSame(found[start] as Item, expected[start] as Item)) start++;
  while (start + tail < shorter && isSame(found.at(-1 - tail) as Item, expected.at(-1 - tail) as Item))
    tail++;
  const extra = found.slice(start, found.length - tail);
  const lacking = expected.slice(start, expected.length - tail).map((item) => write(item));

  // The range takes in a neighbour, so that the separators come out right.
  const before = found[start - 1];
  const after = start > 0 ? undefined : found[found.length - tail];
  const covered = [before, ...extra, after].filter((item) => item !== undefined);
  const { at, end } = covered[0] ? { at: covered[0].at, end: (covered.at(-1) as Item).end } : whole;
  const kept = [before && source(before), ...lacking, after && source(after)].filter(Boolean);
  const indent = " ".repeat(Math.min(at - text.lastIndexOf("\n", at) - 1, 60));
  const part = `${noun} ${start + 1} (${found.length} ${noun}${found.length === 1 ? "" : "s"} against ${expected.length})`;
  return [
    {
      at,
      end,
      part,
      found: extra.map(source).join(`${separator} `),
      expected: lacking.join(`${separator} `),
      replacement: kept.join(`${separator}\n${indent}`) || "void",
    },
  ];
}

function isSameParameter(found: Parameter, expected: Parameter, headers: Headers): boolean {
  if (!found.type || !expected.type) return true;
  if (found.word === undefined || isTypeName(found.word, headers)) {
    return isSameType(asPassed(found.type), asPassed(expected.type), headers);
  }
  // A constant or a bare name stands in the parameter's place. Only another enum's constant is wrong there.
  const own = headers.constants.get(found.word)?.enumeration.name;
  const wanted = expected.type.kind === "named" && headers.enumerations.get(expected.type.name)?.name;
  return !own || !wanted || own === wanted;
}

/** The page's own name, which its text may use, unless it was named for the wrong type: `SESSION *session`. */
function nameFor(expected: Parameter, found: Parameter | undefined): string {
  if (!found?.name) return expected.name;
  const isNamedFor = ({ type }: Parameter): boolean =>
    baseName(type)?.toLowerCase().endsWith(`_${found.name}`) ?? false;
  return (isNamedFor(found) && !isNamedFor(expected) && expected.name) || found.name;
}

function resultDifferences(
  { text, headers }: Comparison,
  declaration: Declaration,
  found: CType | undefined,
  expected: CType | undefined,
): Difference[] {
  if (isSameType(found && asPassed(found), expected && asPassed(expected), headers)) return [];
  const { at, nameAt } = declaration;
  const written = /^(typedef\s+)?([\w\s*]*)/.exec(text.slice(at, nameAt)) ?? [];
  const start = at + (written[1]?.length ?? 0);
  const wanted = spell(expected);
  const end = start + (written[2]?.length ?? 0);
  const isPlain = !wanted.includes("(") && (end === nameAt || declaration.kind === "typedef");
  const replacement = isPlain ? wanted + (wanted.endsWith("*") ? "" : " ") : undefined;
  return [{ at: start, end, part: "the result", found: spell(found), expected: wanted, replacement }];
}

function signatureDifferences(
  comparison: Comparison,
  declaration: Declaration,
  found: FunctionType,
  expected: FunctionType,
): Difference[] {
  const { text, headers } = comparison;
  const result = resultDifferences(comparison, declaration, found.returns, expected.returns);
  if (expected.isUnspecified) return result;
  const style: ListStyle<Parameter> = {
    noun: "parameter",
    separator: ",",
    // Where the counts differ, the names show which of two parameters of one type is the odd one.
    isSame: (one, other) =>
      isSameParameter(one, other, headers) &&
      (own.length === others.length ||
        one.name === other.name ||
        !others.some(({ name }) => name && name === one.name)),
    write: (other, one) => spellDeclared(other.type, nameFor(other, one), headers),
  };
  const own = expected.isVariadic ? found.parameters.slice(0, expected.parameters.length) : found.parameters;
  const others = found.isVariadic ? expected.parameters.slice(0, own.length) : expected.parameters;
  const differences = listDifferences(text, own, others, style, found.list);
  const hasConstant = own.some(({ word }) => word && isCapitalised(word));
  const isTyped = others.every(({ type }) => type) || own.length === others.length;
  for (const difference of differences) {
    if (!isTyped || (hasConstant && isCapitalised(difference.found))) difference.replacement = undefined;
  }
  return [...result, ...differences];
}

/** Most prototypes are right, and this tells so without preparing to say how they differ. */
function isPlainlySame(found: FunctionType, expected: FunctionType | undefined, headers: Headers): boolean {
  if (!expected || !isSpeltAlike(found.returns, expected.returns)) return false;
  const own = found.parameters;
  const others = expected.parameters;
  if (expected.isVariadic ? own.length < others.length : own.length !== others.length) return false;
  for (let index = 0; index < others.length; index++) {
    if (!isSameParameter(own[index] as Parameter, others[index] as Parameter, headers)) return false;
  }
  return true;
}

/** Holds a page's function or callback to the forms that the headers allow. */
export function compareSignature(
  comparison: Comparison,
  declaration: Declaration,
  allowed: readonly Signature[],
): Disagreement | undefined {
  const found = declaration.type.kind === "pointer" ? declaration.type.to : declaration.type;
  if (found.kind !== "function" || isPlainlySame(found, allowed[0]?.type, comparison.headers))
    return undefined;
  return nearest(
    allowed.map(({ type, place, wrapped }) => ({
      name: declaration.name,
      differences: signatureDifferences(comparison, declaration, found, type),
      place,
      wrapped,
    })),
  );
}

export function memberDifferences(
  { text, headers }: Comparison,
  declaration: Declaration,
  found: readonly Member[],
  declared: readonly Member[],
): Difference[] {
  // A page need not show the members that are reserved for the library.
  const shown = new Set(found.map(({ name }) => name));
  const expected = declared.filter(({ name }) => !name.startsWith("__") || shown.has(name));
  const style: ListStyle<Member> = {
    noun: "member",
    separator: ";",
    isSame: (one, other) => one.name === other.name && isSameType(one.type, other.type, headers),
    write: ({ type, name }) => spellDeclared(type, name, headers),
  };
  const wantedNames = new Set(expected.map(({ name }) => name));
  const isSameCount = found.length === expected.length;
  const extra = isSameCount ? [] : found.filter(({ name }) => !wantedNames.has(name));
  const lacking = isSameCount ? [] : expected.filter(({ name }) => !shown.has(name));
  const without = (all: readonly Member[], some: readonly Member[]): Member[] => {
    const left = new Set(some);
    return all.filter((member) => !left.has(member));
  };
  const shared = listDifferences(text, without(found, extra), without(expected, lacking), style, declaration);
  for (const difference of shared) {
    // An inner struct would lose its body, and `int a, b` its other member.
    const isInner = /^(?:struct|union) \w+$/.test(difference.expected);
    if (isInner || /[,;{]/.test(difference.found) || text[difference.end] === ",")
      difference.replacement = undefined;
  }
  if (extra.length === 0 && lacking.length === 0) return shared;
  const { at } = extra[0] ?? declaration;
  const [written = "", wanted = ""] = [extra, lacking].map((list) =>
    list.map((one) => style.write(one)).join("; "),
  );
  return [
    { at, end: at, part: "a member", found: written, expected: wanted, expectedAt: lacking[0]?.at },
    ...shared,
  ];
}

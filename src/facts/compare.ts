import { isCapitalised, type Range } from "./c/tokens.js";
import {
  baseName,
  type CType,
  type Declaration,
  type FunctionType,
  type Parameter,
  spell,
} from "./c/types.js";
import type { Headers } from "./headers.js";
import { type Difference, type Disagreement, nearest } from "./mismatch.js";
import {
  asPassed,
  decayed,
  isSameType,
  isSpeltAlike,
  isTypeName,
  signatureOf,
  spellBare,
} from "./same-type.js";
import type { Signature } from "./wrappers.js";

/** A page's code, and the headers that it is held to. */
export interface Comparison {
  text: string;
  headers: Headers;
  /** An example must be right on every platform. */
  isExample?: boolean | undefined;
}

export interface ListStyle<Item> {
  kind: "parameter" | "member";
  separator: string;
  isSame(found: Item, expected: Item): boolean;
  /** `found` is the page's item in the same place, if there is one. */
  write(expected: Item, found?: Item): string;
  /** Tells an item from the others in its list, without what may change while it stays right or wrong. */
  identify(item: Item, list: readonly Item[]): string;
}

/** Item by item where the counts agree. Otherwise, the stretch between the alike start and the alike end. */
export function listDifferences<Item extends Range>(
  text: string,
  found: readonly Item[],
  expected: readonly Item[],
  { kind, separator, isSame, write, identify }: ListStyle<Item>,
  whole: Range,
): Difference[] {
  const source = ({ at, end }: Range): string => text.slice(at, end);
  const faultsOf = (extra: readonly Item[], lacking: readonly Item[]): string[] => [
    ...extra.map((item) => `has ${identify(item, [item])}`),
    ...lacking.map((item) => `lacks ${identify(item, expected)}`),
  ];
  if (found.length === expected.length) {
    return found.flatMap((item, index) => {
      const other = expected[index] as Item;
      if (isSame(item, other)) return [];
      const { at, end } = item;
      const replacement = write(other, item);
      return {
        at,
        end,
        kind,
        part: `${kind} ${index + 1}`,
        faults: faultsOf([item], [other]),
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
  const missing = expected.slice(start, expected.length - tail);
  const lacking = missing.map((item) => write(item));

  // The range takes in a neighbour, so that the separators come out right.
  const before = found[start - 1];
  const after = start > 0 ? undefined : found[found.length - tail];
  const covered = [before, ...extra, after].filter((item) => item !== undefined);
  const { at, end } = covered[0] ? { at: covered[0].at, end: (covered.at(-1) as Item).end } : whole;
  const kept = [before && source(before), ...lacking, after && source(after)].filter(Boolean);
  const indent = " ".repeat(Math.min(at - text.lastIndexOf("\n", at) - 1, 60));
  return [
    {
      at,
      end,
      kind,
      part: `${kind} ${start + 1}`,
      faults: faultsOf(extra, missing),
      counts: [found.length, expected.length],
      found: extra.map(source).join(`${separator} `),
      expected: lacking.join(`${separator} `),
      replacement: kept.join(`${separator}\n${indent}`) || "void",
    },
  ];
}

/** A typedef's name, and the names that it is another name for. */
function namesBehind(name: string, headers: Headers): string[] {
  const names = [name];
  for (let next: string | undefined = name; next && names.length < 8; names.push(next ?? name)) {
    const aliased: string | undefined = baseName(headers.declarationsOf(next, "typedef")[0]?.type);
    next = aliased ?? headers.macrosNamed(next)[0]?.body.trim();
  }
  return names;
}

/** Whether the page calls a callback's type as the header does. Undefined where the names do not settle it. */
function isSameCallback(found: CType, expected: CType, headers: Headers): boolean | undefined {
  const [own, wanted] = [baseName(found), baseName(expected)];
  if (own === undefined || own === wanted || !signatureOf(expected, headers)) return undefined;
  if (wanted !== undefined) {
    return namesBehind(own, headers).includes(wanted) || namesBehind(wanted, headers).includes(own)
      ? undefined
      : false;
  }
  // The header spells the callback out, so the page may give it a name of its own.
  const isOwnName = headers.placesOf(own).length === 0 && (own.endsWith("_t") || !isTypeName(own, headers));
  return isOwnName || undefined;
}

function isSameParameter(found: Parameter, expected: Parameter, { headers, isExample }: Comparison): boolean {
  if (!found.type || !expected.type || isSpeltAlike(found.type, expected.type)) return true;
  if (found.word === undefined || isTypeName(found.word, headers)) {
    const [own, wanted] = [asPassed(found.type), asPassed(expected.type)];
    return (
      isSameCallback(own, wanted, headers) ??
      isSameType(decayed(found.type, headers), decayed(expected.type, headers), headers, !isExample)
    );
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

/** The name of a type that would be the project's own, if it existed. */
function unknownTypeIn(type: CType | undefined, { text, headers }: Comparison): string | undefined {
  const name = baseName(type);
  if (!name || headers.declarations.has(name) || (/\btypedef\b/.test(text) && !name.includes(" ")))
    return undefined;
  const word = name.replace(/^\w+ /, "");
  const lacksKeyword = headers.declarations.has(`struct ${name}`) || headers.enumerations.has(`enum ${name}`);
  return lacksKeyword || (headers.homeOf(word) && headers.surelyLacks(word)) ? name : undefined;
}

function resultDifferences(
  { text, headers, isExample }: Comparison,
  declaration: Declaration,
  found: CType | undefined,
  expected: CType | undefined,
): Difference[] {
  if (isSameType(found && asPassed(found), expected && asPassed(expected), headers, !isExample)) return [];
  if (found && expected && isSameCallback(found, expected, headers)) return [];
  const { at, nameAt } = declaration;
  const written = /^(typedef\s+)?([\w\s*]*)/.exec(text.slice(at, nameAt)) ?? [];
  const start = at + (written[1]?.length ?? 0);
  const wanted = spell(expected);
  const end = start + (written[2]?.length ?? 0);
  const isPlain = !wanted.includes("(") && (end === nameAt || declaration.kind === "typedef");
  const replacement = isPlain ? wanted + (wanted.endsWith("*") ? "" : " ") : undefined;
  const faults = [`returns ${spellBare(found)}`, `lacks the result ${spellBare(expected)}`];
  const unknownType = unknownTypeIn(found, { text, headers });
  const difference = {
    at: start,
    end,
    faults,
    found: spell(found),
    expected: wanted,
    unknownType,
    replacement,
  };
  return [{ kind: "result", part: "the result", ...difference }];
}

function signatureDifferences(
  comparison: Comparison,
  declaration: Declaration,
  found: FunctionType,
  expected: FunctionType,
): Difference[] {
  const { text } = comparison;
  const result = resultDifferences(comparison, declaration, found.returns, expected.returns);
  // `()` says nothing of the parameters. A page may also use it for `(void)`, but that cannot be told.
  if (expected.isUnspecified || found.isUnspecified) return result;
  const style: ListStyle<Parameter> = {
    kind: "parameter",
    separator: ",",
    // Where the counts differ, the names show which of two parameters of one type is the odd one.
    isSame: (one, other) =>
      isSameParameter(one, other, comparison) &&
      (own.length === others.length ||
        one.name === other.name ||
        !others.some(({ name }) => name && name === one.name)),
    write: (other, one) => spell(other.type, nameFor(other, one)),
    identify(item, list) {
      const type = spellBare(item.type) || item.name;
      return `${type} ${list.filter((other) => spellBare(other.type) === type).indexOf(item)}`;
    },
  };
  // A page may give arguments for the header's dots, or dots for the header's last parameters.
  const isOpen = expected.isVariadic !== found.isVariadic;
  const own =
    isOpen && expected.isVariadic ? found.parameters.slice(0, expected.parameters.length) : found.parameters;
  const others = isOpen && found.isVariadic ? expected.parameters.slice(0, own.length) : expected.parameters;
  const differences = listDifferences(text, own, others, style, found.list);
  const hasConstant = own.some(({ word }) => word && isCapitalised(word));
  const isTyped = others.every(({ type }) => type) || own.length === others.length;
  const isOldStyle = own.some(({ at }) => at > found.list.end);
  for (const difference of differences) {
    const parameter = difference.counts ? undefined : own.find(({ at }) => at === difference.at);
    difference.unknownType = unknownTypeIn(parameter?.type, comparison);
    if (!isTyped || isOldStyle || (hasConstant && isCapitalised(difference.found)))
      difference.replacement = undefined;
  }
  return [...result, ...differences, ...dotsDifferences(comparison, declaration.name, found, expected)];
}

/** The same parameters, and `...` on one side only. */
function dotsDifferences(
  { text }: Comparison,
  name: string,
  found: FunctionType,
  expected: FunctionType,
): Difference[] {
  const [last, { length }] = [found.parameters.at(-1), found.parameters];
  if (!last || found.isVariadic === expected.isVariadic || length !== expected.parameters.length) return [];
  // An option may take no argument, a macro's dots may be optional, and a page may show each way to call a function.
  const isOneWay =
    last.word !== undefined || expected.parameters.some(({ type }) => !type) || text.split(name).length > 2;
  if (expected.isVariadic && isOneWay) return [];
  const [own, wanted] = found.isVariadic ? ["...", ""] : ["", "..."];
  const [at, end] = [last.end, found.isVariadic ? found.list.end : last.end];
  const sides = {
    found: own,
    expected: wanted,
    replacement: wanted && ", ...",
    faults: [own ? "has dots" : "lacks dots"],
  };
  return [{ at, end, kind: "dots", part: "", ...sides }];
}

/** Most prototypes are right, and this tells so without preparing to say how they differ. */
function isPlainlySame(
  found: FunctionType,
  expected: FunctionType | undefined,
  comparison: Comparison,
): boolean {
  if (!expected || !isSpeltAlike(found.returns, expected.returns)) return false;
  const own = found.parameters;
  const others = expected.parameters;
  const isFilledIn = expected.isVariadic && !found.isVariadic;
  if (
    isFilledIn
      ? own.length <= others.length
      : own.length !== others.length || found.isVariadic !== expected.isVariadic
  )
    return false;
  for (let index = 0; index < others.length; index++) {
    if (!isSameParameter(own[index] as Parameter, others[index] as Parameter, comparison)) return false;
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
  if (found.kind !== "function" || isPlainlySame(found, allowed[0]?.type, comparison)) return undefined;
  return nearest(
    allowed.map(({ type, place, wrapped }) => ({
      name: declaration.name,
      differences: signatureDifferences(comparison, declaration, found, type),
      place,
      wrapped,
    })),
  );
}

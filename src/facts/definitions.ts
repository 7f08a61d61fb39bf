/** Holds the structs, enums, typedefs and macros that a page shows to the headers'. */
import { absenceOf } from "./absences.js";
import { bodyOf, integerValue, type Macro } from "./c/macros.js";
import type { Range } from "./c/tokens.js";
import { baseName, type CType, type Declaration, type Enumeration, type Member, spell } from "./c/types.js";
import { compareSignature, type ListStyle, listDifferences } from "./compare.js";
import { isListed } from "./enumerations.js";
import { type Difference, type Mismatch, nearest } from "./mismatch.js";
import type { PageCode } from "./page-code.js";
import { rolesOf } from "./roles.js";
import { asPassed, isSameType, membersOf, signatureOf, spellBare, unfold } from "./same-type.js";

/** Dots, or a comment that says that there is more. */
const ELISION =
  /(?:^|[{;,]|\/[*/]|\*\/)\s{0,80}(?:\.\s?\.\s?\.|\u2026|(?:other|more|further|private|internal|opaque)\s(?:\w+\s)?(?:fields|members|values|data)\b)/im;

const RESERVED = /^_|^(?:reserved|resv|rsvd|pad(?:ding)?|unused)(?:_|\d|$)/i;

function isAbridged({ text }: PageCode, { at, end }: Range): boolean {
  return ELISION.test(text.slice(at, end));
}

/** For the members that only one side has. */
function oneSided(at: number, extra: string[], lacking: string[], [found, expected]: string[]): Difference {
  const faults = [...extra.map((name) => `has ${name}`), ...lacking.map((name) => `lacks ${name}`)];
  const counts: [number, number] = [extra.length, lacking.length];
  return {
    at,
    end: at,
    kind: "member",
    part: "",
    faults,
    counts,
    found: found ?? "",
    expected: expected ?? "",
  };
}

/** Programs use the members of a nameless union or struct as the outer one's own. */
function flattened(members: readonly Member[]): Member[] {
  return members.flatMap((member) => {
    const { name, type } = member;
    return name ? member : type.kind === "named" ? flattened(type.members ?? []) : [];
  });
}

function memberDifferences(
  code: PageCode,
  declaration: Declaration,
  written: readonly Member[],
  declared: readonly Member[],
): Difference[] {
  const { text, headers } = code;
  const found = flattened(written);
  const shown = new Set(found.map(({ name }) => name));
  // A page need not show what is reserved for the library, or each use of a union.
  const needed = new Set(
    found.length === 0 || isAbridged(code, declaration)
      ? []
      : declared.filter(({ name }) => !RESERVED.test(name)),
  );
  const expected = flattened(declared).filter((member) => shown.has(member.name) || needed.has(member));
  const style: ListStyle<Member> = {
    kind: "member",
    separator: ";",
    isSame: (one, other) => one.name === other.name && isSameType(one.type, other.type, headers, true),
    write: ({ type, name }) => (/^(?:struct|union)$/.test(baseName(type) ?? "") ? name : spell(type, name)),
    identify: ({ type, name }) => `${name} as ${spellBare(type)}`,
  };
  const wantedNames = new Set(expected.map(({ name }) => name));
  const extra = found.filter(({ name }) => !wantedNames.has(name));
  const lacking = expected.filter(({ name }) => !shown.has(name));
  // One name in the place of another is a difference like any other.
  const isAligned =
    found.length === expected.length &&
    extra.every((one) => !shown.has(expected[found.indexOf(one)]?.name ?? ""));
  const without = (all: readonly Member[], some: readonly Member[]): readonly Member[] => {
    const left = new Set(isAligned ? [] : some);
    return all.filter((member) => !left.has(member));
  };
  const [own, others] = [without(found, extra), without(expected, lacking)];
  // Programs name their members, so the order on a page misleads nobody.
  const byName = new Map(others.map((member) => [member.name, member]));
  const paired = own.map(({ name }, index) => (name && byName.get(name)) || (others[index] as Member));
  const shared = own.length === others.length ? listDifferences(text, own, paired, style, declaration) : [];
  for (const difference of shared) {
    difference.part = "a member";
    // An inner struct would lose its body, and `int a, b` its other member.
    const isInner = /^\w+$/.test(difference.expected);
    if (isInner || /[,;{]/.test(difference.found) || text[difference.end] === ",")
      difference.replacement = undefined;
  }
  // Of a nameless struct or union inside another there is nothing short to quote.
  const told = shared.filter((difference) => !difference.found.includes("{"));
  if (isAligned || (extra.length === 0 && lacking.length === 0)) return told;
  const names = (list: Member[]): string[] => list.map(({ name }) => name);
  const quoted = [extra, lacking].map((list) => list.map((one) => style.write(one)).join("; "));
  const difference = oneSided((extra[0] ?? declaration).at, names(extra), names(lacking), quoted);
  return [{ ...difference, expectedAt: lacking[0]?.at }, ...told];
}

/** To say that there is an enum or a struct, a page must make up a tag where the header has none. */
function isJustNamed(written: CType, declared: CType): boolean {
  const [keyword] = baseName(written)?.split(" ") ?? [];
  return (
    keyword === "enum" ||
    (keyword === "struct" && baseName(declared) === keyword && written.kind === declared.kind)
  );
}

function definitionMismatch(declaration: Declaration, code: PageCode): Mismatch | undefined {
  const { kind, name, nameAt, type, at, end } = declaration;
  const { headers } = code;
  const members = type.kind === "named" ? type.members : undefined;
  const forms = headers.declarationsOf(name, kind);
  // A tagged struct inside a typedef is compared under its tag.
  if (kind === "typedef" && members && headers.declarationsOf(baseName(type) ?? "", "tag").length > 0) {
    return forms.length > 0 ? undefined : absenceOf(name, nameAt, code);
  }
  if (forms.length === 0) {
    const roles = rolesOf(declaration, code);
    if (roles) return compareSignature(code, declaration, roles);
    return absenceOf(name.replace(/^\w+ /, ""), nameAt, code);
  }
  return nearest(
    forms.map((place) => {
      const expected = membersOf(unfold(place.type, headers), headers) ?? membersOf(place.type, headers);
      const signature = type.kind === place.type.kind && signatureOf(place.type, headers);
      let differences: Difference[] = [];
      if (members) differences = expected ? memberDifferences(code, declaration, members, expected) : [];
      else if (signature) {
        differences = compareSignature(code, declaration, [{ type: signature, place }])?.differences ?? [];
      } else if (!isJustNamed(type, place.type) && !isSameType(type, place.type, headers)) {
        const [found, wanted] = [spell(type), spell(place.type)];
        const faults = [`is ${spellBare(type)} for ${spellBare(place.type)}`];
        differences = [{ at, end, kind: "whole", part: "the type", faults, found, expected: wanted }];
      }
      // A typedef may stand far from the struct that it names.
      const [tag] = members ? headers.declarationsOf(baseName(place.type) ?? "", "tag") : [];
      const { file, at: start } = tag ?? place;
      return { name, place: { file, at: (members && differences[0]?.expectedAt) || start }, differences };
    }),
  );
}

function enumerationMismatch({ name, at, members }: Enumeration, code: PageCode): Mismatch | undefined {
  const place = code.headers.enumerations.get(name);
  if (!place) return undefined;
  const own = new Set(members.map((member) => member.name));
  const extra = members.filter((member) => code.headers.placesOf(member.name).length === 0);
  const isPartial = isAbridged(code, { at, end: code.text.indexOf("}", at) });
  const lacking = place.members.filter(
    (member) => !isPartial && !own.has(member.name) && isListed(member, place),
  );
  if (extra.length === 0 && lacking.length === 0) return undefined;
  const start = extra[0]?.at ?? at;
  const [found = [], expected = []] = [extra, lacking].map((list) => list.map((one) => one.name));
  return {
    name,
    place: { file: place.file, at: (lacking[0] ?? place).at },
    differences: [oneSided(start, found, expected, [found.join(", "), expected.join(", ")])],
  };
}

export function variableMismatch(
  { name, type, at, end }: Declaration,
  { headers }: PageCode,
): Mismatch | undefined {
  return nearest(
    headers.declarationsOf(name, "variable").map((place) => {
      if (isSameType(asPassed(type), asPassed(place.type), headers, true))
        return { name, place, differences: [] };
      const faults = [`is ${spellBare(type)} for ${spellBare(place.type)}`];
      const sides = { faults, found: spell(type), expected: spell(place.type) };
      return { name, place, differences: [{ at, end, kind: "whole", part: "the type", ...sides }] };
    }),
  );
}

export function macroMismatch(macro: Macro, code: PageCode): Mismatch | undefined {
  const { name, at, parameters } = macro;
  const forms = code.headers.macrosNamed(name);
  if (forms.length === 0) return absenceOf(name, at, code);
  const shape = (one: Macro): number | undefined =>
    parameters ? one.parameters?.length : integerValue(bodyOf(one));
  const written = (one: Macro): string => (parameters ? `(${one.parameters?.join(", ")})` : bodyOf(one));
  return nearest(
    forms.map((place) => {
      const own = shape(macro);
      const other = shape(place);
      if (own === undefined || other === undefined || own === other) return { name, place, differences: [] };
      const found = written(macro);
      const start = parameters ? -1 : macro.body.indexOf(found);
      const from = start < 0 ? at : code.text.indexOf(macro.body, at) + start;
      const part = parameters ? "the parameters" : "the value";
      const expected = written(place);
      const replacement = start < 0 ? undefined : expected;
      const faults = [`has ${part} ${own} for ${other}`];
      const difference: Difference = {
        at: from,
        end: from + found.length,
        kind: "whole",
        part,
        faults,
        found,
        expected,
        replacement,
      };
      return { name, place, differences: [difference] };
    }),
  );
}

/** Structs, enums and typedefs. A page may show these in any section. */
export function* definitionMismatches(code: PageCode): Iterable<Mismatch> {
  for (const declaration of code.declarations) {
    if (declaration.kind !== "typedef" && declaration.kind !== "tag") continue;
    const mismatch = definitionMismatch(declaration, code);
    if (mismatch) yield mismatch;
  }
  for (const enumeration of code.enumerations) {
    const mismatch = enumerationMismatch(enumeration, code);
    if (mismatch) yield mismatch;
  }
}

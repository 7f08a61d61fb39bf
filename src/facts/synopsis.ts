import { bodyOf, integerValue, type Macro } from "./c/macros.js";
import { isCapitalised } from "./c/tokens.js";
import { baseName, type Declaration, type Enumeration, type FunctionType, spell } from "./c/types.js";
import { compareSignature, memberDifferences } from "./compare.js";
import { isListed } from "./enumerations.js";
import { type Difference, type Mismatch, nearest } from "./mismatch.js";
import { callbacksFor, callbacksOfType } from "./options.js";
import { absenceOf, absentType, type PageCode } from "./page-code.js";
import { isSameType, isTypeName, membersOf, signatureOf, unfold } from "./same-type.js";
import { type Signature, signaturesOf } from "./wrappers.js";

/** What the headers allow for a prototype that the SYNOPSIS hands to a function. Undefined if it does not. */
function rolesOf({ name }: Declaration, { declarations, headers }: PageCode): Signature[] | undefined {
  for (const user of declarations) {
    if (user.type.kind !== "function" || user.name === name) continue;
    const { parameters } = user.type;
    const index = parameters.findIndex((one) => one.name === name || baseName(one.type) === name);
    if (index < 0) continue;
    const [callee] = signaturesOf(user.name, headers);
    const declared = callee?.type.parameters[index];
    if (callee && declared) return callbacksOfType(declared.type, callee.place, headers);
    return callbacksFor(parameters[index - 1]?.word ?? "", headers);
  }
  return undefined;
}

/** Types and constants that the headers lack, in a prototype that agrees with them as far as can be told. */
function absencesIn({ returns, parameters }: FunctionType, at: number, code: PageCode): Mismatch[] {
  const found = parameters.map(({ word, type, at: start }) => {
    if (word === undefined) return absentType(type, start, code);
    return !code.headers.constants.has(word) && isCapitalised(word)
      ? absenceOf(word, start, code)
      : undefined;
  });
  found.unshift(absentType(returns, at, code));
  return found.filter((absence) => absence !== undefined);
}

/** The forms that the headers allow for a prototype. Empty for a callback whose form they leave open. */
export function allowedFor(declaration: Declaration, code: PageCode): Signature[] | undefined {
  const { headers } = code;
  const signatures = signaturesOf(declaration.name, headers);
  if (signatures.length > 0) return signatures;
  const typedefs = headers.declarationsOf(declaration.name, "typedef");
  return typedefs.length > 0
    ? typedefs.flatMap((place) => callbacksOfType(place.type, place, headers))
    : rolesOf(declaration, code);
}

function* prototypeMismatches(declaration: Declaration, code: PageCode): Iterable<Mismatch> {
  const { name, nameAt, type, at } = declaration;
  const { headers } = code;
  const allowed = allowedFor(declaration, code);
  const mismatch = allowed ? compareSignature(code, declaration, allowed) : absenceOf(name, nameAt, code);
  // Of two prototypes with one name, the wrong one more likely has the wrong name than the wrong parameters.
  if (
    mismatch &&
    "differences" in mismatch &&
    code.declarations.filter((one) => one.name === name).length > 1
  ) {
    for (const difference of mismatch.differences) difference.replacement = undefined;
    const meant = name.replace(/_[a-z\d]+$/, "");
    const forms = signaturesOf(meant, headers);
    if (forms[0] && !compareSignature(code, declaration, forms)) {
      const difference = {
        at: nameAt,
        end: nameAt + name.length,
        part: "the name that goes with these parameters",
      };
      const differences = [{ ...difference, found: name, expected: meant, replacement: meant }];
      yield { name, place: forms[0].place, differences };
      return;
    }
  }
  if (mismatch) yield mismatch;
  else if (type.kind === "function") yield* absencesIn(type, at, code);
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
      } else if (!baseName(type)?.startsWith("enum") && !isSameType(type, place.type, headers)) {
        differences = [{ at, end, part: "the type", found: spell(type), expected: spell(place.type) }];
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
  const lacking = place.members.filter((member) => !own.has(member.name) && isListed(member, place));
  if (extra.length === 0 && lacking.length === 0) return undefined;
  const start = extra[0]?.at ?? at;
  const [found = "", expected = ""] = [extra, lacking].map((list) => list.map((one) => one.name).join(", "));
  return {
    name,
    place: { file: place.file, at: (lacking[0] ?? place).at },
    differences: [{ at: start, end: start, part: "a member", found, expected }],
  };
}

function macroMismatch(macro: Macro, code: PageCode): Mismatch | undefined {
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
      return {
        name,
        place,
        differences: [{ at: from, end: from + found.length, part, found, expected, replacement }],
      };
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

export function* synopsisMismatches(code: PageCode): Iterable<Mismatch> {
  for (const declaration of code.declarations) {
    if (declaration.kind === "function") yield* prototypeMismatches(declaration, code);
  }
  yield* definitionMismatches(code);
  for (const macro of code.macros) {
    const mismatch = macroMismatch(macro, code);
    if (mismatch) yield mismatch;
  }
}

/** What a SYNOPSIS is about: the constant that it passes, or else the last function that it declares. */
export function subjectOf({ declarations, headers }: PageCode): { name: string; at: number } | undefined {
  const last = declarations.findLast(({ kind }) => kind === "function");
  if (last?.type.kind !== "function") return undefined;
  const constant = last.type.parameters.find(
    ({ word }) => word && isCapitalised(word) && !isTypeName(word, headers),
  );
  return constant?.word ? { name: constant.word, at: constant.at } : { name: last.name, at: last.nameAt };
}

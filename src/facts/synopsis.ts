import { absenceOf, absentFunction, absentType } from "./absences.js";
import { isCapitalised } from "./c/tokens.js";
import type { Declaration, FunctionType } from "./c/types.js";
import { compareSignature } from "./compare.js";
import { definitionMismatches, macroMismatch, variableMismatch } from "./definitions.js";
import type { Difference, Mismatch } from "./mismatch.js";
import type { PageCode } from "./page-code.js";
import { allowedFor } from "./roles.js";
import { isTypeName, signatureOf } from "./same-type.js";
import { type Signature, signaturesOf } from "./wrappers.js";

/** Types and constants that the headers lack, in a prototype that agrees with them as far as can be told. */
function absencesIn(
  { returns, parameters }: FunctionType,
  at: number,
  code: PageCode,
  form?: Signature,
): Mismatch[] {
  const found = parameters.map(({ word, type, at: start }, index) => {
    // A callback that the header spells out may go by any name.
    if (signatureOf(form?.type.parameters[index]?.type, code.headers)) return undefined;
    if (word === undefined) return absentType(type, start, code);
    return !code.headers.constants.has(word) && isCapitalised(word)
      ? absenceOf(word, start, code)
      : undefined;
  });
  found.unshift(absentType(returns, at, code));
  return found.filter((absence) => absence !== undefined);
}

function* prototypeMismatches(declaration: Declaration, code: PageCode): Iterable<Mismatch> {
  const { name, nameAt, type, at } = declaration;
  const { headers } = code;
  const allowed = allowedFor(declaration, code);
  const mismatch = allowed ? compareSignature(code, declaration, allowed) : absentFunction(declaration, code);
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
      const range = { at: nameAt, end: nameAt + name.length };
      const sides = { found: name, expected: meant, replacement: meant };
      const differences: Difference[] = [
        { ...range, kind: "name", part: "the name", faults: [`fits ${meant}`], ...sides },
      ];
      yield { name, place: forms[0].place, differences };
      return;
    }
  }
  if (mismatch) yield mismatch;
  else if (type.kind === "function") yield* absencesIn(type, at, code, allowed?.[0]);
}

export function* synopsisMismatches(code: PageCode): Iterable<Mismatch> {
  for (const declaration of code.declarations) {
    if (declaration.kind === "function") yield* prototypeMismatches(declaration, code);
    const mismatch = declaration.kind === "variable" && variableMismatch(declaration, code);
    if (mismatch) yield mismatch;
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

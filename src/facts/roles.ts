import { baseName, type Declaration } from "./c/types.js";
import { callbacksFor, callbacksOfType } from "./options.js";
import type { PageCode } from "./page-code.js";
import { type Signature, signaturesOf } from "./wrappers.js";

/** What the headers allow for a prototype that the SYNOPSIS hands to a function. Undefined if it does not. */
export function rolesOf({ name }: Declaration, { declarations, headers }: PageCode): Signature[] | undefined {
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

import { rememberLast } from "../base/last-result-cache.js";
import { bodyOf, type Macro } from "./c/macros.js";
import { splitArguments } from "./c/tokens.js";
import type { FunctionType } from "./c/types.js";
import type { Headers } from "./headers.js";
import type { Place } from "./place.js";
import { signatureOf } from "./same-type.js";

/** One form that the headers give a function or a callback. */
export interface Signature {
  type: FunctionType;
  place: Place;
  /** For a macro: the function that its types come from. */
  wrapped?: { name: string; place: Place } | undefined;
}

/** Macros that wrap macros. */
const MAX_DEPTH = 16;
const MAX_STAND_INS = 32;

/** A macro that is just one call has that function's result, and its types for the arguments it hands on. */
function macroSignature(macro: Macro & Place, headers: Headers, depth: number): Signature {
  const body = bodyOf(macro).replace(/^\((\w+ ?\(.*)\)$/, "$1");
  const [start = "", name = ""] = /^(\w+) ?\(/.exec(body) ?? [];
  const call = name ? splitArguments(body, start.length) : undefined;
  const callees =
    call?.end === body.length && depth < MAX_DEPTH ? signaturesOf(name, headers, depth + 1) : [];
  const callee = callees.length === 1 ? callees[0] : undefined;
  const handedOn = call?.list.map(({ text }) => text.replace(/^\((\w+)\)$/, "$1")) ?? [];
  const names = (macro.parameters ?? []).filter((parameter) => !parameter.endsWith("..."));
  const { at } = macro;
  const type: FunctionType = {
    kind: "function",
    returns: callee?.type.returns,
    parameters: names.map((parameter) => {
      const target = callee?.type.parameters[handedOn.indexOf(parameter)];
      return { name: parameter, type: target?.type, at, end: at };
    }),
    isVariadic: names.length !== macro.parameters?.length,
    isUnspecified: false,
    list: { at, end: at },
  };
  return { type, place: macro, wrapped: callee && (callee.wrapped ?? { name, place: callee.place }) };
}

/** What else is called like a function: another name for one, or a variable that points to one. */
function standIns(name: string, headers: Headers, depth: number): Signature[] {
  const pointers = headers.declarationsOf(name, "variable").flatMap((place) => {
    const type = signatureOf(place.type, headers);
    return type ? { type, place } : [];
  });
  const targets =
    depth < MAX_DEPTH
      ? headers
          .macrosNamed(name)
          .map(bodyOf)
          .filter((body) => /^\w+$/.test(body))
      : [];
  const aliased = [...new Set(targets)].flatMap((target) => signaturesOf(target, headers, depth + 1));
  return [...pointers, ...aliased].slice(0, MAX_STAND_INS);
}

const signaturesIn = rememberLast((_headers: Headers) => new Map<string, Signature[]>());

/**
 * The forms of a function, or else of a macro that is called like one. A macro of the same name is a further form
 * only if it leads the call to another function, whose types are known.
 */
export function signaturesOf(name: string, headers: Headers, depth = 0): Signature[] {
  const known = signaturesIn(headers);
  let signatures = known.get(name);
  if (signatures) return signatures;
  // A macro that calls itself, through others or not, finds nothing here.
  known.set(name, []);
  const declared = headers.declarationsOf(name, "function");
  // The `()` in a branch for old compilers would let any parameters pass.
  const prototypes = declared.filter(({ type }) => !(type as FunctionType).isUnspecified);
  const functions = prototypes.length > 0 ? prototypes : declared;
  const macros = headers
    .macrosNamed(name)
    .filter(({ parameters }) => parameters)
    .map((macro) => macroSignature(macro, headers, depth))
    .filter(
      ({ type, wrapped }) => functions.length === 0 || (wrapped && type.parameters.every((one) => one.type)),
    );
  signatures = [
    ...(functions.length + macros.length === 0 ? standIns(name, headers, depth) : []),
    ...functions.map((place) => ({ type: place.type as FunctionType, place })),
    ...macros,
  ];
  known.set(name, signatures);
  return signatures;
}

import { isBuiltIn } from "./c/declarations.js";
import { bareCode, isName } from "./c/tokens.js";
import { baseName, type CType, type Declaration, spell } from "./c/types.js";
import { compareSignature } from "./compare.js";
import { type Call, callsIn, functionsDeclaredIn } from "./example-calls.js";
import type { Headers } from "./headers.js";
import type { Difference, Disagreement } from "./mismatch.js";
import { lackingArgument, type WrongArgument } from "./option-arguments.js";
import { callbacksFor, callbacksOfType, isFitArgument, optionKindOf } from "./options.js";
import { type PageCode, readPageCode } from "./page-code.js";
import type { SourceFile } from "./place.js";
import { asPassed, isSpeltAlike, spellBare, unfold } from "./same-type.js";
import { areSameInteger } from "./standard-types.js";
import { type Signature, signaturesOf } from "./wrappers.js";

const BYTE = /char$|^(?:__)?[a-z_]{1,5}8(?:_t)?$/;

/** A type without its `const`s and typedefs: `struct demo`, and 1 for one star. */
function shapeOf(type: CType, headers: Headers): { base: string | undefined; depth: number } {
  let current = unfold(asPassed(type), headers);
  let depth = 0;
  for (; current.kind === "pointer" && depth < 8; depth++) current = unfold(current.to, headers);
  return { base: current.kind === "named" ? current.name : undefined, depth };
}

/** Only what C does not convert rightly: another handle, another enum, a pointer to something else. */
function conflicts(given: CType | undefined, wanted: CType | undefined, headers: Headers): boolean {
  if (!given || !wanted || isSpeltAlike(given, wanted)) return false;
  const one = shapeOf(given, headers);
  const other = shapeOf(wanted, headers);
  if (!one.base || !other.base || one.base === "void" || other.base === "void") return false;
  if (one.depth !== other.depth)
    return [one, other].every(
      ({ base = "" }) => isBuiltIn(base) || base.startsWith("struct ") || headers.declarations.has(base),
    );
  if (one.base === other.base) return false;
  // What differs by platform or by width cannot be told, and text may be passed as any kind of byte.
  if ([one.base, other.base].some((base) => headers.declarationsOf(base, "typedef").length > 1)) return false;
  if (one.depth > 0)
    return !areSameInteger(one.base, other.base) && !(BYTE.test(one.base) && BYTE.test(other.base));
  return headers.enumerations.has(one.base) && headers.enumerations.has(other.base);
}

function handleMismatches(call: Call, { type, place, wrapped }: Signature, headers: Headers): Disagreement[] {
  const { name, target } = call;
  const mismatches: Disagreement[] = [];
  if (target && conflicts(target.type, type.returns, headers)) {
    const expected = spell(type.returns);
    // A variable that is declared elsewhere may serve other calls too.
    const isDeclaredHere = target.end === call.at;
    const { at, end } = isDeclaredHere ? target : { at: call.at, end: call.at };
    const replacement = isDeclaredHere ? expected + (expected.endsWith("*") ? "" : " ") : undefined;
    const found = spell(target.type, target.name);
    const faults = [`result ${spell(target.type)} for ${expected}`];
    const difference: Difference = {
      at,
      end,
      kind: "target",
      part: "the result",
      faults,
      found,
      expected,
      replacement,
    };
    mismatches.push({ name, place, wrapped, differences: [difference] });
  }
  for (let index = 0; index < call.arguments.length && index < type.parameters.length; index++) {
    const { text = "", at = 0, type: own } = call.arguments[index] ?? {};
    const wanted = type.parameters[index]?.type;
    const enumeration = own ? undefined : headers.constants.get(text)?.enumeration.name;
    const given: CType | undefined = enumeration ? { kind: "named", name: enumeration, isConst: false } : own;
    if (text === "0" || !conflicts(given, wanted, headers)) continue;
    const difference: Difference = {
      at,
      end: at,
      kind: "argument",
      faults: [`given ${spell(given)} for ${spellBare(wanted)}`],
      part: `argument ${index + 1}`,
      found: spell(given),
      expected: spell(wanted),
    };
    mismatches.push({ name, place, wrapped, differences: [difference] });
  }
  return mismatches;
}

function countMismatch(call: Call, { type, place }: Signature): Disagreement | undefined {
  const { name, at, arguments: given } = call;
  const count = given.length;
  const wanted = type.parameters.length;
  if (count === wanted || type.isUnspecified || (type.isVariadic && count > wanted)) return undefined;
  // `name()` only names the function, dots stand for any arguments, and a brace or an `#if` hides their number.
  if (given.some(({ text }) => text === "" || /\.\.\.|[{#]|^\w+[ *]+\w+$/.test(text))) return undefined;
  const difference: Difference = {
    at,
    end: at,
    kind: "count",
    faults: [`given ${count} arguments for ${wanted}`],
    part: "the number of arguments",
    found: `${count}`,
    expected: `${wanted}`,
  };
  return { name, place, differences: [difference] };
}

function wrongArgument(
  { arguments: given }: Call,
  fixed: number,
  headers: Headers,
): WrongArgument | undefined {
  const option = given.at(-2)?.text;
  const argument = given.at(-1);
  if (argument && given.length === fixed) return lackingArgument(argument.text, argument.at, headers);
  const kind = option && argument?.type && optionKindOf(option, headers);
  if (!kind || !argument?.type || isFitArgument(argument.type, kind, headers)) return undefined;
  // The caller's own pointer comes back as it was stored.
  if (option.endsWith("_PRIVATE")) return undefined;
  const { text, at, type } = argument;
  const wanted = typeof kind.takes === "string" ? undefined : kind.takes;
  // 0 is a null pointer too, and a pointer to void may stand for any other.
  const isPointer = wanted?.kind !== "named";
  if (isPointer && (/^0L?$/.test(text) || baseName(type) === "void")) return undefined;
  const isNumber = /^-?\d/.test(text) && wanted?.kind === "named";
  const number = baseName(wanted) === "long" ? `${text}L` : `(${spell(wanted)})${text}`;
  return {
    option,
    kind,
    at,
    end: at + text.length,
    found: spell(type),
    replacement: isNumber ? number : undefined,
  };
}

/** The callback that a page's SYNOPSIS gives for an option, for where the headers name none. */
function ownCallbacks(option: string, synopsis: PageCode | undefined): Signature[] {
  const functions = synopsis?.declarations.filter(({ kind }) => kind === "function") ?? [];
  const passed = functions.flatMap(({ type }) =>
    type.kind === "function" && type.parameters.at(-2)?.word === option
      ? baseName(type.parameters.at(-1)?.type)
      : [],
  );
  const declaration = synopsis?.declarations.find(({ name }) => name === passed[0]);
  if (!synopsis || !declaration) return [];
  return callbacksOfType(declaration.type, { file: synopsis.file, at: declaration.at }, synopsis.headers);
}

/** Only the heads of functions are compared, so the indented lines of a body need not be read. Offsets stay. */
function withoutBodies(file: SourceFile): SourceFile {
  return {
    ...file,
    text: file.text.replace(/\n\{\n(?: .*\n|\n){1,500}\}/g, (body) => `\n{${"}".padStart(body.length - 2)}`),
  };
}

export interface ExampleFaults {
  disagreements: Disagreement[];
  wrongArguments: WrongArgument[];
}

/** Holds an example's handles, callbacks and option arguments to the headers. */
export function exampleFaults(
  file: SourceFile,
  headers: Headers,
  synopsis: PageCode | undefined,
): ExampleFaults {
  const faults: ExampleFaults = { disagreements: [], wrongArguments: [] };
  let functions: Map<string, Declaration> | undefined;
  const checkCallback = (name: string, allowed: readonly Signature[]): void => {
    if (allowed.length === 0) return;
    functions ??= new Map(
      readPageCode(withoutBodies(file), headers).declarations.map((one) => [one.name, one]),
    );
    const definition = functions.get(name);
    const comparison = { text: file.text, headers, isExample: true };
    functions.delete(name);
    // Any accepted form will do, but the advice is the declared one.
    if (!definition || !compareSignature(comparison, definition, allowed)) return;
    const disagreement = compareSignature(comparison, definition, allowed.slice(0, 1));
    if (disagreement) faults.disagreements.push(disagreement);
  };

  const own = functionsDeclaredIn(bareCode(file.text));
  for (const call of callsIn(file.text, headers)) {
    const signatures = own.has(call.name) ? [] : signaturesOf(call.name, headers);
    const signature = signatures[0];
    if (!signature || signatures.length > 1) continue;
    const { parameters, isVariadic } = signature.type;
    const miscounted = countMismatch(call, signature);
    if (miscounted) {
      faults.disagreements.push(miscounted);
      continue;
    }
    faults.disagreements.push(...handleMismatches(call, signature, headers));
    const wrong = isVariadic ? wrongArgument(call, parameters.length, headers) : undefined;
    if (wrong) faults.wrongArguments.push(wrong);
    call.arguments.forEach(({ text, type }, index) => {
      if (type || headers.constants.has(text) || headers.macros.has(text)) return;
      const name = text.replace(/^[&*]/, "");
      if (!isName(name) || name === "NULL") return;
      const option = call.arguments[index - 1]?.text ?? "";
      const parameter = parameters[index];
      const allowed = parameter
        ? callbacksOfType(parameter.type, signature.place, headers)
        : callbacksFor(option, headers);
      checkCallback(name, parameter || allowed.length > 0 ? allowed : ownCallbacks(option, synopsis));
    });
  }
  return faults;
}

import type { Range } from "./c/tokens.js";
import { baseName, type CType, type Parameter, spell } from "./c/types.js";
import type { Headers } from "./headers.js";
import { isFitArgument, type OptionKind, optionKindOf } from "./options.js";
import type { PageCode } from "./page-code.js";
import { isTypeName } from "./same-type.js";
import { signaturesOf } from "./wrappers.js";

/** An argument that is not what its option takes. The range is in the page's code. */
export interface WrongArgument extends Range {
  option: string;
  kind: OptionKind;
  /** The argument's type. Undefined if the page gives no type, and "" if it gives no argument. */
  found: string | undefined;
  replacement: string | undefined;
}

/** As C writes it, or undefined where several types would do. */
export function wantedType({ takes }: OptionKind, name = ""): string | undefined {
  return typeof takes === "string" ? undefined : spell(takes, name);
}

/** For a variadic call that ends with `option`. */
export function lackingArgument(option: string, at: number, headers: Headers): WrongArgument | undefined {
  const kind = optionKindOf(option, headers);
  return kind && { option, kind, at, end: at, found: "", replacement: undefined };
}

/** The parameter's own type, or that of what the SYNOPSIS declares under its name. */
function typeOf({ word, type }: Parameter, { declarations, headers }: PageCode): CType | undefined {
  const name = baseName(type);
  const declared = declarations.find((declaration) => declaration.name === name);
  if (declared && (word !== undefined || baseName(declared.type) === undefined)) return declared.type;
  return word === undefined || isTypeName(word, headers) ? type : undefined;
}

export function* wrongSynopsisArguments(code: PageCode): Iterable<WrongArgument> {
  const { declarations, headers } = code;
  for (const { type, name: callee } of declarations) {
    if (type.kind !== "function") continue;
    const last = type.parameters.at(-1);
    if (last?.word && !type.isVariadic && signaturesOf(callee, headers)[0]?.type.isVariadic) {
      const lacking = lackingArgument(last.word, last.at, headers);
      if (lacking) yield lacking;
    }
    const [constant, argument] = type.parameters.slice(-2);
    const option = constant?.word;
    const kind = option && optionKindOf(option, headers);
    if (!kind || !argument) continue;
    const given = typeOf(argument, code);
    // A callback's name says enough, and a type of another library may stand for anything.
    if (!given && kind.takes === "callback") continue;
    const base = baseName(given);
    const isUnknown = given?.kind === "named" && base !== undefined && !isTypeName(base, headers);
    const isForeign = isUnknown && (typeof kind.takes === "string" || /[A-Z_]/.test(base));
    if (given && (isForeign || isFitArgument(given, kind, headers))) continue;
    const name = given ? argument.name : argument.word;
    const { at, end } = argument;
    const replacement = name ? wantedType(kind, name) : undefined;
    yield { option, kind, at, end, found: given && spell(given), replacement };
  }
}

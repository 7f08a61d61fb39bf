import type { Range } from "./c/tokens.js";
import { baseName, type CType, type Parameter, spell } from "./c/types.js";
import { isFitArgument, type OptionKind, optionKindOf } from "./options.js";
import type { PageCode } from "./page-code.js";
import { isTypeName } from "./same-type.js";

/** An argument that is not what its option takes. The range is in the page's code. */
export interface WrongArgument extends Range {
  option: string;
  kind: OptionKind;
  /** The argument's type, or undefined if the page gives none. */
  found: string | undefined;
  replacement: string | undefined;
}

/** As C writes it, or undefined where several types would do. */
export function wantedType({ takes }: OptionKind, name = ""): string | undefined {
  return typeof takes === "string" ? undefined : spell(takes, name);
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
  for (const { type } of declarations) {
    if (type.kind !== "function") continue;
    const [constant, argument] = type.parameters.slice(-2);
    const option = constant?.word;
    const kind = option && optionKindOf(option, headers);
    if (!kind || !argument) continue;
    const given = typeOf(argument, code);
    // A callback's name says enough, and a type of another library may stand for anything.
    if (!given && kind.takes === "callback") continue;
    const base = baseName(given);
    const isForeign = given?.kind === "named" && base !== undefined && !isTypeName(base, headers);
    if (given && (isForeign || isFitArgument(given, kind, headers))) continue;
    const name = given ? argument.name : argument.word;
    const { at, end } = argument;
    const replacement = name ? wantedType(kind, name) : undefined;
    yield { option, kind, at, end, found: given && spell(given), replacement };
  }
}

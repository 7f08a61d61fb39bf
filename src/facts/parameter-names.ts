import { isCapitalised } from "./c/tokens.js";
import type { WrittenCode } from "./page-code.js";

const MAX_NAMES = 100;

/** The parameters of `name` in a SYNOPSIS, or of all that it declares if `name` is no function. */
export function parameterNames({ declarations, macros }: WrittenCode, name: string): string[] {
  const functions = [
    ...declarations.flatMap(({ name: own, type }) => {
      const inner = type.kind === "pointer" ? type.to : type;
      return inner.kind === "function"
        ? { own, names: inner.parameters.map((one) => one.name || one.word || "") }
        : [];
    }),
    ...macros.map((macro) => ({ own: macro.name, names: macro.parameters ?? [] })),
  ];
  const wanted = functions.some(({ own }) => own === name)
    ? functions.filter(({ own }) => own === name)
    : functions;
  const names = new Set(wanted.flatMap((one) => one.names));
  return [...names].filter((one) => one && !isCapitalised(one)).slice(0, MAX_NAMES);
}

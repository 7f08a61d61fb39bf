import { decorationTest } from "./c/macros.js";
import { readDeclarations, scan } from "./c/source.js";
import { isCapitalised } from "./c/tokens.js";

const MAX_NAMES = 100;

/** The parameters of `name` in a SYNOPSIS, or of all that it declares if `name` is no function. Needs no header. */
export function parameterNames(synopsis: string, name: string): string[] {
  const scanned = scan(synopsis);
  const { declarations } = readDeclarations(
    scanned,
    decorationTest(() => []),
  );
  const functions = [
    ...declarations.flatMap(({ name: own, type }) => {
      const inner = type.kind === "pointer" ? type.to : type;
      return inner.kind === "function"
        ? { own, names: inner.parameters.map((one) => one.name || one.word || "") }
        : [];
    }),
    ...scanned.macros.map((macro) => ({ own: macro.name, names: macro.parameters ?? [] })),
  ];
  const wanted = functions.some(({ own }) => own === name)
    ? functions.filter(({ own }) => own === name)
    : functions;
  const names = new Set(wanted.flatMap((one) => one.names));
  return [...names].filter((one) => one && !isCapitalised(one)).slice(0, MAX_NAMES);
}

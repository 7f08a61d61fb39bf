import { decorationTest, type Include, type Macro } from "./c/macros.js";
import { type Declared, readDeclarations, scan } from "./c/source.js";
import { baseName, type CType } from "./c/types.js";
import type { Comparison } from "./compare.js";
import { familyOf, type Headers } from "./headers.js";
import type { Absence } from "./mismatch.js";
import type { SourceFile } from "./place.js";

/** What some of a page's code blocks declare. */
export interface WrittenCode extends Declared {
  file: SourceFile;
  text: string;
  macros: Macro[];
  includes: Include[];
}

/** The same, and the headers that it is held to. */
export interface PageCode extends WrittenCode, Comparison {}

/** Of each kind. They are compared with each other, and no written page has more. */
const MAX_DECLARATIONS = 200;

/** `headers` tell which words are export macros and the like. */
export function readWrittenCode(file: SourceFile, headers?: Headers): WrittenCode {
  const scanned = scan(file.text);
  const decorationOf = headers?.decorationOf ?? decorationTest(() => []);
  const { declarations, enumerations } = readDeclarations(scanned, decorationOf);
  const few = <T>(list: T[]): T[] => (list.length > MAX_DECLARATIONS ? [] : list);
  return {
    file,
    text: file.text,
    declarations: few(declarations),
    enumerations: few(enumerations),
    macros: few(scanned.macros),
    includes: few(scanned.includes),
  };
}

export function readPageCode(file: SourceFile, headers: Headers): PageCode {
  return { ...readWrittenCode(file, headers), headers };
}

/** Undefined unless the name starts like the headers' own, and they surely lack it. */
export function absenceOf(name: string, at: number, { text, headers }: Comparison): Absence | undefined {
  const home = headers.homeOf(name);
  if (!home || familyOf(name) === name || !headers.surelyLacks(name)) return undefined;
  const start = Math.max(at, text.indexOf(name, at));
  return { name, home, at: start, end: start + name.length };
}

/** A type that neither the headers nor the page itself declare. */
export function absentType(type: CType | undefined, at: number, code: PageCode): Absence | undefined {
  const name = baseName(type);
  if (!name || code.headers.declarations.has(name) || !name.includes("_")) return undefined;
  if (code.declarations.some((declaration) => declaration.name === name)) return undefined;
  return absenceOf(name.replace(/^\w+ /, ""), at, code);
}

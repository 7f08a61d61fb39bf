/** Names in a page's code that look like the project's own, and that no header has. */
import { baseName, type CType, type Declaration } from "./c/types.js";
import { familyOf } from "./headers.js";
import type { Absence } from "./mismatch.js";
import type { PageCode } from "./page-code.js";
import { isInteger } from "./standard-types.js";

/** Undefined unless the name starts like the headers' own, and they surely lack it. */
export function absenceOf(
  name: string,
  at: number,
  { text, headers, elsewhere }: Pick<PageCode, "text" | "headers" | "elsewhere">,
  home = headers.homeOf(name),
): Absence | undefined {
  if (!home || elsewhere || familyOf(name) === name || !headers.surelyLacks(name)) return undefined;
  const start = Math.max(at, text.indexOf(name, at));
  return { name, home, at: start, end: start + name.length };
}

/** `tide` for `tideOpen`, and `TIDE` for `TIDEOpen`. */
function camelPrefixOf(name: string): string | undefined {
  return /^(?:[A-Z]?[a-z\d]{2,}|[A-Z]{2,})(?=[A-Z][a-z])/.exec(name)?.[0];
}

export function absentFunction({ name, nameAt, type }: Declaration, code: PageCode): Absence | undefined {
  const { headers } = code;
  // Without a result, it may be a line of an example.
  if (type.kind === "function" && !type.returns) return undefined;
  const prefix = name.includes("_") ? undefined : camelPrefixOf(name);
  const relative = prefix && [...headers.declarations.keys()].find((other) => other.startsWith(prefix));
  return absenceOf(
    name,
    nameAt,
    code,
    relative ? headers.placesOf(relative)[0]?.file : code.promisedBy?.(name),
  );
}

/** A type that neither the headers nor the page itself declare. */
export function absentType(type: CType | undefined, at: number, code: PageCode): Absence | undefined {
  const name = baseName(type);
  if (!name || code.headers.declarations.has(name) || !name.includes("_") || isInteger(name))
    return undefined;
  if ([...code.declarations, ...code.enumerations].some((one) => one.name === name)) return undefined;
  return absenceOf(name.replace(/^\w+ /, ""), at, code);
}

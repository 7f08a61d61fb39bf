import { integerValue } from "./c/macros.js";
import type { Enumeration, Enumerator } from "./c/types.js";

/** False for a member that only marks an end or holds a place, which no page need mention. */
export function isListed({ name }: Enumerator, { members }: Enumeration): boolean {
  if (/_(?:OBSOLETE|RESERVED|UNUSED)\w*$|_LAST(?:ENTRY|ONE)?$/.test(name)) return false;
  if (name === members[0]?.name) return !/_(?:NONE|NOTHING|FIRST)$/.test(name);
  return name !== members.at(-1)?.name || !/_(?:END|MAX|MASK|COUNT)$/.test(name);
}

/** By name, as far as the values are plain numbers. */
export function valuesIn({ members }: Enumeration): Map<string, number> {
  const values = new Map<string, number>();
  let last: number | undefined = -1;
  for (const { name, value } of members) {
    last = value.length > 0 ? integerValue(value.join("")) : last === undefined ? undefined : last + 1;
    if (last !== undefined) values.set(name, last);
  }
  return values;
}

import { integerValue } from "./c/macros.js";
import type { Enumeration, Enumerator } from "./c/types.js";

const END_MARKER = /_(?:END|MAX|COUNT|NUM|NR|CNT|SENTINEL|LAST\w*|MAX_?(?:ENUM|VALUE))_*$/i;
const END_WORD =
  /(?:^|_)(?:END|MAX\w*|MASK|COUNT|NUM\w*|NR|N|NB|LAST\w*|TOTAL|LIMIT|SIZE|DUMMY|PADDING)(?:_|$)|[a-z](?:End|Max|Count|Last)$/;

/** False for a member that only marks an end or holds a place, which no page need mention. */
export function isListed({ name }: Enumerator, { members }: Enumeration): boolean {
  if (
    /_(?:OBSOLETE|RESERVED|UNUSED)\w*$|_LAST(?:ENTRY|ONE)?$|^_|_FORCE_\w*(?:INT|32|WORD|SIZE)\w*$/i.test(name)
  )
    return false;
  if (name === members[0]?.name) return !/_(?:NONE|NOTHING|FIRST)$/i.test(name);
  // More than one may close the list: a count, a maximum that is made from it, and padding.
  const isAtEnd = members.slice(-3).some((member) => member.name === name);
  const isLast = name === members.at(-1)?.name;
  return !(isAtEnd && END_MARKER.test(name)) && !(isLast && END_WORD.test(name));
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

/** The names that C, POSIX, the BSDs and Linux have for integers. A project's headers use them without defining them. */

const BY_WIDTH: Record<string, string[]> = {
  8: ["char"],
  16: ["short"],
  32: ["int"],
  64: ["long", "long long"],
};

/** The built-in types that a name stands for on the usual systems. */
function meaningsOf(name: string): string[] | undefined {
  if (/^(?:(?:un)?signed )?(?:char|short|int|long|long long)$/.test(name)) return [name];
  if (name === "bool" || name === "_Bool") return ["bool"];
  const [, plain] = /^u_?(char|short|int|long)$/.exec(name) ?? [];
  if (plain) return [`unsigned ${plain}`];
  const [, kind, bits] = /^(?:__)?(u_?int|int|u|s|be|le)(8|16|32|64)(?:_t)?$/.exec(name) ?? [];
  const isSigned = kind === "int" || kind === "s";
  return BY_WIDTH[bits ?? ""]?.map((type) =>
    isSigned ? type.replace("char", "signed char") : `unsigned ${type}`,
  );
}

export function isInteger(name: string): boolean {
  return meaningsOf(name) !== undefined;
}

export function areSameInteger(first: string, second: string): boolean {
  return meaningsOf(first)?.some((meaning) => meaningsOf(second)?.includes(meaning)) ?? false;
}

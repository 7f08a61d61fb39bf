export interface Result {
  name: string;
  total: number;
  failures: string[];
  /** How many may fail. */
  allowed?: number;
}

/** `faultOf` returns what is wrong with an item, or nothing. */
export function tally<T>(
  name: string,
  items: readonly T[],
  faultOf: (item: T) => string | false | undefined,
): Result {
  return { name, total: items.length, failures: items.flatMap((item) => faultOf(item) || []) };
}

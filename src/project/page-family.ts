import { type Page, stemOf } from "../curldown/page.js";

/** Fewer pages than this say little about what is usual, so a wider family is tried. */
const MIN_FAMILY = 3;

/** The commonest of `values` and how often it occurs. Of equals, the first wins. */
export function commonest(values: readonly string[]): { value: string; count: number } | undefined {
  const counts = new Map<string, number>();
  for (const value of values) counts.set(value, (counts.get(value) ?? 0) + 1);
  let best: { value: string; count: number } | undefined;
  for (const [value, count] of counts) if (count > (best?.count ?? 0)) best = { value, count };
  return best;
}

/**
 * The pages that a new one called `name` should be like: for `tide_easy_open`, those that start with `tide_easy_`,
 * else with `tide_`, else all. A single page of another name sets no example.
 */
export function familyOf(name: string, pages: readonly Page[]): readonly Page[] {
  const families = [...name.matchAll(/[_-]/g)]
    .map(({ index }) => pages.filter((page) => stemOf(page.path).startsWith(name.slice(0, index + 1))))
    .filter((family) => family.length > 0);
  const family = families.findLast(({ length }) => length >= MIN_FAMILY) ?? families[0];
  return family ?? (pages.length > 1 ? pages : []);
}

import { type Page, stemOf } from "../document/page.js";

/** Fewer pages than this say little about what is usual, so a wider family is tried. */
const MIN_FAMILY = 3;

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

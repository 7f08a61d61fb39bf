import { outputStemOf, type Page, stemOf } from "../document/page.js";
import { INDEX_NAME, isPart, type Manual } from "../read/options/manual.js";
import { joinPath } from "../snapshot/paths.js";
import { listedNamesOf } from "./aliases.js";
import type { Project } from "./project.js";

/** A file's own name wins over a title, and a title over one more name. */
const NAMERS: readonly ((page: Page) => readonly string[])[] = [
  (page) => [outputStemOf(page), stemOf(page.path)],
  (page) => [page.meta.title],
  (page) => listedNamesOf(page).flatMap(({ name, text }) => [name, text]),
];

/** The option manual that a folder holds. */
export function manualIn(project: Project, folder: string): Manual | undefined {
  const index = project.documentAt(joinPath(folder, INDEX_NAME))?.page;
  return index && isPart(index) ? index.manual : undefined;
}

/**
 * The pages that answer best to `name`, `name(3)` or `name.3`. As in man(1), letter case counts only to break a tie.
 * An original comes before its translations.
 */
export function findPages(pages: readonly Page[], wanted: string): Page[] {
  for (const fold of [(text: string) => text, (text: string) => text.toLowerCase()]) {
    const spelling = fold(wanted.replace(" (", "("));
    for (const namesOf of NAMERS) {
      const found = pages.filter((page) => {
        const sections = [page.meta.section, page.meta.section.charAt(0)];
        const endings = ["", ...sections.flatMap((section) => [`(${section})`, `.${section}`])];
        return namesOf(page).some((name) => endings.some((ending) => fold(name + ending) === spelling));
      });
      const originals = found.filter(({ meta }) => meta.language === undefined);
      if (found.length > 0) return originals.length > 0 ? originals : found;
    }
  }
  return [];
}

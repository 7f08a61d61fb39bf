/** Which files a format makes of a project's pages. */

import { outputPath } from "../config/output-paths.js";
import type { Page } from "../document/page.js";
import { stubsOf } from "../project/aliases.js";
import { type Project, pagesOf } from "../project/project.js";
import type { Format } from "./formats/format.js";

/**
 * The roff sources that get no text or HTML file, because another page has that path: the markdown that they were
 * once made from, say. Each comes with that other page.
 */
export function findShadowed(project: Project): Map<Page, Page> {
  const pages = pagesOf(project.selected).filter(({ fault }) => !fault);
  const shadowed = new Map<Page, Page>();
  if (pages.every(({ reader }) => reader.generatesRoff)) return shadowed;
  const pathOf = (page: Page): string => outputPath(page, project.config);
  const owners = new Map(
    pages.filter(({ reader }) => reader.generatesRoff).map((page) => [pathOf(page), page]),
  );
  for (const page of pages.filter(({ reader }) => !reader.generatesRoff)) {
    const owner = owners.get(pathOf(page));
    if (owner) shadowed.set(page, owner);
    else owners.set(pathOf(page), page);
  }
  return shadowed;
}

export function isRoff(format: Pick<Format, "suffix">): boolean {
  return format.suffix === "";
}

/** Those of `pages` that get a file in a format. */
export function pagesFor(format: Pick<Format, "suffix">, pages: readonly Page[], project: Project): Page[] {
  if (isRoff(format)) return pages.filter(({ reader }) => reader.generatesRoff);
  const shadowed = findShadowed(project);
  return pages.filter((page) => !shadowed.has(page));
}

/** The paths of a page's own file and of its stubs. Nothing is rendered. */
export function outputsOf(page: Page, project: Project, format: Format): string[] {
  const own = outputPath(page, project.config, format.suffix);
  if (!isRoff(format)) return [own];
  return page.reader.generatesRoff ? [own, ...stubsOf(page, project).map(({ path }) => path)] : [];
}

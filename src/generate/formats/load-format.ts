import type { Page } from "../../document/page.js";
import { pagesOf } from "../../project/project.js";
import type { Trees } from "../../project/trees.js";
import { findShadowed } from "../outputs.js";
import type { Format, FormatName } from "./format.js";
import { roffFormat } from "./roff-files.js";

/** `pages` are those that will be written. */
export async function loadFormat(name: FormatName, trees: Trees, pages: readonly Page[]): Promise<Format> {
  const { project } = trees;
  if (name === "roff") return roffFormat(project.config);
  if (name === "text") return (await import("./text-files.js")).textFormat(project.config);
  const { htmlFormat, isPublished } = await import("./html-site.js");
  // Building part of a site must not unlink the rest.
  const asked = new Set(pages);
  const shadowed = findShadowed(project);
  const site = pagesOf(project.documents).filter(
    (page) => !shadowed.has(page) && (asked.has(page) ? trees.documentOf(page) : isPublished(page, project)),
  );
  return htmlFormat(trees, site);
}

import type { Page } from "../../curldown/page.js";
import type { Analysis } from "../../project/analysis.js";
import type { Format, FormatName } from "./format.js";
import { roffFormat } from "./roff-files.js";

/** `pages` are those that will be written. */
export async function loadFormat(
  name: FormatName,
  analysis: Analysis,
  pages: readonly Page[],
): Promise<Format> {
  const { project } = analysis;
  if (name === "roff") return roffFormat(project.config);
  if (name === "text") return (await import("./text-files.js")).textFormat(project.config);
  const { htmlFormat, isPublished } = await import("./html-site.js");
  // Building part of a site must not unlink the rest.
  const asked = new Set(pages);
  const site = [...project.allPages, ...project.allManualIndexes].filter((page) =>
    asked.has(page) ? analysis.documentOf(page) : isPublished(page, project),
  );
  return htmlFormat(analysis, site);
}

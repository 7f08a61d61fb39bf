import { fixedPartOf, outputPath } from "../../config/output-paths.js";
import { nameLineOf, outputStemOf, type Page } from "../../document/page.js";
import { offers } from "../../document/reader.js";
import type { Reference } from "../../document/references.js";
import { plainText } from "../../document/runs.js";
import { listedNamesOf } from "../../project/aliases.js";
import type { Project } from "../../project/project.js";
import type { Trees } from "../../project/trees.js";
import { parseFragment } from "../../read/curldown/markdown/inline-tree.js";
import { renderIndex } from "../../render/html/index-page.js";
import { renderHtml } from "../../render/html/page.js";
import { type SearchTerms, searchTermsOf } from "../../render/html/search-terms.js";
import { HTML_BANNER } from "../../render/html/shell.js";
import { commonFolder, folderOf, joinPath } from "../../snapshot/paths.js";
import { externalHref } from "./external-links.js";
import type { Format } from "./format.js";
import { SiteLinks } from "./site-links.js";

const SUFFIX = ".html";

function hrefBetween(from: string, to: string): string {
  const common = commonFolder([folderOf(from), folderOf(to)]);
  const below = (path: string): string[] => path.slice(common.length).split("/").filter(Boolean);
  return [...below(folderOf(from)).map(() => ".."), ...below(to).map(encodeURIComponent)].join("/");
}

function descriptionOf(page: Page): string {
  const description = nameLineOf(page)?.description ?? "";
  return offers(page, "markdown") ? plainText(parseFragment(description)) : description;
}

/** Whether an earlier build left the page's file in the site. */
export function isPublished(page: Page, { snapshot, config }: Project): boolean {
  return !page.fault && snapshot.kindOf(outputPath(page, config, SUFFIX)) === "file";
}

/** A linked site of `pages`, each of which has or will get its file: a link to any other would be dead. */
export function htmlFormat(trees: Trees, pages: readonly Page[]): Format {
  const { config } = trees.project;
  const pathOf = (page: Page): string => outputPath(page, config, SUFFIX);
  const folder =
    config.outputDir === undefined
      ? commonFolder(pages.map((page) => folderOf(page.path)))
      : fixedPartOf(config.outputDir);
  const indexPath = joinPath(folder, "index.html");

  const links = new SiteLinks(trees, pages);

  // The index also covers the pages that a partial build leaves as they are.
  const renderedTerms = new Map<string, SearchTerms>();
  const parsedTerms = (page: Page): SearchTerms => searchTermsOf(trees.documentOf(page)?.blocks ?? []);

  return {
    suffix: SUFFIX,
    render(page, date) {
      const hrefTo = (target: Page): string | undefined =>
        target.path === page.path ? undefined : hrefBetween(pathOf(page), pathOf(target));
      const hrefOf = (reference: Reference): string | undefined => {
        const target = links.pageNamed(reference, page);
        return target ? hrefTo(target) : externalHref(reference, config);
      };
      const hrefOfSource = (file: string, fragment: string): string | undefined => {
        const target = links.pageOfSource(file, page);
        const id = target && links.placeIn(target, fragment);
        const href = target && hrefTo(target);
        return id ? `${href ?? ""}#${id}` : href;
      };
      renderedTerms.set(page.path, searchTermsOf(page.blocks));
      return renderHtml(page, {
        date,
        hrefOf,
        hrefOfSource,
        indexHref: pages.length > 0 ? hrefBetween(pathOf(page), indexPath) : undefined,
      });
    },
    isGenerated: (content) => content.startsWith(HTML_BANNER),
    withoutDate: (content) => content.replace(/<time>[^<]*/, ""),
    index: {
      path: indexPath,
      render: () =>
        renderIndex(
          pages.map((page) => ({
            name: outputStemOf(page),
            meta: page.meta,
            names: [...new Set(listedNamesOf(page).map(({ name }) => name))],
            description: descriptionOf(page),
            href: hrefBetween(indexPath, pathOf(page)),
            terms: renderedTerms.get(page.path) ?? parsedTerms(page),
          })),
        ),
    },
  };
}

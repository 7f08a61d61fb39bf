import { fixedPartOf, outputPath } from "../../config/output-paths.js";
import { nameLineOf, outputStemOf, type Page } from "../../document/page.js";
import type { Reference } from "../../document/references.js";
import type { Project } from "../../project/project.js";
import type { Trees } from "../../project/trees.js";
import { renderIndex } from "../../render/html/index-page.js";
import { renderHtml } from "../../render/html/page.js";
import { type SearchTerms, searchTermsOf } from "../../render/html/search-terms.js";
import { HTML_BANNER } from "../../render/html/shell.js";
import { commonFolder, folderOf, joinPath } from "../../snapshot/paths.js";
import { externalHref } from "./external-links.js";
import type { Format } from "./format.js";

const SUFFIX = ".html";

function hrefBetween(from: string, to: string): string {
  const common = commonFolder([folderOf(from), folderOf(to)]);
  const below = (path: string): string[] => path.slice(common.length).split("/").filter(Boolean);
  return [...below(folderOf(from)).map(() => ".."), ...below(to).map(encodeURIComponent)].join("/");
}

/** Whether an earlier build left the page's file in the site. */
export function isPublished(page: Page, { snapshot, config }: Project): boolean {
  return !page.fault && snapshot.kindOf(outputPath(page, config, SUFFIX)) === "file";
}

/** A linked site of `pages`, each of which has or will get its file: a link to any other would be dead. */
export function htmlFormat(trees: Trees, pages: readonly Page[]): Format {
  const { config } = trees.project;
  const pathOf = (page: Page): string => outputPath(page, config, SUFFIX);
  const nameLines = new Map(pages.map((page) => [page, nameLineOf(page)]));
  const folder =
    config.outputDir === undefined
      ? commonFolder(pages.map((page) => folderOf(page.path)))
      : fixedPartOf(config.outputDir);
  const indexPath = joinPath(folder, "index.html");

  // A file's own name wins over a title, and a title over one more name in a NAME line.
  const targets = new Map<string, Page>();
  const namers: ((page: Page) => string[])[] = [
    (page) => nameLines.get(page)?.names ?? [],
    (page) => [page.meta.title],
    (page) => [outputStemOf(page)],
  ];
  for (const namesOf of namers) {
    for (const page of pages) {
      for (const name of namesOf(page)) targets.set(`${name}(${page.meta.section})`, page);
    }
  }

  // The index also covers the pages that a partial build leaves as they are.
  const renderedTerms = new Map<string, SearchTerms>();
  const parsedTerms = (page: Page): SearchTerms => searchTermsOf(trees.documentOf(page)?.blocks ?? []);

  return {
    suffix: SUFFIX,
    render(page, date) {
      const ownHrefOf = ({ name, section }: Reference): string | undefined => {
        const target = targets.get(`${name}(${section})`);
        return target && target.path !== page.path ? hrefBetween(pathOf(page), pathOf(target)) : undefined;
      };
      const hrefOf = (reference: Reference): string | undefined =>
        targets.has(`${reference.name}(${reference.section})`)
          ? ownHrefOf(reference)
          : externalHref(reference, config);
      renderedTerms.set(page.path, searchTermsOf(page.blocks));
      return renderHtml(page, {
        date,
        hrefOf,
        ownHrefOf,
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
            nameLine: nameLines.get(page),
            href: hrefBetween(indexPath, pathOf(page)),
            terms: renderedTerms.get(page.path) ?? parsedTerms(page),
          })),
        ),
    },
  };
}

import { outputStemOf, type Page } from "../document/page.js";
import { mayDescribeC } from "../facts/facts.js";
import { familyOf } from "../facts/headers.js";
import type { SourceFile } from "../facts/place.js";
import { builtName, mayHoldFacts } from "../facts/sources.js";
import { fileNameOf } from "../snapshot/paths.js";
import type { Analysis } from "./analysis.js";
import { wholePages } from "./project.js";

function mentionsAny({ source }: Page, names: { has(name: string): boolean }): boolean {
  return (
    source.text
      .replace(/\\f[BIRP]|\\/g, "")
      .match(/\w+_\w+|\w+(?=\()/g)
      ?.some((word) => names.has(word)) ?? false
  );
}

function pagesOnHeader({ facts }: Analysis, header: SourceFile, pages: readonly Page[]): Page[] {
  const { headers } = facts;
  if (!headers) return [];
  const own = new Set(
    [...headers.names].filter((name) => headers.placesOf(name).some(({ file }) => file === header)),
  );
  const families = new Set([...own].map(familyOf));
  return pages.filter((page) => {
    const included = [...facts.includedBy(page.path).values()].filter((file) => file !== undefined);
    if (included.some((file) => headers.includes.reaches(file, header)) || mentionsAny(page, own))
      return true;
    // The page's function may just have left the header.
    const name = outputStemOf(page);
    return included.length === 0 && headers.placesOf(name).length === 0 && families.has(familyOf(name));
  });
}

/** The selected pages whose findings a header or a version list can alter. Empty for any other file. */
export function pagesBorneOnBy(analysis: Analysis, path: string): Page[] {
  const { facts, project } = analysis;
  if (!mayHoldFacts(path, project.config) && project.config.versionList === undefined) return [];
  const pages = wholePages(project.selected);
  const real = facts.realPathOf(path);
  if (real === facts.versionList?.path && facts.versions.size > 0) {
    return pages.filter((page) => /^Added-in:/m.test(page.source.text) || mentionsAny(page, facts.versions));
  }
  const onC = pages.filter(mayDescribeC);
  const unread = facts.unread.find((file) => file.path === real);
  if (unread) return unread.kind === "header" ? onC : pages;
  const header = facts.headerFiles.find((file) => file.path === real);
  if (header) return pagesOnHeader(analysis, header, onC);
  // A header that is gone bears on the pages that still include it.
  if (project.snapshot.kindOf(path) !== "absent") return [];
  const name = fileNameOf(builtName(path));
  return onC.filter((page) =>
    [...facts.includedBy(page.path)].some(([one, file]) => !file && fileNameOf(one) === name),
  );
}

/** The header that a page is held to: one that it includes, that declares its name, or that has names like it. */
function headerOf({ facts }: Analysis, page: Page): SourceFile | undefined {
  if (!mayDescribeC(page)) return undefined;
  const name = outputStemOf(page);
  const { headers } = facts;
  return (
    headers?.placesOf(name)[0]?.file ??
    [...facts.includedBy(page.path).values()].find(Boolean) ??
    (headers?.surelyLacks(name) ? headers.homeOf(name) : undefined)
  );
}

export interface LostComparison {
  /** As it is after the change. */
  page: Page;
  kind: "header" | "version list";
  /** The file that it was compared with before. */
  path: string;
}

/** The pages that were compared with a header or a version list before a change, and no longer are. */
export function pagesNoLongerCompared(base: Analysis, head: Analysis): LostComparison[] {
  if (base.facts.isSameAs(head.facts)) return [];
  const former = new Map(wholePages(base.project.selected).map((page) => [page.path, page]));
  const list = head.facts.versions.size === 0 ? base.facts.versionList : undefined;
  const lost: LostComparison[] = [];
  for (const page of wholePages(head.project.selected)) {
    const before = former.get(page.path);
    if (!before) continue;
    const header = headerOf(base, before);
    if (header && !headerOf(head, page)) lost.push({ page, kind: "header", path: header.path });
    if (list && base.facts.versions.has(outputStemOf(before)))
      lost.push({ page, kind: "version list", path: list.path });
  }
  return lost;
}

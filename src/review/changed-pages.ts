import { differences } from "../base/differences.js";
import { outputPath } from "../config/output-paths.js";
import type { Page, ParsedPage } from "../document/page.js";
import { offers } from "../document/reader.js";
import { joinedLines, linesOf } from "../document/source.js";
import type { Document } from "../document/tree.js";
import { roffFormat } from "../generate/formats/roff-files.js";
import { isExact, readerView } from "../generate/reader-view.js";
import type { Analysis } from "../project/analysis.js";
import { filesToCheck, type Project, pagesToBuild } from "../project/project.js";
import { GLOBALS_PLACEHOLDER } from "../read/options/body-text.js";
import { isPart, type Part } from "../read/options/manual.js";
import { renderRoff } from "../render/roff.js";
import { findConversions } from "./conversions.js";
import { partView } from "./part-view.js";
import { findRenames } from "./renames.js";

/** Reports carry no real date, so that the same pages always give the same report. */
export const ANY_DATE = "YYYY-MM-DD";

export interface Rendering {
  /** The man page's path. A page that is written in roff is its own. */
  output: string;
  /** Undefined where no roff is generated. */
  roff: string | undefined;
  parsed: ParsedPage;
  view: Document;
  /** Whether `view` is what cd2nroff makes of the page. */
  isExact: boolean;
}

/** A page on one side of a change. */
export interface Version {
  page: Page;
  /** Undefined when the page cannot be rendered. */
  rendered: Rendering | undefined;
}

export interface PageChange {
  status: "added" | "changed" | "renamed" | "removed";
  /** The source's path after the change; for a removed page, before it. */
  path: string;
  before: Version | undefined;
  after: Version | undefined;
  /** The lines of the new source that the author wrote or altered. */
  changedLines: ReadonlySet<number>;
}

function versionMaker(analysis: Analysis): (page: Page) => Version {
  const { config } = analysis.project;
  return (page) => {
    const parsed = analysis.trees.documentOf(page);
    if (!parsed) return { page, rendered: undefined };
    const view = isPart(page) ? partView(page, parsed) : readerView(parsed, config);
    const shown = { parsed, view, isExact: isExact(page, config) };
    if (!page.reader.generatesRoff)
      return { page, rendered: { ...shown, output: page.path, roff: undefined } };
    const roff = isPart(page) ? renderRoff(view, ANY_DATE) : roffFormat(config).render(parsed, ANY_DATE);
    return { page, rendered: { ...shown, output: outputPath(page, config), roff } };
  };
}

function changedLines(before: Page | undefined, after: Page): Set<number> {
  const lines = new Set<number>();
  for (const difference of differences(before ? linesOf(before.source) : [], linesOf(after.source))) {
    for (let offset = 1; offset <= difference.added; offset++) lines.add(difference.after + offset);
  }
  return lines;
}

function hasSameSource({ source: first }: Page, { source: second }: Page): boolean {
  const isSavedAlike = (["encoding", "hasByteOrderMark", "endsWithNewline", "hasBareReturns"] as const).every(
    (key) => first[key] === second[key],
  );
  const hasSameLines = first.text === second.text || joinedLines(first) === joinedLines(second);
  return isSavedAlike && hasSameLines && first.legacyLines.length === second.legacyLines.length;
}

/** The stubs and links that lead to a page, as `name(3)`. */
export function otherNamesOf({ aliasFiles = [] }: Page): string[] {
  return aliasFiles.map(({ name, section }) => `${name}(${section})`);
}

function listsOtherOptions(page: Page): boolean {
  return offers(page, "option-manual") && page.source.text.includes(GLOBALS_PLACEHOLDER);
}

/** The indexes of the generated manuals that are new as such, or have other settings: a new version, say. */
function resetManuals(base: Project, head: Project): Set<Page> {
  const settingsOf = ({ path, manual }: Part): string => JSON.stringify([path, manual.settings]);
  const former = new Set(pagesToBuild(base).filter(isPart).map(settingsOf));
  return new Set(
    pagesToBuild(head)
      .filter(isPart)
      .filter((index) => !former.has(settingsOf(index))),
  );
}

export function hasSameConfig(base: Project, head: Project): boolean {
  return JSON.stringify(base.config) === JSON.stringify(head.config);
}

/** The pages whose source differs between two projects, and those whose output the configuration alters. */
export function findChanges(oldAnalysis: Analysis, newAnalysis: Analysis): PageChange[] {
  const [base, head] = [oldAnalysis.project, newAnalysis.project];
  const [oldVersion, newVersion] = [versionMaker(oldAnalysis), versionMaker(newAnalysis)];
  const oldPages = new Map(filesToCheck(base).map((page) => [page.path, page]));
  const newPaths = new Set(filesToCheck(head).map((page) => page.path));
  const removed = filesToCheck(base).filter((page) => !newPaths.has(page.path));
  const added = filesToCheck(head).filter((page) => !oldPages.has(page.path));
  const isPage = (page: Page): boolean => offers(page, "whole-page");
  const renames = new Map(
    [isPage, isPart].flatMap((isOfKind) => [
      ...findRenames(removed.filter(isOfKind), added.filter(isOfKind)),
    ]),
  );
  for (const [page, former] of findConversions(filesToCheck(base).filter(isPage), added.filter(isPage))) {
    if (!renames.has(page)) renames.set(page, former);
  }
  const isConfigSame = hasSameConfig(base, head);
  const reset = resetManuals(base, head);

  const changes: PageChange[] = [];
  for (const page of filesToCheck(head)) {
    const former = oldPages.get(page.path) ?? renames.get(page);
    const isUntouched =
      former?.path === page.path &&
      hasSameSource(former, page) &&
      !reset.has(page) &&
      otherNamesOf(former).join() === otherNamesOf(page).join();
    if (isUntouched && isConfigSame && !listsOtherOptions(page)) continue;
    const [before, after] = [former && oldVersion(former), newVersion(page)];
    const isOutputSame =
      before?.rendered?.roff === after.rendered?.roff && before?.rendered?.output === after.rendered?.output;
    if (isUntouched && isOutputSame) continue;
    const status = !former ? "added" : former.path === page.path ? "changed" : "renamed";
    changes.push({ status, path: page.path, before, after, changedLines: changedLines(former, page) });
  }
  const renamed = new Set(renames.values());
  for (const page of removed.filter((candidate) => !renamed.has(candidate))) {
    changes.push({
      status: "removed",
      path: page.path,
      before: oldVersion(page),
      after: undefined,
      changedLines: new Set(),
    });
  }
  return changes;
}

import { namesOf, outputStemOf, stemOf } from "../../document/page.js";
import { offers } from "../../document/reader.js";
import { folderOf, isInSkippedFolder, isWithin, normalisePath } from "../../snapshot/paths.js";
import { curldownFormat } from "../curldown/format.js";
import { optionManualFormat } from "../options/format.js";
import type { Found, Search, SourceDocument, SourceFormat, UnreadFile } from "../source-format.js";
import { attachAliases } from "./aliases.js";
import { isNamedLikePage } from "./detect.js";
import { isOtherMarkup, RoffFiles } from "./roff-files.js";

/** What looks like a page in such a folder is there to be tested with, or is another project's. */
const FOREIGN_FOLDER =
  /^(?:.*\/)?(?:tests?|test[-_]?(?:data|suite|files|cases)|regress(?:ion)?|fixtures?|corpus|corpora|fuzz\w*|vendor(?:ed)?|(?:third|3rd)[-_]?party|subprojects|deps)(?=\/)/i;

/** Sources of pages that are often named without a section, as `tide_open.adoc` is. */
const UNSECTIONED_SOURCE = /([^/]+)\.(?:adoc|asciidoc|pod|rst|xml|sgml)(?:\.in)?$/;

const PASSED_OVER = "written in roff, which is checked beside curldown only with `roff-pages: true`";

/** What the other formats have found in the project. */
interface OtherSources {
  hasCurldown: boolean;
  stems: Set<string>;
}

class RoffFinder {
  private readonly files: RoffFiles;
  private readonly named: ReadonlySet<string>;
  private readonly documents = new Map<string, SourceDocument>();
  private knownSources: OtherSources | undefined;
  private knownDataFolders: Set<string> | undefined;
  private knownLinks: string[] | undefined;
  /** The stubs and links that lead nowhere. Undefined until the whole project has been read. */
  private dangling: string[] | undefined;

  constructor(private readonly search: Search) {
    this.files = new RoffFiles(search);
    const { paths = [], savedPaths = [] } = search.config;
    this.named = new Set([...paths, ...savedPaths].map(normalisePath));
  }

  find(given: readonly string[]): Found {
    const paths = given.filter((path) => this.isWanted(path));
    if (paths.length === 0) return { documents: [], unread: [], unreadNames: () => this.unsectionedNames() };
    const { roffPages = !this.otherSources.hasCurldown } = this.search.config;
    const isAsked = (path: string): boolean =>
      roffPages || (this.named.has(path) && this.search.config.roffPages === undefined);
    const asked = paths.filter(isAsked);
    if (asked.length > 0) this.dangling ??= this.readProject();
    const read = this.outsideData(asked);
    this.files.preload(read);
    // With `roff-pages: false` the user knows, and only a page that is named all the same is spoken of.
    const told =
      this.search.config.roffPages === false ? paths.filter((path) => this.named.has(path)) : paths;
    const unread = (): UnreadFile[] => this.unreadAmong(told, isAsked);
    return {
      documents: read.flatMap((path) => this.documentAt(path) ?? []),
      unreadNames: () => this.unreadNamesAmong(paths, isAsked).concat(this.unsectionedNames()),
      get unread() {
        return unread();
      },
    };
  }

  private isWanted(path: string): boolean {
    if (this.named.has(path)) return true;
    const { snapshot } = this.search;
    // `tide.3` is made from `tide.3.in`.
    if (snapshot.isIgnored?.(path) || snapshot.kindOf(`${path}.in`) === "file") return false;
    const folder = FOREIGN_FOLDER.exec(path)?.[0];
    return folder === undefined || [...this.named].some((named) => isWithin(named, folder));
  }

  private get otherSources(): OtherSources {
    if (!this.knownSources) {
      const { findWith, excludes } = this.search;
      const pages = [curldownFormat, optionManualFormat].flatMap((format) =>
        findWith(format).documents.map(({ page }) => page),
      );
      this.knownSources = {
        hasCurldown: pages.some(
          (page) =>
            !excludes(page.path) && (offers(page, "curldown-header") || offers(page, "option-manual")),
        ),
        stems: new Set(pages.map(outputStemOf)),
      };
    }
    return this.knownSources;
  }

  private candidatesAmong(paths: readonly string[]): string[] {
    return paths
      .filter((path) => isNamedLikePage(path) && !isInSkippedFolder(path) && this.isWanted(path))
      .sort();
  }

  private get links(): string[] {
    this.knownLinks ??= this.candidatesAmong(this.search.snapshot.listLinks(""));
    return this.knownLinks;
  }

  private outsideData(paths: readonly string[]): string[] {
    return paths.filter((path) => {
      this.knownDataFolders ??= this.files.dataFolders(this.candidatesAmong(this.search.everyPath()));
      return this.named.has(path) || !this.knownDataFolders.has(folderOf(path));
    });
  }

  /** Any file may be a stub for the page in hand, so all are read at once. */
  private readProject(): string[] {
    const paths = this.outsideData(this.candidatesAmong(this.search.everyPath()));
    this.files.preload([...paths, ...this.links]);
    return attachAliases(this.search.snapshot, this.files, paths, this.links);
  }

  private documentAt(path: string): SourceDocument | undefined {
    const file = this.files.at(path);
    if (file.kind === "page" && !this.documents.has(path))
      this.documents.set(path, { page: file.page, files: [file.page], isBuilt: true });
    return this.documents.get(path);
  }

  private hasSource(path: string): boolean {
    return this.otherSources.stems.has(stemOf(path));
  }

  /**
   * Files that nobody asked for, with the names of markdown pages, are mostly those pages' output. So one in each
   * folder is opened, and the rest only if that one was written by hand.
   */
  private opened(paths: readonly string[], isAsked: (path: string) => boolean): string[] {
    const mayBeOutput = (path: string): boolean => !isAsked(path) && this.hasSource(path);
    const samples = new Map(paths.filter(mayBeOutput).map((path) => [folderOf(path), path]));
    this.files.preload([...samples.values()]);
    const isOutput = (path: string): boolean =>
      mayBeOutput(path) && this.files.at(samples.get(folderOf(path)) ?? path).kind !== "page";
    const open = this.outsideData(paths.filter((path) => !isOutput(path)));
    this.files.preload(open);
    return open;
  }

  private unreadAmong(paths: readonly string[], isAsked: (path: string) => boolean): UnreadFile[] {
    const inOtherMarkup = new Set(paths.filter(isOtherMarkup).map(stemOf));
    const hasSource = (path: string): boolean => inOtherMarkup.has(stemOf(path)) || this.hasSource(path);
    const unread = this.opened(paths, isAsked).flatMap((path): UnreadFile | [] => {
      const file = this.files.at(path);
      if (file.kind === "unread")
        return file.isGenerated && hasSource(path) ? [] : { path, reason: file.reason };
      return file.kind === "page" && !isAsked(path) ? { path, reason: PASSED_OVER, isPassedOver: true } : [];
    });
    for (const path of (this.dangling ?? []).filter(this.search.selects))
      unread.push({ path, reason: "a stub or link whose page is missing" });
    for (const folder of new Set(paths.map(folderOf))) {
      const reason = "in a folder whose files seem to be data, though they are named like pages";
      if (this.knownDataFolders?.has(folder)) unread.push({ path: `${folder || "."}/`, reason });
    }
    return unread;
  }

  private unsectionedNames(): string[] {
    if (this.otherSources.hasCurldown) return [];
    return this.search.everyPath().flatMap((path) => UNSECTIONED_SOURCE.exec(path)?.[1] ?? []);
  }

  private unreadNamesAmong(paths: readonly string[], isAsked: (path: string) => boolean): string[] {
    if (this.search.config.roffPages === false) return paths.map(stemOf);
    const dangling = new Set(this.dangling);
    const names = this.opened(paths, isAsked).flatMap((path) => {
      const file = this.files.at(path);
      if (file.kind === "unread") return [stemOf(path), ...(file.names?.() ?? [])];
      if (file.kind === "page") return isAsked(path) ? [] : namesOf(file.page);
      return file.kind === "stub" && !dangling.has(path) ? stemOf(path) : [];
    });
    return names.concat(this.links.filter((path) => !dangling.has(path)).map(stemOf));
  }
}

export const roffFormat: SourceFormat = {
  mayHold: isNamedLikePage,
  finderFor(search) {
    const finder = new RoffFinder(search);
    return (paths) => finder.find(paths);
  },
};

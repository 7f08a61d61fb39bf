import type { Config } from "../config/config.js";
import type { Page } from "../document/page.js";
import { offers } from "../document/reader.js";
import { SOURCE_FORMATS } from "../read/formats.js";
import type {
  Finder,
  Found,
  Search,
  SourceDocument,
  SourceFormat,
  UnreadFile,
} from "../read/source-format.js";
import { isGlob, type Matcher, matcher } from "../snapshot/globs.js";
import { folderOf, isInSkippedFolder, normalisePath } from "../snapshot/paths.js";
import type { Snapshot } from "../snapshot/snapshot.js";
import { markTranslations } from "./translations.js";

/** The folder that holds all that a pattern can match. */
function baseOf(pattern: string): string {
  let base = normalisePath(pattern);
  while (isGlob(base)) base = folderOf(base);
  return base;
}

/** A snapshot and its configuration: which documents it has, and which of them are asked about. */
export class Project implements Search {
  private readonly isIncluded: Matcher;
  readonly excludes: Matcher;
  private readonly finders = new Map<SourceFormat, Finder>();
  private foundInSelection: Found | undefined;
  private foundEverywhere: Found | undefined;

  constructor(
    readonly snapshot: Snapshot,
    readonly config: Config,
    readonly knownPages: ReadonlySet<string> = new Set(),
  ) {
    this.isIncluded = matcher(this.patterns);
    this.excludes = matcher(config.exclude ?? []);
  }

  get patterns(): readonly string[] {
    return this.config.paths?.length ? this.config.paths : [""];
  }

  readonly selects = (path: string): boolean => this.isIncluded(path) && !this.excludes(path);

  /** Every file that `paths` and `exclude` select, source or not. */
  selectedPaths(): string[] {
    const files = this.patterns.flatMap((pattern) => this.filesUnder(baseOf(pattern)));
    return [...new Set(files)].filter(this.selects);
  }

  /** Every document. One that is not selected is there only to be referred to. */
  get documents(): readonly SourceDocument[] {
    this.foundEverywhere ??= this.find(this.everyPath());
    return this.foundEverywhere.documents;
  }

  /** The documents that hold a selected file. The others are not read to find them. */
  get selected(): readonly SourceDocument[] {
    return this.selection.documents;
  }

  /** The selected files that look like pages, but were not read. */
  get unread(): readonly UnreadFile[] {
    return this.selection.unread;
  }

  /** The names of the pages that were not read, selected or not. */
  get unreadNames(): readonly string[] {
    this.foundEverywhere ??= this.find(this.everyPath());
    return this.foundEverywhere.unreadNames?.() ?? [];
  }

  /** The document that holds a file, even one that git ignores. */
  documentAt(path: string): SourceDocument | undefined {
    if (this.snapshot.kindOf(path) !== "file") return undefined;
    return this.find([path]).documents.find(({ files }) => files.some((file) => file.path === path));
  }

  readonly findWith = (format: SourceFormat, paths: readonly string[] = this.everyPath()): Found => {
    const finder = this.finders.get(format) ?? format.finderFor(this);
    this.finders.set(format, finder);
    return finder(paths.filter(format.mayHold).sort());
  };

  private get selection(): Found {
    this.foundInSelection ??= this.find(this.selectedPaths());
    return this.foundInSelection;
  }

  private find(paths: readonly string[]): Found {
    const found = this.findInEveryFormat(paths);
    const everyPage = (): Page[] => wholePages(this.findInEveryFormat(this.everyPath()).documents);
    markTranslations(wholePages(found.documents), everyPage);
    return found;
  }

  private findInEveryFormat(paths: readonly string[]): Found {
    const found = SOURCE_FORMATS.map((format) => this.findWith(format, paths));
    return {
      documents: found.flatMap(({ documents }) => documents),
      unreadNames: () => found.flatMap(({ unreadNames }) => unreadNames?.() ?? []),
      get unread() {
        return found.flatMap(({ unread }) => unread);
      },
    };
  }

  everyPath(): string[] {
    return [...new Set([...this.filesUnder(""), ...this.selectedPaths()])];
  }

  private filesUnder(base: string): string[] {
    return this.snapshot.list(base).filter((path) => !isInSkippedFolder(path.slice(base.length)));
  }
}

/** The file that stands for each document. */
export function pagesOf(documents: readonly SourceDocument[]): Page[] {
  return documents.map(({ page }) => page);
}

/** The source files to check, fix and review. */
export function filesToCheck({ selected, selects }: Project): Page[] {
  return selected.flatMap(({ files }) => files.filter(({ path }) => selects(path)));
}

/** The pages that get a generated file. One that is roff already gets HTML and text, and no man page. */
export function pagesToBuild({ selected }: Project): Page[] {
  return pagesOf(selected.filter(({ isBuilt }) => isBuilt));
}

/** The documents that are one file each. */
export function wholePages(documents: readonly SourceDocument[]): Page[] {
  return pagesOf(documents).filter((page) => offers(page, "whole-page"));
}

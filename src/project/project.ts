import type { Config } from "../config/config.js";
import { MAX_PAGE_BYTES } from "../document/fault.js";
import type { Page } from "../document/page.js";
import { detectPage } from "../read/curldown/detect.js";
import { readPage } from "../read/curldown/read-page.js";
import { INDEX_NAME, Manual, type Part } from "../read/options/manual.js";
import { optionsFor } from "../read/options/settings.js";
import { isGlob, type Matcher, matcher } from "../snapshot/globs.js";
import {
  fileNameOf,
  folderOf,
  isInSkippedFolder,
  isMarkdown,
  joinPath,
  normalisePath,
} from "../snapshot/paths.js";
import type { Snapshot } from "../snapshot/snapshot.js";

/** The folder that holds all that a pattern can match. */
function baseOf(pattern: string): string {
  let base = normalisePath(pattern);
  while (isGlob(base)) base = folderOf(base);
  return base;
}

/** A snapshot and its configuration: which files are pages. */
export class Project {
  private readonly read = new Map<string, Page | undefined>();
  private readonly isIncluded: Matcher;
  readonly excludes: Matcher;
  private selected: Page[] | undefined;
  private everything: Page[] | undefined;
  private readonly loadedManuals = new Map<string, Manual>();
  private selectedManuals: Manual[] | undefined;

  /** `knownPages` are taken for pages whatever their headers say. */
  constructor(
    readonly snapshot: Snapshot,
    readonly config: Config,
    private readonly knownPages: ReadonlySet<string> = new Set(),
  ) {
    this.isIncluded = matcher(this.patterns);
    this.excludes = matcher(config.exclude ?? []);
  }

  get patterns(): readonly string[] {
    return this.config.paths?.length ? this.config.paths : [""];
  }

  selects(path: string): boolean {
    return this.isIncluded(path) && !this.excludes(path);
  }

  /** Every file that `paths` and `exclude` select. */
  selectedFiles(): string[] {
    const files = this.patterns.flatMap((pattern) => this.filesUnder(baseOf(pattern)));
    return [...new Set(files)].filter((path) => this.selects(path));
  }

  /** The pages to work on, in order of path. */
  get pages(): Page[] {
    this.selected ??= this.load(this.selectedFiles());
    return this.selected;
  }

  /** Those, and every other page that they may refer to. */
  get allPages(): Page[] {
    this.everything ??= this.load([
      ...new Set([...this.filesUnder(""), ...this.pages.map((page) => page.path)]),
    ]);
    return this.everything;
  }

  /** The option manuals that hold a selected file. */
  get manuals(): Manual[] {
    this.selectedManuals ??= this.manualFolders().flatMap((folder) => this.manualIn(folder) ?? []);
    return this.selectedManuals;
  }

  /** All that is checked and reviewed: the pages, and the selected files of option manuals. */
  get sources(): Page[] {
    return [
      ...this.pages,
      ...this.manuals.flatMap(({ parts }) => parts.filter(({ path }) => this.selects(path))),
    ];
  }

  /** Each option manual counts as one. */
  get pageCount(): number {
    return this.pages.length + this.manuals.length;
  }

  /** All that gets a generated file: the pages, and the index of each manual whose folder is named. */
  get documents(): Page[] {
    const { paths = [], savedPaths = [], manuals = {} } = this.config;
    const folders = new Set([...paths, ...savedPaths, ...Object.keys(manuals)].map(normalisePath));
    const isWanted = (folder: string): boolean => {
      const index = joinPath(folder, INDEX_NAME);
      if (optionsFor(folder, this.config)?.generate === false || this.excludes(index)) return false;
      // Asking for one of a manual's files is asking for its page.
      return (
        this.isIncluded(index) ||
        paths.some((path) => isMarkdown(path) && folderOf(normalisePath(path)) === folder)
      );
    };
    return [
      ...this.pages,
      ...[...folders].filter(isWanted).flatMap((folder) => this.manualIn(folder)?.index ?? []),
    ];
  }

  /** The index of every manual, selected or not. */
  get allManualIndexes(): Part[] {
    const indexes = this.filesUnder("").filter((path) => fileNameOf(path) === INDEX_NAME);
    return indexes.flatMap((path) => this.manualIn(folderOf(path))?.index ?? []);
  }

  /** All that owns a generated file, selected or not. */
  get allDocuments(): Page[] {
    return [...this.allPages, ...this.allManualIndexes];
  }

  manualIn(folder: string): Manual | undefined {
    if (!this.loadedManuals.has(folder) && this.snapshot.kindOf(joinPath(folder, INDEX_NAME)) === "file") {
      this.loadedManuals.set(folder, new Manual(this.snapshot, folder, this.config));
    }
    return this.loadedManuals.get(folder);
  }

  private manualFolders(): string[] {
    const files = this.selectedFiles().filter((path) => isMarkdown(path) || fileNameOf(path) === INDEX_NAME);
    return [...new Set(files.map(folderOf))].sort();
  }

  private filesUnder(base: string): string[] {
    return this.snapshot.list(base).filter((path) => !isInSkippedFolder(path.slice(base.length)));
  }

  private load(files: readonly string[]): Page[] {
    const paths = files.filter(isMarkdown).sort();
    this.snapshot.preload?.(paths.filter((path) => !this.read.has(path)));
    // An option's file is no page, and its header would need the slow YAML reader to tell so.
    for (const index of files.filter((path) => fileNameOf(path) === INDEX_NAME)) {
      for (const { path, source } of this.manualIn(folderOf(index))?.options ?? []) {
        if (!/^[ \t"']*title/im.test(source.text) && !this.knownPages.has(path))
          this.read.set(path, undefined);
      }
    }
    const unread = paths.filter((path) => !this.read.has(path));
    for (const path of unread) {
      const read = this.knownPages.has(path) ? readPage : detectPage;
      this.read.set(path, read(path, this.snapshot.read(path, MAX_PAGE_BYTES), this.config));
    }
    return paths.flatMap((path) => this.read.get(path) ?? []);
  }
}

import type { Dialect } from "../document/dialect.js";
import type { Page } from "../document/page.js";
import type { Snapshot } from "../snapshot/snapshot.js";
import type { ManualConfig } from "./options/settings.js";

/** The settings that say which files are sources, and how they are read. */
export interface SourceOptions extends Dialect, ManualConfig {
  paths?: readonly string[] | undefined;
  /** The configuration's own `paths`, where the command line has replaced them. */
  savedPaths?: readonly string[] | undefined;
  /** Whether pages in roff are read. By default they are, unless the project has curldown pages. */
  roffPages?: boolean | undefined;
}

/** The source of one man page: one file, or many. */
export interface SourceDocument {
  /** The file that stands for the whole. */
  page: Page;
  /** All its files, `page` among them. */
  files: readonly Page[];
  /** False for one that is checked and reviewed, but that nobody asked to have built. */
  isBuilt: boolean;
  /** For many files: equal for two documents in which an unchanged file has the same findings. */
  signature?: () => string;
}

/** A file that looks like a page, but was not read as one. */
export interface UnreadFile {
  path: string;
  /** Follows "not read: ", and is the same for all files that share it: `written in mdoc`. */
  reason: string;
  /** It could be read, but nobody asked: `roff-pages` would. */
  isPassedOver?: boolean;
}

export interface Found {
  documents: SourceDocument[];
  /** May be worked out only when it is asked for. */
  readonly unread: UnreadFile[];
  /** The names of the pages that exist but were not read. A reference to one is no fault. */
  unreadNames?(): string[];
}

/** One project's files, as a format sees them. */
export interface Search {
  snapshot: Snapshot;
  config: SourceOptions;
  /** Whether `paths` and `exclude` select a file. */
  selects(path: string): boolean;
  excludes(path: string): boolean;
  /** These are taken for pages whatever they hold, since they were pages before a change. */
  knownPages: ReadonlySet<string>;
  /** Every file of the project, selected or not. */
  everyPath(): string[];
  /** What another format finds among some files or, without `paths`, in the whole project. */
  findWith(format: SourceFormat, paths?: readonly string[]): Found;
}

/** Finds the documents that hold any of `paths`. Asked twice, it gives the same objects. */
export type Finder = (paths: readonly string[]) => Found;

/** A row in the table of formats. */
export interface SourceFormat {
  /** Whether a file could be one of its sources, by the path alone. Its finder is given no others. */
  mayHold(path: string): boolean;
  finderFor(search: Search): Finder;
}

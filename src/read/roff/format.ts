import { outputStemOf, stemOf } from "../../document/page.js";
import { offers } from "../../document/reader.js";
import { isInSkippedFolder, isWithin, normalisePath } from "../../snapshot/paths.js";
import { curldownFormat } from "../curldown/format.js";
import { optionManualFormat } from "../options/format.js";
import type { Found, Search, SourceDocument, SourceFormat, UnreadFile } from "../source-format.js";
import { attachAliases } from "./aliases.js";
import { isNamedLikePage } from "./detect.js";
import { RoffFiles } from "./roff-files.js";

/** What looks like a page in such a folder is there to be tested with. */
const TEST_FOLDER =
  /^(?:.*\/)?(?:tests?|test[-_]?(?:data|suite|files|cases)|regress(?:ion)?|fixtures?|corpus|corpora|fuzz\w*)(?=\/)/i;

const PASSED_OVER = "in roff, beside curldown pages; `roff-pages: true` has them checked";

class RoffFinder {
  private readonly files: RoffFiles;
  private readonly named: readonly string[];
  private readonly documents = new Map<string, SourceDocument>();
  private knownSources: { hasCurldown: boolean; stems: Set<string> } | undefined;
  private dangling: string[] | undefined;

  constructor(private readonly search: Search) {
    this.files = new RoffFiles(search);
    const { paths = [], savedPaths = [] } = search.config;
    this.named = [...paths, ...savedPaths].map(normalisePath);
  }

  find(given: readonly string[]): Found {
    const paths = this.search.config.roffPages === false ? [] : given.filter((path) => this.isWanted(path));
    if (paths.length === 0) return { documents: [], unread: [] };
    const isNamed = new Set(this.named);
    const readsAll = this.search.config.roffPages || !this.otherSources.hasCurldown;
    const read = readsAll ? paths : paths.filter((path) => isNamed.has(path));
    if (read.length > 0) this.dangling ??= this.readProject();
    const unread = (): UnreadFile[] => this.unreadAmong(paths, new Set(read));
    return {
      documents: read.flatMap((path) => this.documentAt(path) ?? []),
      get unread() {
        return unread();
      },
    };
  }

  private isWanted(path: string): boolean {
    if (this.search.snapshot.isIgnored?.(path) && !this.named.includes(path)) return false;
    const folder = TEST_FOLDER.exec(path)?.[0];
    return folder === undefined || this.named.some((named) => isWithin(named, folder));
  }

  private get otherSources(): { hasCurldown: boolean; stems: Set<string> } {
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

  /** Any file may be a stub for the page in hand, so all are read at once. */
  private readProject(): string[] {
    const { snapshot } = this.search;
    const isCandidate = (path: string): boolean => isNamedLikePage(path) && this.isWanted(path);
    const paths = this.search.everyPath().filter(isCandidate).sort();
    const links = snapshot.listLinks("").filter((path) => isCandidate(path) && !isInSkippedFolder(path));
    this.files.preload([...paths, ...links]);
    return attachAliases(snapshot, this.files, paths, links.sort());
  }

  private documentAt(path: string): SourceDocument | undefined {
    const file = this.files.at(path);
    if (file.kind === "page" && !this.documents.has(path))
      this.documents.set(path, { page: file.page, files: [file.page], isBuilt: true });
    return this.documents.get(path);
  }

  private unreadAmong(paths: readonly string[], read: ReadonlySet<string>): UnreadFile[] {
    const hasSource = (path: string): boolean => this.otherSources.stems.has(stemOf(path));
    // A file that nobody asked for, with the name of a markdown page, is that page's output.
    const open = paths.filter((path) => read.has(path) || !hasSource(path));
    this.files.preload(open);
    const unread = open.flatMap((path): UnreadFile | [] => {
      const file = this.files.at(path);
      if (file.kind === "unread")
        return file.isGenerated && hasSource(path) ? [] : { path, reason: file.reason };
      return file.kind === "page" && !read.has(path) ? { path, reason: PASSED_OVER, isPassedOver: true } : [];
    });
    const dangling = (this.dangling ?? []).filter(this.search.selects);
    return [...unread, ...dangling.map((path) => ({ path, reason: "a stub or link whose page is missing" }))];
  }
}

export const roffFormat: SourceFormat = {
  mayHold: isNamedLikePage,
  finderFor(search) {
    const finder = new RoffFinder(search);
    return (paths) => finder.find(paths);
  },
};

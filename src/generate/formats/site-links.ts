import { PageError } from "../../document/fault.js";
import { outputStemOf, type Page } from "../../document/page.js";
import { contentsOf } from "../../document/reader.js";
import type { Reference } from "../../document/references.js";
import { listedNamesOf } from "../../project/aliases.js";
import type { Trees } from "../../project/trees.js";
import { findByFileName, linkablePlaces, placeNamed } from "../../render/html/page-links.js";
import { folderOf } from "../../snapshot/paths.js";
import { followPath } from "../../snapshot/relative-path.js";

/** A file's own name wins over a title, and a title over one more name. */
const NAMERS: readonly ((page: Page) => Reference[])[] = [
  listedNamesOf,
  ({ meta }) => [{ name: meta.title, section: meta.section }],
  (page) => [{ name: outputStemOf(page), section: page.meta.section }],
];

const keyOf = ({ name, section }: Reference, language = ""): string => `${language}/${name}(${section})`;

/** Which of a site's pages a reference or a link means. */
export class SiteLinks {
  private readonly byName = new Map<string, Page>();
  private readonly bySource: ReadonlyMap<string, Page>;
  private readonly places = new Map<Page, ReadonlyMap<string, string>>();

  constructor(
    private readonly trees: Trees,
    pages: readonly Page[],
  ) {
    this.bySource = new Map(
      pages.flatMap((page) => [page, ...contentsOf(page)].map(({ path }) => [path, page] as const)),
    );
    for (const namesOf of NAMERS) {
      for (const page of pages) {
        for (const { name, section } of namesOf(page)) {
          const language = page.meta.language;
          // As in man(1), `x(3)` finds `x.3pcap` where there is no `x.3`.
          const general = keyOf({ name, section: section.charAt(0) }, language);
          if (this.byName.get(general)?.meta.section.length !== 1) this.byName.set(general, page);
          this.byName.set(keyOf({ name, section: section.toLowerCase() }, language), page);
        }
      }
    }
  }

  /** A translation leads to its own language where it can, and else to the original. */
  pageNamed({ name, section }: Reference, from: Pick<Page, "meta">): Page | undefined {
    const reference = { name, section: section.toLowerCase() };
    return this.byName.get(keyOf(reference, from.meta.language)) ?? this.byName.get(keyOf(reference));
  }

  pageOfSource(file: string, from: Pick<Page, "meta" | "path">): Page | undefined {
    return (
      this.bySource.get(followPath(folderOf(from.path), file) ?? "") ??
      findByFileName(file, from.meta.section, (reference) => this.pageNamed(reference, from))
    );
  }

  /** The id in the page's HTML of the place that a link's `#fragment` names. */
  placeIn(page: Page, fragment: string): string | undefined {
    if (fragment === "") return undefined;
    let places = this.places.get(page);
    if (!places) {
      const tree = contentsOf(page).length > 0 ? this.trees.documentOf(page) : this.trees.peek(page);
      places = !tree || tree instanceof PageError ? new Map() : linkablePlaces(tree);
      this.places.set(page, places);
    }
    return placeNamed(fragment, places);
  }
}

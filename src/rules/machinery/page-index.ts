import { addTo } from "../../base/multimap.js";
import { nameLineOf, namesOf, outputStemOf, type Page } from "../../document/page.js";
import { familyOf } from "../../facts/headers.js";

function isModern({ meta }: Page): boolean {
  return meta.source === "libcurl" && meta.addedIn !== "" && meta.protocols.length > 0;
}

/** Which pages exist, for the rules that look beyond one page. */
export class PageIndex {
  private readonly byName = new Map<string, Page[]>();
  private readonly byTitle = new Map<string, Page[]>();
  private readonly families = new Set<string>();
  private readonly libcurl = { pages: 0, modern: 0 };
  private readonly formerStems: ReadonlySet<string>;
  private formerNames: Set<string> | undefined;

  /** Titles must be unique among `peers`. `formerPages` existed before the change under review. */
  constructor(
    pages: readonly Page[],
    peers: readonly Page[],
    private readonly formerPages: readonly Page[],
  ) {
    this.formerStems = new Set(formerPages.map((page) => outputStemOf(page)));
    for (const page of pages) {
      for (const name of namesOf(page)) addTo(this.byName, name, page);
      this.libcurl.pages += Number(page.meta.source === "libcurl");
      this.libcurl.modern += Number(isModern(page));
      this.families.add(`${page.meta.project} ${familyOf(outputStemOf(page))}`);
    }
    for (const page of peers) {
      if (!page.fault) addTo(this.byTitle, `${page.meta.title}(${page.meta.section})`, page);
    }
  }

  /** Equal for two indexes that give the same answers. */
  get signature(): string {
    const describe = ({ path, meta, fault }: Page): string =>
      `${path} ${meta.title} ${meta.section} ${meta.project} ${!fault}`;
    return [...this.byName].map(([name, pages]) => `${name} ${pages.map(describe)}`).join("\n");
  }

  names(): Iterable<string> {
    return this.byName.keys();
  }

  pagesNamed(name: string): readonly Page[] {
    return this.byName.get(name) ?? [];
  }

  pagesTitledLike({ meta }: Page): readonly Page[] {
    return this.byTitle.get(`${meta.title}(${meta.section})`) ?? [];
  }

  /** Whether other pages of the project start as this name does. */
  hasFamilyOf(name: string, project: string): boolean {
    return familyOf(name).length > 1 && this.families.has(`${project} ${familyOf(name)}`);
  }

  /** Whether nine in ten of libcurl's other pages have all of today's fields. */
  areOthersModern(page: Page): boolean {
    const others = this.libcurl.pages - 1;
    return others > 0 && this.libcurl.modern - Number(isModern(page)) >= 0.9 * others;
  }

  /** Whether the change moved a page's file, and left only its title and NAME line with the old name. */
  wasRenamedAway(name: string): boolean {
    const documents = (page: Page): boolean =>
      outputStemOf(page) === name || (nameLineOf(page)?.names.length ?? 0) > 1;
    return this.formerStems.has(name) && !this.pagesNamed(name).some(documents);
  }

  onceExisted(name: string, section: string): boolean {
    this.formerNames ??= new Set(
      this.formerPages.flatMap((page) => namesOf(page).map((former) => `${former}(${page.meta.section})`)),
    );
    return this.formerNames.has(`${name}(${section})`);
  }
}

import { addTo } from "../../base/multimap.js";
import { nameLineOf, namesOf, outputStemOf, type Page } from "../../document/page.js";
import { offers } from "../../document/reader.js";
import { familyOf } from "../../facts/headers.js";

/** The words that two names start with: `io_uring` for `io_uring_submit` and `io_uring_wait`. */
function sharedWords(first: string, second: string): string {
  const [words, others] = [first.split(/(?=[_-])/), second.split(/(?=[_-])/)];
  const end = words.findIndex((word, index) => word !== others[index]);
  return end < 0 ? first : words.slice(0, end).join("");
}

function isModern({ meta }: Page): boolean {
  return meta.source === "libcurl" && meta.addedIn !== "" && meta.protocols.length > 0;
}

/** Which pages exist, for the rules that look beyond one page. */
export class PageIndex {
  private readonly byName = new Map<string, Page[]>();
  private readonly byTitle = new Map<string, Page[]>();
  private readonly sections = new Set<string>();
  private readonly families = new Set<string>();
  private readonly libcurl = { pages: 0, modern: 0 };
  private readonly formerStems: ReadonlySet<string>;
  /** For pages whose header names no project: by family, how many there are and how all their names start. */
  private readonly openFamilies = new Map<string, { count: number; start: string }>();
  private unreadNames: ReadonlySet<string> | undefined;
  private formerNames: Set<string> | undefined;

  /** Titles must be unique among `peers`. `formerPages` existed before the change under review. */
  constructor(
    pages: readonly Page[],
    peers: readonly Page[],
    private readonly formerPages: readonly Page[],
    private readonly findUnreadNames: () => readonly string[] = () => [],
  ) {
    this.formerStems = new Set(formerPages.map((page) => outputStemOf(page)));
    for (const page of pages) {
      for (const name of namesOf(page)) addTo(this.byName, name, page);
      this.sections.add(page.meta.section.charAt(0));
      this.libcurl.pages += Number(page.meta.source === "libcurl");
      this.libcurl.modern += Number(isModern(page));
      if (!offers(page, "curldown-header")) this.addToFamily(outputStemOf(page));
      else this.families.add(`${page.meta.project} ${familyOf(outputStemOf(page))}`);
    }
    for (const page of peers) {
      if (!page.fault) addTo(this.byTitle, `${page.meta.title}(${page.meta.section})`, page);
    }
  }

  private addToFamily(name: string): void {
    const { count = 0, start = name } = this.openFamilies.get(familyOf(name)) ?? {};
    this.openFamilies.set(familyOf(name), { count: count + 1, start: sharedWords(start, name) });
  }

  /** Equal for two indexes that give the same answers. */
  get signature(): string {
    const describe = ({ path, meta, fault, aliasFiles = [] }: Page): string =>
      `${path} ${meta.title} ${meta.section} ${meta.project} ${meta.language} ${!fault} ${aliasFiles.map((alias) => alias.path)}`;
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
    const family = familyOf(name);
    if (family.length <= 1) return false;
    // Where every `io_` page starts with `io_uring`, `io_submit` is the system's.
    const { count = 0, start = "" } = this.openFamilies.get(family) ?? {};
    return (
      this.families.has(`${project} ${family}`) || (count > 1 && family !== name && name.startsWith(start))
    );
  }

  /** System calls, devices and kernel routines are the system's, unless the project has pages in their section. */
  isSystemSection(section: string): boolean {
    return /^[249]/.test(section) && !this.sections.has(section.charAt(0));
  }

  /** Whether a page that was not read, such as one in mdoc, has this name. */
  isUnread(name: string): boolean {
    this.unreadNames ??= new Set(this.findUnreadNames());
    return this.unreadNames.has(name);
  }

  /** Whether nine in ten of libcurl's other pages have all of today's fields. */
  areOthersModern(page: Page): boolean {
    const others = this.libcurl.pages - 1;
    return others > 0 && this.libcurl.modern - Number(isModern(page)) >= 0.9 * others;
  }

  /** Whether the change moved a page's file, and left only its title and NAME line with the old name. */
  wasRenamedAway(name: string): boolean {
    const documents = (page: Page): boolean =>
      outputStemOf(page) === name ||
      page.aliasFiles?.some((alias) => alias.name === name) ||
      page.meta.aliases?.includes(name) ||
      (nameLineOf(page)?.names.length ?? 0) > 1;
    return this.formerStems.has(name) && !this.pagesNamed(name).some(documents);
  }

  onceExisted(name: string, section: string): boolean {
    this.formerNames ??= new Set(
      this.formerPages.flatMap((page) =>
        namesOf(page).map((former) => `${former}(${page.meta.section.toLowerCase()})`),
      ),
    );
    return this.formerNames.has(`${name}(${section.toLowerCase()})`);
  }
}

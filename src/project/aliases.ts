import { addTo } from "../base/multimap.js";
import { outputFolderOf, outputSectionOf } from "../config/output-paths.js";
import { isManualSection, nameLineOf, outputStemOf, type Page } from "../document/page.js";
import { type Reference, splitReference } from "../document/references.js";
import type { RefusedAlias } from "../rules/machinery/output-plan.js";
import { quote } from "../rules/machinery/wording.js";
import { folderOf, joinPath } from "../snapshot/paths.js";
import { type Project, pagesOf } from "./project.js";

/** A file that leads `man` from one of a page's other names to the page. */
export interface Stub extends Reference {
  path: string;
  /** Its name is the page's in another letter case. Where the two are one file, a `.so` would replace the page. */
  isCopy: boolean;
}

const MAX_STUBS = 1000;
const TOO_MANY = `a page may have at most ${MAX_STUBS} other names.`;
const UNFIT = "must be made of letters, digits and `_.+@-`, and be allowed as a file's name on Windows too.";

/** It stays one file's name on every system, and one argument in roff. */
function isFitForFile(name: string): boolean {
  const isDevice = /^(?:con|prn|aux|nul|(?:com|lpt)\d)(?:\.|$)/i.test(name);
  return /^[\p{L}\p{N}_][\p{L}\p{M}\p{N}_.+@-]*$/u.test(name) && Buffer.byteLength(name) <= 200 && !isDevice;
}

/** Each entry of `Aliases`, each name in NAME, and each stub or link of a roff page. An entry may give another section, as `tide(7)` does. */
export function listedNamesOf(page: Page): (Reference & { text: string })[] {
  const files = (page.aliasFiles ?? []).map(({ name, section }) => `${name}(${section})`);
  return [...(page.meta.aliases ?? []), ...(nameLineOf(page)?.names ?? []), ...files].map((text) => {
    const reference = splitReference(text);
    return reference && isManualSection(reference.section)
      ? { ...reference, text }
      : { name: text.replace(/ ?\(\)$/, ""), section: outputSectionOf(page), text };
  });
}

/** Names that differ only in letter case are one name to man-db, and one file on macOS and Windows. */
const folded = (name: string): string => name.normalize().toLowerCase();

/** Shares a project's further names out among its pages: a page's own name wins, then `Aliases`, then the first to ask. */
export class Aliases {
  private readonly pagesByStem = new Map<string, Page[]>();
  private readonly declarers = new Map<string, Page>();
  private readonly claims = new Map<string, Page>();
  private readonly settled = new Map<string, { stubs: Stub[]; refused: RefusedAlias[] }>();

  constructor(private readonly project: Project) {
    const pages = pagesOf(project.documents).filter(({ path }) => !project.excludes(path));
    // A copy that is far from the pages asked about, such as a vendored one, asks last.
    const folders = new Set(pagesOf(project.selected).map(({ path }) => folderOf(path)));
    const isFar = ({ path }: Page): number => Number(!folders.has(folderOf(path)));
    for (const page of pages) {
      addTo(this.pagesByStem, folded(outputStemOf(page)), page);
      for (const name of page.meta.aliases ?? [])
        this.declarers.set(folded(this.pathOf({ name, section: outputSectionOf(page) }, page)), page);
    }
    for (const page of pages.toSorted((first, second) => isFar(first) - isFar(second))) this.of(page);
  }

  of(page: Page): { stubs: readonly Stub[]; refused: readonly RefusedAlias[] } {
    const names = this.settled.get(page.path) ?? this.settle(page);
    this.settled.set(page.path, names);
    return names;
  }

  private pathOf({ name, section }: Reference, page: Page): string {
    return joinPath(outputFolderOf(page, this.project.config, section), `${name}.${section}`);
  }

  /** The page whose own name this is. A broken one may be in any section. */
  private ownerOf({ name, section }: Reference, { meta }: Page): Page | undefined {
    const isOwner = (other: Page): boolean =>
      other.fault !== undefined ||
      (folded(other.meta.section) === folded(section) && other.meta.language === meta.language);
    return this.pagesByStem.get(folded(name))?.find(isOwner);
  }

  private settle(page: Page): { stubs: Stub[]; refused: RefusedAlias[] } {
    const stubs: Stub[] = [];
    const refused: RefusedAlias[] = [];
    if (page.fault || !page.reader.generatesRoff) return { stubs, refused };
    const [stem, declared] = [outputStemOf(page), new Set(page.meta.aliases)];
    // Windows has no place for `Tide::Table` itself, so its other names may be of that kind too.
    const isFit = (name: string): boolean =>
      isFitForFile(stem.includes("::") ? name.replaceAll("::", "_") : name);
    for (const { text, ...alias } of listedNamesOf(page)) {
      const isDeclared = declared.has(text);
      const isCopy = folded(alias.name) === folded(stem) && alias.section === outputSectionOf(page);
      if (isCopy && (alias.name === stem || !isDeclared)) continue;
      const path = this.pathOf(alias, page);
      const declarer = isDeclared ? undefined : this.declarers.get(folded(path));
      const owner =
        (isCopy ? undefined : this.ownerOf(alias, page)) ?? this.claims.get(folded(path)) ?? declarer;
      if (owner?.path === page.path) continue;
      if (owner) {
        const reason = `${quote(owner.path)} has that name already. Remove it from one of them.`;
        refused.push({ name: text, reason, isTaken: true });
      } else if (!isFit(stem)) refused.push({ name: text, reason: `the page's own name ${UNFIT}` });
      else if (!isFit(alias.name)) refused.push({ name: text, reason: `an alias ${UNFIT}` });
      else if (stubs.length === MAX_STUBS) refused.push({ name: text, reason: TOO_MANY });
      else {
        this.claims.set(folded(path), page);
        stubs.push({ ...alias, path, isCopy });
      }
    }
    return { stubs, refused };
  }
}

const known = new WeakMap<Project, Aliases>();

export function aliasesIn(project: Project): Aliases {
  const aliases = known.get(project) ?? new Aliases(project);
  known.set(project, aliases);
  return aliases;
}

/** The stubs that the settings ask for. */
export function stubsOf(page: Page, project: Project): readonly Stub[] {
  return project.config.aliases ? aliasesIn(project).of(page).stubs : [];
}

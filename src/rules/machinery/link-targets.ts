import type { Dialect } from "../../document/dialect.js";
import { MAX_PAGE_BYTES, PageError } from "../../document/fault.js";
import type { Page, ParsedPage } from "../../document/page.js";
import { contentsOf, offers, tryParsePage } from "../../document/reader.js";
import { allBlocks } from "../../document/runs.js";
import { decode } from "../../document/source.js";
import type { Inline, Position } from "../../document/tree.js";
import { githubSlug, linkablePlaces, splitLink } from "../../render/html/page-links.js";
import { resolveLinks } from "../../snapshot/links.js";
import { folderOf, isMarkdown } from "../../snapshot/paths.js";
import { followPath } from "../../snapshot/relative-path.js";
import type { Snapshot } from "../../snapshot/snapshot.js";

/** A link that leads nowhere. */
export interface DeadLink extends Position {
  url: string;
  /** From the project's root. */
  path: string;
  /** Set where the file is there, and has no such place: the places that it has. */
  places?: Iterable<string>;
}

type Link = Inline & { kind: "link" };

interface Places {
  names: Iterable<string>;
  has(fragment: string): boolean;
}

function collectLinks(nodes: readonly Inline[], links: Link[]): void {
  for (const node of nodes) {
    if (node.kind === "link") links.push(node);
    else if ("children" in node) collectLinks(node.children, links);
  }
}

/** A quick test that every page with a link into the project passes. */
function mayLinkLocally({ source }: Page): boolean {
  return /\][(:](?!\s*<?https?:)|^\.UR/m.test(source.text);
}

/** Anchors that the author set by hand: `<a name="x">`, `id="x"` and pandoc's `{#x}`. */
function writtenAnchorsIn(text: string): string[] {
  return [...text.matchAll(/(?:\b(?:id|name)=["']?|\{#)([^\s"'>}]{1,200})/g)].map(([, name]) => name ?? "");
}

function placesInPages(pages: readonly ParsedPage[]): Places {
  const names = pages.flatMap((page) => [
    ...linkablePlaces(page).keys(),
    ...page.sections.map(({ title }) => githubSlug(title)),
    ...writtenAnchorsIn(page.source.text),
  ]);
  const known = new Set(names);
  return { names: known, has: (fragment) => known.has(fragment) || known.has(fragment.toLowerCase()) };
}

/** Markdown that is no page is not parsed, so its headings are compared by their letters and digits alone. */
function placesInText(text: string): Places {
  const lines = text.split(/\r?\n/);
  const headings = lines
    .filter((line, index) => /^[\s>]*#|<h\d/i.test(line) || /^ {0,3}[=-]+\s*$/.test(lines[index + 1] ?? ""))
    .map((line) => line.slice(0, 500).replace(/\]\([^)]*\)|^[\s>#]+/g, ""))
    .flatMap((line) => [line, line.replace(/<[^>]*>|&\w+;|:\w+:/g, "")]);
  const names = [...headings.map(githubSlug), ...writtenAnchorsIn(text)];
  const lettersOf = (name: string): string => name.toLowerCase().replace(/[^\p{L}\p{N}]/gu, "");
  const known = new Set(names.map(lettersOf));
  return { names, has: (name) => [name, name.replace(/-\d+$/, "")].some((one) => known.has(lettersOf(one))) };
}

/** Where the pages' relative links lead. Each file's headings are read when a link first names one. */
export class LinkTargets {
  private readonly places = new Map<string, Places | undefined>();
  private byPath: Map<string, { file: Page; whole: Page }> | undefined;

  constructor(
    private readonly snapshot: Snapshot,
    private readonly dialect: Dialect,
    private readonly documents: readonly { page: Page; files: readonly Page[] }[],
  ) {}

  deadLinksIn(page: ParsedPage): DeadLink[] {
    if (!mayLinkLocally(page)) return [];
    const links: Link[] = [];
    for (const block of allBlocks(page.blocks)) if ("content" in block) collectLinks(block.content, links);
    let own: Places | undefined;
    return links.flatMap(({ url, line, column }): DeadLink | [] => {
      if (/^(?:[a-z][a-z\d+.-]*:|\/\/)|[@$%]\{|\{[{%]|@\w+@/i.test(url)) return [];
      const { file, fragment } = splitLink(url);
      // An address in roff is never a path in the repository.
      if (file !== "" && !offers(page, "markdown")) return [];
      const path = file === "" ? page.path : followPath(folderOf(page.path), file);
      if (path === undefined) return [];
      if (file !== "" && !this.mayExist(path, file)) return { url, line, column, path };
      if (/^(?:top|readme|L\d+(?:-L\d+)?)?$/i.test(fragment)) return [];
      if (path === page.path) own ??= placesInPages([page]);
      if (path === page.path && own?.has(fragment)) return [];
      // One of a manual's many files may link to a place in another.
      const places = path === page.path && offers(page, "whole-page") ? own : this.placesIn(path);
      const isDead = places && !places.has(fragment.replace(/^user-content-/, ""));
      return isDead ? { url, line, column, path, places: places.names } : [];
    });
  }

  /** Equal for two projects in which the same links are dead. */
  get signature(): string {
    const linking = this.documents.flatMap(({ files }) => files.filter(mayLinkLocally));
    const dead = this.parsed(linking).flatMap((page) => this.deadLinksIn(page));
    return dead.map(({ url, path }) => `${url} ${path}`).join("\n");
  }

  private parsed(pages: readonly Page[]): ParsedPage[] {
    return pages.flatMap((page) => {
      const tree = tryParsePage(page, this.dialect);
      return tree instanceof PageError ? [] : tree;
    });
  }

  /** A link may also be meant for the project's web site, or name a file that the build makes from another. */
  private mayExist(path: string, written: string): boolean {
    if (/\.html?$/i.test(path) || (written.startsWith("/") && !isMarkdown(path))) return true;
    const sources = [path, `${path}.in`, `${path}.md`, path.replace(/\.\d\w*$/, ".md")];
    return (
      path === "" ||
      sources.some((source) => this.snapshot.kindOf(source) !== "absent") ||
      this.snapshot.list(path).length > 0
    );
  }

  /** Undefined where they cannot be known. */
  private placesIn(path: string): Places | undefined {
    if (!this.places.has(path)) this.places.set(path, this.readPlaces(path));
    return this.places.get(path);
  }

  private readPlaces(linked: string): Places | undefined {
    const path = resolveLinks(this.snapshot, linked);
    if (path === undefined || !isMarkdown(path)) return undefined;
    this.byPath ??= new Map(
      this.documents.flatMap(({ page, files }) => files.map((file) => [file.path, { file, whole: page }])),
    );
    const source = this.byPath.get(path);
    if (source) {
      const files = [...new Set([source.file, ...contentsOf(source.whole)])];
      const trees = this.parsed(files);
      return trees.length === files.length ? placesInPages(trees) : undefined;
    }
    const bytes = this.snapshot.read(path, MAX_PAGE_BYTES);
    return bytes.length > MAX_PAGE_BYTES ? undefined : placesInText(decode(bytes).text);
  }
}

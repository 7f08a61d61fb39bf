import { valuesOf } from "../../document/header.js";
import { nameLineOf, type Page, stemOf } from "../../document/page.js";
import { linesOf } from "../../document/source.js";

/** A page that authors copy to start a new one. */
export function isTemplate({ path }: Pick<Page, "path">): boolean {
  return /^[_.]?template$/i.test(stemOf(path));
}

export function copyrightOf({ header }: Page): string {
  return valuesOf(header, "c").join(", ");
}

/** A template's own words, as against the boilerplate that pages are meant to keep. */
export interface Prompts {
  path: string;
  summary: string;
  instructions: ReadonlySet<string>;
}

const INSTRUCTION = /^(?:Add|Describe|Explain|Fill|Insert|List|Long text|Put|Replace|Say|Write) \w+ \w/;

/** What a project's pages have in common. Each part is worked out when first asked for. */
export class Conventions {
  private copyrights: Map<string, { line: string; count: number; total: number }> | undefined;
  private knownShowsIncludes: boolean | undefined;
  private knownPrompts: Prompts[] | undefined;

  constructor(
    private readonly pages: readonly Page[],
    private readonly peers: readonly Page[],
  ) {}

  /** The commonest copyright line among the pages with this `project`, and how many of them have it. */
  usualCopyright(project: string): { line: string; count: number; total: number } | undefined {
    if (!this.copyrights) {
      this.copyrights = new Map();
      const counts = new Map<string, number>();
      for (const page of this.peers) {
        const [line, owner] = [copyrightOf(page), page.meta.project];
        if (!line) continue;
        const count = (counts.get(`${owner}\n${line}`) ?? 0) + 1;
        counts.set(`${owner}\n${line}`, count);
        const usual = this.copyrights.get(owner) ?? { line, count, total: 0 };
        this.copyrights.set(owner, {
          ...(count > usual.count ? { line, count } : usual),
          total: usual.total + 1,
        });
      }
    }
    return this.copyrights.get(project);
  }

  /** Whether nine in ten of the pages with a SYNOPSIS, and at least ten, show an `#include`. */
  get showsIncludes(): boolean {
    if (this.knownShowsIncludes === undefined) {
      const texts = this.peers
        .map(({ source }) => source.text)
        .filter((text) => /(?:# |\.SH +"?)SYNOPSIS/.test(text));
      const count = texts.filter((text) => text.includes("#include")).length;
      this.knownShowsIncludes = count >= Math.max(10, 0.9 * texts.length);
    }
    return this.knownShowsIncludes;
  }

  get prompts(): readonly Prompts[] {
    this.knownPrompts ??= this.pages
      .filter(isTemplate)
      .slice(0, 10)
      .map((page) => ({
        path: page.path,
        summary: nameLineOf(page)?.description ?? "",
        instructions: new Set(linesOf(page.source).filter((line) => INSTRUCTION.test(line))),
      }));
    return this.knownPrompts;
  }
}

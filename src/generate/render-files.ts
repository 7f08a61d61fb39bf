import { findRivals, outputPath } from "../config/output-paths.js";
import { PageError } from "../curldown/fault.js";
import type { Page } from "../curldown/page.js";
import { type ParsedPage, tryParsePage } from "../curldown/parse.js";
import type { Project } from "../project/project.js";
import { collisionProblem } from "../rules/header/output-collision.js";
import { buildFindings } from "../rules/machinery/build-findings.js";
import { faultFinding, toFinding } from "../rules/machinery/run-rules.js";
import type { Finding } from "../rules/rule.js";
import { type Format, type FormatName, roffFormat } from "./formats/format.js";

export interface GeneratedFile {
  path: string;
  content: string;
  /** The page it was made from; none for an index. */
  source?: Page;
}

/** Renders a project's pages one at a time, so that only one tree is in memory. */
export class PageGenerator {
  /** Why pages were not rendered, and what was guessed about the others. */
  readonly findings: Finding[] = [];
  private readonly rivals: ReadonlyMap<string, string>;

  constructor(readonly project: Project) {
    this.rivals = findRivals(project.pages, project.config);
  }

  /** Undefined for a page that cannot be rendered rightly. */
  parse(page: Page): ParsedPage | undefined {
    const { config } = this.project;
    const parsed = tryParsePage(page, config);
    const rival = this.rivals.get(page.path);
    // No setting makes an unreadable page readable, or lets two pages share a file.
    if (parsed instanceof PageError) this.findings.push(faultFinding(page, parsed, "error"));
    else if (rival) {
      this.findings.push(toFinding(parsed, "output-collision", "error", collisionProblem(page, rival)));
    } else {
      const found = buildFindings(parsed, config);
      this.findings.push(...found);
      if (!found.some((finding) => finding.blocksRendering)) return parsed;
    }
    return undefined;
  }

  *files(pages: readonly Page[], format: Format, date: string): Iterable<GeneratedFile> {
    for (const page of pages) {
      const parsed = this.parse(page);
      const path = outputPath(page, this.project.config, format.suffix);
      if (parsed) yield { path, content: format.render(parsed, date), source: page };
    }
    if (format.index && pages.length > 0) yield { path: format.index.path, content: format.index.render() };
  }
}

/** `pages` are those that will be written. */
export async function loadFormat(
  name: FormatName,
  project: Project,
  pages: readonly Page[],
): Promise<Format> {
  if (name === "roff") return roffFormat(project.config);
  if (name === "text") return (await import("./formats/text-files.js")).textFormat(project.config);
  const generator = new PageGenerator(project);
  const { htmlFormat, isPublished } = await import("./formats/html-site.js");
  // Building part of a site must not unlink the rest.
  const asked = new Set(pages);
  const site = project.allPages.filter((page) =>
    asked.has(page) ? generator.parse(page) : isPublished(page, project),
  );
  return htmlFormat(project, site);
}

import { findRivals } from "../config/output-paths.js";
import { PageError } from "../document/fault.js";
import type { Page, ParsedPage } from "../document/page.js";
import { orFault, tryParsePage } from "../read/curldown/parse.js";
import { contentsOf, isPart } from "../read/options/manual.js";
import { assemble, parsePart } from "../read/options/parse-part.js";
import { collisionProblem } from "../rules/header/output-collision.js";
import { buildFindings } from "../rules/machinery/build-findings.js";
import { faultFinding, toFinding } from "../rules/machinery/run-rules.js";
import type { Finding } from "../rules/rule.js";
import type { Project } from "./project.js";

/** What has been worked out about one page so far. */
interface Results {
  tree: ParsedPage | PageError;
  inward?: Finding[];
  outward?: Finding[];
  build?: Finding[];
}

/**
 * A project's trees, and what keeps a page from being rendered. Each is worked out when first asked for, and only
 * once. This is all that `build` needs, so it loads only the few rules that can stop it.
 */
export class Documents {
  protected readonly results = new Map<Page, Results>();
  private buildRivals: ReadonlyMap<string, string> | undefined;

  constructor(readonly project: Project) {}

  /** Why a page cannot be rendered, or what was guessed in order to render it. */
  buildFindingsOf(page: Page): Finding[] {
    const results = this.resultsOf(page);
    results.build ??= this.findBuildFaults(page, results.tree);
    return results.build;
  }

  /** Undefined for a page that cannot be rendered rightly. */
  documentOf(page: Page): ParsedPage | undefined {
    const { tree } = this.resultsOf(page);
    const isBlocked = this.buildFindingsOf(page).some((finding) => finding.blocksRendering);
    if (isBlocked || tree instanceof PageError) return undefined;
    return isPart(tree) && tree.role === "index"
      ? assemble(
          tree,
          contentsOf(tree).flatMap((part) => this.documentOf(part) ?? []),
        )
      : tree;
  }

  /** Frees a page's tree. A command that visits each page once calls this, so that its memory stays flat. */
  release(page: Page): void {
    this.results.delete(page);
  }

  protected resultsOf(page: Page): Results {
    const results = this.results.get(page) ?? {
      tree: isPart(page) ? orFault(() => parsePart(page)) : tryParsePage(page, this.project.config),
    };
    this.results.set(page, results);
    return results;
  }

  /** No setting makes an unreadable page readable, or lets two pages share a file. */
  private findBuildFaults(page: Page, tree: ParsedPage | PageError): Finding[] {
    if (tree instanceof PageError) return [faultFinding(page, tree, "error")];
    const { config } = this.project;
    this.buildRivals ??= findRivals(this.project.documents, config);
    const rival = this.buildRivals.get(page.path);
    if (rival) return [toFinding(tree, "output-collision", "error", collisionProblem(page, rival))];
    return [
      ...buildFindings(tree, config),
      ...contentsOf(page).flatMap((part) => this.buildFindingsOf(part)),
    ];
  }
}

import { findCollisions } from "../config/output-paths.js";
import { PageError } from "../document/fault.js";
import type { Page, ParsedPage } from "../document/page.js";
import { contentsOf, tryParsePage } from "../document/reader.js";
import { collisionProblem } from "../rules/header/output-collision.js";
import { buildFindings } from "../rules/machinery/build-findings.js";
import { faultFinding, toFinding } from "../rules/machinery/run-rules.js";
import type { Finding } from "../rules/rule.js";
import { type Project, pagesToBuild } from "./project.js";

/**
 * A project's trees, and what keeps a page from being rendered. Each is worked out when first asked for, and only
 * once. This is all that `build` needs, so it loads only the few rules that can stop it.
 */
export class Trees {
  private readonly trees = new Map<Page, ParsedPage | PageError>();
  private readonly faults = new Map<Page, Finding[]>();
  private collisions: ReadonlyMap<string, string> | undefined;

  constructor(readonly project: Project) {}

  /** One file's own tree. */
  treeOf(page: Page): ParsedPage | PageError {
    const tree = this.peek(page);
    this.trees.set(page, tree);
    return tree;
  }

  /** The same, but a tree that is made for this call is not kept. */
  peek(page: Page): ParsedPage | PageError {
    return this.trees.get(page) ?? tryParsePage(page, this.project.config);
  }

  /** Why a page cannot be rendered, or what was guessed in order to render it. */
  buildFindingsOf(page: Page): Finding[] {
    const findings = this.faults.get(page) ?? this.findBuildFaults(page);
    this.faults.set(page, findings);
    return findings;
  }

  /** All that a page stands for, as one tree. Undefined for a page that cannot be rendered rightly. */
  documentOf(page: Page): ParsedPage | undefined {
    const tree = this.treeOf(page);
    const isBlocked = this.buildFindingsOf(page).some((finding) => finding.blocksRendering);
    if (isBlocked || tree instanceof PageError) return undefined;
    const contents = contentsOf(page).flatMap((part) => this.documentOf(part) ?? []);
    return contents.length > 0 ? page.reader.assembly?.assemble(tree, contents) : tree;
  }

  /** Frees a page's tree. A command that visits each page once calls this, so that its memory stays flat. */
  release(page: Page): void {
    this.trees.delete(page);
    this.faults.delete(page);
  }

  /** No setting makes an unreadable page readable, or lets two pages share a file. */
  private findBuildFaults(page: Page): Finding[] {
    const tree = this.treeOf(page);
    if (tree instanceof PageError) return [faultFinding(page, tree, "error")];
    const { config } = this.project;
    this.collisions ??= findCollisions(pagesToBuild(this.project), config);
    const other = this.collisions.get(page.path);
    if (other) {
      const areTranslations = this.project.documentAt(other)?.page.meta.language !== page.meta.language;
      return [
        toFinding(tree, "output-collision", "error", collisionProblem(page, { other, areTranslations })),
      ];
    }
    return [
      ...buildFindings(tree, config),
      ...contentsOf(page).flatMap((part) => this.buildFindingsOf(part)),
    ];
  }
}

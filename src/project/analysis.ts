import { findRivals } from "../config/output-paths.js";
import { PageError } from "../curldown/fault.js";
import type { Page } from "../curldown/page.js";
import { type ParsedPage, tryParsePage } from "../curldown/parse.js";
import { Facts } from "../facts/facts.js";
import { ALL_RULES } from "../rules/catalogue.js";
import { collisionProblem } from "../rules/header/output-collision.js";
import { buildFindings } from "../rules/machinery/build-findings.js";
import { faultFinding, inReadingOrder, runRules, toFinding } from "../rules/machinery/run-rules.js";
import type { Finding, Neighbours, Rule } from "../rules/rule.js";
import { Habits } from "./habits.js";
import { findNeighbours } from "./neighbours.js";
import type { Project } from "./project.js";

const INWARD_RULES = ALL_RULES.filter((rule) => !rule.looksBeyondPage);
const OUTWARD_RULES = ALL_RULES.filter((rule) => rule.looksBeyondPage);

/** What has been worked out about one page so far. */
interface Results {
  tree: ParsedPage | PageError;
  inward?: Finding[];
  outward?: Finding[];
  build?: Finding[];
}

/** A project's trees and findings. Each is worked out when first asked for, and only once. */
export class Analysis {
  readonly habits: Habits;
  private readonly facts: Facts;
  private readonly results = new Map<Page, Results>();
  private knownNeighbours: Neighbours | undefined;
  private buildRivals: ReadonlyMap<string, string> | undefined;

  /** `former` is the project before a change: a reference to a page that only it has is a fault. */
  constructor(
    readonly project: Project,
    private readonly former?: Project,
  ) {
    this.facts = new Facts(project.snapshot, project.config);
    this.habits = new Habits(project, (page, name) => {
      const tree = this.results.get(page)?.tree ?? tryParsePage(page, project.config);
      const rules = ALL_RULES.filter((rule) => rule.name === name);
      return tree instanceof PageError ? [] : runRules(tree, rules, project.config, this.neighbours);
    });
  }

  /** What a page's author is told. A habit of the project is one notice, on the first page that has it. */
  findingsOf(page: Page): Finding[] {
    return this.habits.foldForProject(this.everyFindingOf(page));
  }

  /** What every rule finds in a page, habits included. */
  everyFindingOf(page: Page): Finding[] {
    const results = this.resultsOf(page);
    if (results.tree instanceof PageError) return this.outwardFindingsOf(page);
    results.inward ??= this.run(page, INWARD_RULES);
    // Half of a conflict is about to go, so all else that could be said, or fixed, is a guess.
    const conflicts = results.inward.filter(({ rule }) => rule === "conflict-marker");
    if (conflicts.length > 0) return conflicts;
    return inReadingOrder([...results.inward, ...this.outwardFindingsOf(page)], this.neighbours.ruleNames);
  }

  /** The findings that a change to other files can bring about. */
  outwardFindingsOf(page: Page): Finding[] {
    const results = this.resultsOf(page);
    results.outward ??= this.run(page, OUTWARD_RULES);
    return results.outward;
  }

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
    return isBlocked || tree instanceof PageError ? undefined : tree;
  }

  /** Frees a page's tree. A command that visits each page once calls this, so that its memory stays flat. */
  release(page: Page): void {
    this.results.delete(page);
  }

  /** Whether a page that is the same in both projects has the same findings in both. */
  hasSameSurroundings(other: Analysis): boolean {
    return this.hasSameFacts(other) && this.neighbours.index.signature === other.neighbours.index.signature;
  }

  /** Whether the headers and the version list are the same in both projects. */
  hasSameFacts(other: Analysis): boolean {
    return this.facts.isSameAs(other.facts);
  }

  private resultsOf(page: Page): Results {
    const results = this.results.get(page) ?? { tree: tryParsePage(page, this.project.config) };
    this.results.set(page, results);
    return results;
  }

  private get neighbours(): Neighbours {
    this.knownNeighbours ??= findNeighbours(this.project, this.former, this.facts);
    return this.knownNeighbours;
  }

  private run(page: Page, rules: readonly Rule[]): Finding[] {
    const { config } = this.project;
    const { tree } = this.resultsOf(page);
    if (!(tree instanceof PageError)) return runRules(tree, rules, config, this.neighbours);
    const severity = config.rules?.[tree.rule] ?? "error";
    return severity === "off" ? [] : [faultFinding(page, tree, severity)];
  }

  /** No setting makes an unreadable page readable, or lets two pages share a file. */
  private findBuildFaults(page: Page, tree: ParsedPage | PageError): Finding[] {
    if (tree instanceof PageError) return [faultFinding(page, tree, "error")];
    const { pages, config } = this.project;
    this.buildRivals ??= findRivals(pages, config);
    const rival = this.buildRivals.get(page.path);
    if (rival) return [toFinding(tree, "output-collision", "error", collisionProblem(page, rival))];
    return buildFindings(tree, config);
  }
}

import { PageError } from "../document/fault.js";
import type { Page } from "../document/page.js";
import { Facts } from "../facts/facts.js";
import { tryParsePage } from "../read/curldown/parse.js";
import { contentsOf, isPart } from "../read/options/manual.js";
import { ALL_RULES, MANUAL_RULES, PAGE_RULES } from "../rules/catalogue.js";
import { hasErrors } from "../rules/machinery/error-findings.js";
import { faultFinding, inReadingOrder, runRules } from "../rules/machinery/run-rules.js";
import type { Finding, Neighbours, Rule } from "../rules/rule.js";
import { Documents } from "./documents.js";
import { Habits } from "./habits.js";
import { findNeighbours } from "./neighbours.js";
import type { Project } from "./project.js";

function byReach(rules: readonly Rule[]): Record<"inward" | "outward", Rule[]> {
  return {
    inward: rules.filter((rule) => !rule.looksBeyondPage),
    outward: rules.filter((rule) => rule.looksBeyondPage),
  };
}

const [FOR_PAGES, FOR_MANUALS] = [byReach(PAGE_RULES), byReach(MANUAL_RULES)];

/** A project's trees and findings. Each is worked out when first asked for, and only once. */
export class Analysis extends Documents {
  readonly habits: Habits;
  private readonly facts: Facts;
  private knownNeighbours: Neighbours | undefined;

  /** `former` is the project before a change: a reference to a page that only it has is a fault. */
  constructor(
    project: Project,
    private readonly former?: Project,
  ) {
    super(project);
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
    results.inward ??= this.run(page, "inward");
    // Half of a conflict is about to go, so all else that could be said, or fixed, is a guess.
    const conflicts = results.inward.filter(({ rule }) => rule === "conflict-marker");
    if (conflicts.length > 0) return conflicts;
    return inReadingOrder([...results.inward, ...this.outwardFindingsOf(page)], this.neighbours.ruleNames);
  }

  /** The findings that a change to other files can bring about. */
  outwardFindingsOf(page: Page): Finding[] {
    const results = this.resultsOf(page);
    results.outward ??= this.run(page, "outward");
    return results.outward;
  }

  /** Whether any source of a document has an error. */
  hasErrorsIn(document: Page): boolean {
    return [document, ...contentsOf(document)].some((source) => hasErrors(this.findingsOf(source)));
  }

  /** Whether a page that is the same in both projects has the same findings in both. */
  hasSameSurroundings(other: Analysis): boolean {
    return this.hasSameFacts(other) && this.neighbours.index.signature === other.neighbours.index.signature;
  }

  /** Whether the headers, the version lists and each manual's set of options are the same in both projects. */
  hasSameFacts(other: Analysis): boolean {
    const manualsOf = ({ project }: Analysis): string =>
      project.manuals.map(({ signature }) => signature).join();
    return this.facts.isSameAs(other.facts) && manualsOf(this) === manualsOf(other);
  }

  private get neighbours(): Neighbours {
    this.knownNeighbours ??= findNeighbours(this.project, this.former, this.facts);
    return this.knownNeighbours;
  }

  private run(page: Page, reach: "inward" | "outward"): Finding[] {
    const rules = (isPart(page) ? FOR_MANUALS : FOR_PAGES)[reach];
    const { config } = this.project;
    const { tree } = this.resultsOf(page);
    if (!(tree instanceof PageError)) return runRules(tree, rules, config, this.neighbours);
    const severity = config.rules?.[tree.rule] ?? "error";
    return severity === "off" ? [] : [faultFinding(page, tree, severity)];
  }
}

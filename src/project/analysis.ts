import { PageError } from "../document/fault.js";
import type { Page } from "../document/page.js";
import { contentsOf } from "../document/reader.js";
import { Facts } from "../facts/facts.js";
import { ALL_RULES } from "../rules/catalogue.js";
import { hasErrors } from "../rules/machinery/error-findings.js";
import { faultFinding, inReadingOrder, runRules } from "../rules/machinery/run-rules.js";
import type { Finding, Neighbours, Rule } from "../rules/rule.js";
import { Habits } from "./habits.js";
import { findNeighbours } from "./neighbours.js";
import { type Project, wholePages } from "./project.js";
import { Trees } from "./trees.js";

const SINGLE_FILE_RULES = ALL_RULES.filter((rule) => !rule.looksBeyondPage);
const CROSS_FILE_RULES = ALL_RULES.filter((rule) => rule.looksBeyondPage);

/** A project's findings. Each is worked out when first asked for, and only once. */
export class Analysis {
  readonly trees: Trees;
  readonly habits: Habits;
  readonly facts: Facts;
  private readonly singleFileFindings = new Map<Page, Finding[]>();
  private readonly crossFileFindings = new Map<Page, Finding[]>();
  private knownNeighbours: Neighbours | undefined;

  /** `former` is the project before a change: a reference to a page that only it has is a fault. */
  constructor(
    readonly project: Project,
    private readonly former?: Project,
  ) {
    this.trees = new Trees(project);
    this.facts = new Facts(project.snapshot, project.config, () =>
      wholePages(project.documents).filter(({ path }) => !project.excludes(path)),
    );
    this.habits = new Habits(project, (page, name) => {
      const tree = this.trees.peek(page);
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
    if (this.trees.treeOf(page) instanceof PageError) return this.crossFileFindingsOf(page);
    const own = this.singleFileFindings.get(page) ?? this.run(page, SINGLE_FILE_RULES);
    this.singleFileFindings.set(page, own);
    // Half of a conflict is about to go, so all else that could be said, or fixed, is a guess.
    const conflicts = own.filter(({ rule }) => rule === "conflict-marker");
    if (conflicts.length > 0) return conflicts;
    const findings = inReadingOrder([...own, ...this.crossFileFindingsOf(page)], this.neighbours.ruleNames);
    this.habits.remember(page, findings);
    return findings;
  }

  /** The findings that a change to other files can bring about. */
  crossFileFindingsOf(page: Page): Finding[] {
    const findings = this.crossFileFindings.get(page) ?? this.run(page, CROSS_FILE_RULES);
    this.crossFileFindings.set(page, findings);
    return findings;
  }

  /** Whether any source of a document has an error. */
  hasErrorsIn(document: Page): boolean {
    return [document, ...contentsOf(document)].some((source) => hasErrors(this.findingsOf(source)));
  }

  /** Frees a page's tree and findings. */
  release(page: Page): void {
    this.trees.release(page);
    this.singleFileFindings.delete(page);
    this.crossFileFindings.delete(page);
  }

  /** Whether a page that is the same in both projects has the same findings in both. */
  hasSameSurroundings(other: Analysis): boolean {
    return (
      this.hasSameFacts(other) &&
      this.neighbours.index.signature === other.neighbours.index.signature &&
      this.neighbours.links.signature === other.neighbours.links.signature
    );
  }

  /** Whether the headers, the version lists and each manual's set of options are the same in both projects. */
  hasSameFacts(other: Analysis): boolean {
    const signaturesOf = ({ project }: Analysis): string =>
      project.selected.flatMap(({ signature }) => signature?.() ?? []).join();
    return this.facts.isSameAs(other.facts) && signaturesOf(this) === signaturesOf(other);
  }

  private get neighbours(): Neighbours {
    this.knownNeighbours ??= findNeighbours(this.project, this.former, this.facts);
    return this.knownNeighbours;
  }

  private run(page: Page, rules: readonly Rule[]): Finding[] {
    const { config } = this.project;
    const tree = this.trees.treeOf(page);
    if (!(tree instanceof PageError)) return runRules(tree, rules, config, this.neighbours);
    const severity = config.rules?.[tree.rule] ?? "error";
    return severity === "off" ? [] : [faultFinding(page, tree, severity)];
  }
}

import { findRivals } from "../config/output-paths.js";
import { PageError } from "../curldown/fault.js";
import type { Page } from "../curldown/page.js";
import { tryParsePage } from "../curldown/parse.js";
import { ALL_RULES } from "../rules/catalogue.js";
import { PageIndex } from "../rules/machinery/page-index.js";
import { faultFinding, runRules } from "../rules/machinery/run-rules.js";
import type { Finding, Neighbours, Rule } from "../rules/rule.js";
import { folderOf } from "../snapshot/paths.js";
import type { Project } from "./project.js";

/** Runs the rules on a project's pages, against all of its pages. */
export class Checker {
  private readonly neighbours: Neighbours;

  /** `formerPages` existed before a change: a reference to one that is gone is a fault, whatever its name. */
  constructor(
    private readonly project: Project,
    formerPages: readonly Page[] = [],
  ) {
    // A page far from the ones asked about may be a vendored copy: it can be referred to, but is no duplicate.
    const folders = new Set(project.pages.map((page) => folderOf(page.path)));
    const peers = project.allPages.filter(
      (page) => folders.has(folderOf(page.path)) && !project.excludes(page.path),
    );
    this.neighbours = {
      index: new PageIndex(project.allPages, peers, formerPages),
      rivals: findRivals(peers, project.config),
      ruleNames: ALL_RULES.map((rule) => rule.name),
    };
  }

  /** Whether a page that is the same in both projects has the same findings in both. */
  hasSameNames(other: Checker): boolean {
    return this.neighbours.index.signature === other.neighbours.index.signature;
  }

  check(page: Page, rules: readonly Rule[] = ALL_RULES): Finding[] {
    const { config } = this.project;
    const parsed = tryParsePage(page, config);
    if (!(parsed instanceof PageError)) return runRules(parsed, rules, config, this.neighbours);
    const severity = config.rules?.[parsed.rule] ?? "error";
    return severity === "off" ? [] : [faultFinding(page, parsed, severity)];
  }
}

import { findCollisions } from "../config/output-paths.js";
import type { Page } from "../document/page.js";
import type { Facts } from "../facts/facts.js";
import { ALL_RULES } from "../rules/catalogue.js";
import { Conventions } from "../rules/machinery/conventions.js";
import { LinkTargets } from "../rules/machinery/link-targets.js";
import { PageIndex } from "../rules/machinery/page-index.js";
import type { Neighbours } from "../rules/rule.js";
import { folderOf } from "../snapshot/paths.js";
import { outputPlanOf } from "./obstacles.js";
import { type Project, pagesToBuild, wholePages } from "./project.js";

/**
 * The pages in the same folders as those asked about. One far from them may be a vendored copy: it can be
 * referred to, but is no duplicate and sets no example.
 */
export function peersOf(project: Project): Page[] {
  const folders = new Set(wholePages(project.selected).map((page) => folderOf(page.path)));
  return wholePages(project.documents).filter(
    (page) => folders.has(folderOf(page.path)) && !project.excludes(page.path),
  );
}

/** What the rules may know of a project besides the page in hand. `former` is the project before a change. */
export function findNeighbours(project: Project, former: Project | undefined, facts: Facts): Neighbours {
  const peers = peersOf(project);
  const pages = wholePages(project.documents);
  return {
    index: new PageIndex(pages, peers, wholePages(former?.documents ?? []), () => project.unreadNames),
    collisions: findCollisions([...peers, ...pagesToBuild(project)], project.config),
    outputs: outputPlanOf(project),
    links: new LinkTargets(project.snapshot, project.config, project.documents),
    facts,
    conventions: new Conventions(pages, peers),
    firstPath: wholePages(project.selected)[0]?.path,
    ruleNames: ALL_RULES.map((rule) => rule.name),
  };
}

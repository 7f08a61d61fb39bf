import { PageError } from "../document/fault.js";
import type { Page } from "../document/page.js";
import type { UnreadFile } from "../read/source-format.js";
import { type Prototype, prototypesIn } from "../rules/code/prototypes.js";
import type { Analysis } from "./analysis.js";
import { filesToCheck } from "./project.js";

export type { Prototype };

/** What a check rests on, and what it could not see. */
export interface Coverage {
  prototypes: readonly Prototype[];
  unreadPages: readonly UnreadFile[];
  /** Headers and version lists. */
  unreadFacts: readonly UnreadFile[];
}

/** It keeps no tree. Straight after the page's findings it costs next to nothing, since the SYNOPSIS is read by then. */
export function prototypesOf({ trees, project, facts }: Analysis, page: Page): Prototype[] {
  const tree = trees.peek(page);
  return tree instanceof PageError ? [] : prototypesIn(tree, project.config, facts);
}

/** A caller that frees each tree after its page gathers `prototypes` on its way. By default they are every page's. */
export function coverageOf(
  analysis: Analysis,
  prototypes = filesToCheck(analysis.project).flatMap((page) => prototypesOf(analysis, page)),
): Coverage {
  return { prototypes, unreadPages: analysis.project.unread, unreadFacts: analysis.facts.unread };
}

/** Several projects' coverage as one. Each comes with the way to write its paths. */
export function joinCoverage(parts: readonly [Coverage, (path: string) => string][]): Coverage {
  const unread = (key: "unreadPages" | "unreadFacts"): UnreadFile[] =>
    parts.flatMap(([part, display]) => part[key].map((file) => ({ ...file, path: display(file.path) })));
  return {
    prototypes: parts.flatMap(([{ prototypes }, display]) =>
      prototypes.map((one) => ({
        ...one,
        file: display(one.file),
        ...(one.header && { header: display(one.header) }),
      })),
    ),
    unreadPages: unread("unreadPages"),
    unreadFacts: unread("unreadFacts"),
  };
}

/** The prototypes that were compared before a change and are not after it. They go by name, so a page may move. */
export function noLongerCompared(before: readonly Prototype[], after: readonly Prototype[]): Prototype[] {
  const compared = new Set(before.filter(({ header }) => header).map(({ name }) => name));
  return after.filter(({ name, obstacle }) => obstacle && compared.has(name));
}

import type { Dialect } from "../document/dialect.js";
import type { Edit } from "../document/edit.js";
import type { ParsedPage } from "../document/page.js";
import type { Offer } from "../document/reader.js";
import type { Facts } from "../facts/facts.js";
import type { FactOptions } from "../facts/sources.js";
import type { Conventions } from "./machinery/conventions.js";
import type { LinkTargets } from "./machinery/link-targets.js";
import type { OutputPlan } from "./machinery/output-plan.js";
import type { PageIndex } from "./machinery/page-index.js";

export const SEVERITIES = ["error", "warning", "notice"] as const;
export type Severity = (typeof SEVERITIES)[number];

export interface RuleOptions extends Dialect, FactOptions {
  requiredFields?: readonly string[] | undefined;
  externalPages?: readonly string[] | undefined;
  sectionOrder?: readonly string[] | undefined;
  /** False turns off all that matters only to a cd2nroff build. */
  cd2nroff?: boolean | undefined;
  rules?: Readonly<Record<string, Severity | "off" | undefined>> | undefined;
  /** Asked for by name on the command line: these run even if turned off, and hide and fold nothing. */
  askedRules?: readonly string[] | undefined;
}

export interface Fix {
  /** To be applied all together or not at all. */
  edits: Edit[];
  /** A safe fix guesses nothing, so `curldown fix` applies it. The others are only suggested. */
  isSafe: boolean;
}

/** A fault that a whole project may share. Where it does, it is one notice and not a finding on each page. */
export interface Habit {
  /** What the pages do, to follow "12 pages": `write AVAILABILITY out`. */
  practice: string;
  /** One or more sentences. */
  advice: string;
  /** A quick test that every page with the habit passes, so that counting them seldom needs a parse. */
  mayBeIn(text: string): boolean;
  /** `curldown fix` mends most such places. What it leaves is judged apart, so that it looks the same before and after. */
  isMendable?: boolean;
}

/** A place in another file, such as the header's line that a page disagrees with. */
export interface RelatedPlace {
  file: string;
  line: number;
  column: number;
}

/** What a rule reports. */
export interface Problem {
  line: number;
  column?: number;
  /** Says what is wrong and what to do. The page's own text goes through `quote`. */
  message: string;
  /** What the problem is about, where the message can change while the problem stays. */
  subject?: string;
  /** Where this case is milder than the rule's usual one. */
  severity?: Severity | undefined;
  /** As an error, it keeps the page from being built. */
  blocksRendering?: boolean | undefined;
  /** The author cannot act on it, so it is shown only if the configuration names its rule. */
  isOptIn?: boolean | undefined;
  habit?: Habit | undefined;
  fix?: Fix | undefined;
  related?: RelatedPlace | undefined;
}

/** The rest of the project. */
export interface Neighbours {
  index: PageIndex;
  /** For each page that shares its output with another, that other page's path. */
  collisions: ReadonlyMap<string, string>;
  outputs: OutputPlan;
  links: LinkTargets;
  facts: Facts;
  conventions: Conventions;
  /** The first of the pages asked about. A finding about the whole project goes there. */
  firstPath: string | undefined;
  ruleNames: readonly string[];
}

/** Something that a source offers, or the project's C headers. */
export type Need = Offer | "headers";

export interface Rule {
  name: string;
  severity: Severity;
  reason: string;
  /** It runs on every source that offers all of these. With none, it needs only the tree. */
  needs?: readonly Need[];
  /** Runs only if the configuration names it. */
  isOptIn?: boolean;
  /** A change to another file can make this rule fire on a page. */
  looksBeyondPage?: boolean;
  check(page: ParsedPage, options: RuleOptions, neighbours?: Neighbours): Iterable<Problem>;
}

export interface Finding {
  file: string;
  line: number;
  column: number;
  severity: Severity;
  rule: string;
  message: string;
  /** The same for the same fault in a page, wherever its line has moved. */
  identity: string;
  blocksRendering?: boolean | undefined;
  /** Never set on an error, or for a rule that the configuration names. */
  habit?: Habit | undefined;
  fix?: Fix | undefined;
  related?: RelatedPlace | undefined;
}

/** The settings that a project without a configuration would be better off with. */
import type { Config } from "../config/config.js";
import { ALL_RULES } from "../rules/catalogue.js";
import type { Finding } from "../rules/rule.js";
import { fileNameOf } from "../snapshot/paths.js";
import { Analysis } from "./analysis.js";
import { type Coverage, coverageOf, type Prototype } from "./coverage.js";
import { headersMentioning } from "./header-search.js";
import { Project } from "./project.js";

/** More than this are better named by hand, as folders. */
const MAX_NAMED_HEADERS = 20;

export interface Setting {
  /** A sentence that says why. */
  reason: string;
  values: Pick<Config, "cd2nroff" | "headers">;
}

function withoutCd2nroff({ snapshot }: Project, findings: readonly Finding[]): Setting[] {
  const rules = ALL_RULES.filter(({ needs }) => needs?.includes("cd2nroff")).map(({ name }) => name);
  const isNeeded =
    findings.some(({ rule, severity }) => severity !== "notice" && rules.includes(rule)) &&
    !snapshot.list("").some((path) => fileNameOf(path) === "cd2nroff");
  const reason =
    "This repository has no cd2nroff script, so what only that script gets wrong is not reported.";
  return isNeeded ? [{ reason, values: { cd2nroff: false } }] : [];
}

function comparedCount(prototypes: readonly Prototype[]): number {
  return prototypes.filter(({ header }) => header).length;
}

/** Where no `#include` leads to a header, it looks for the functions' names in all headers, and keeps what helps. */
function namedHeaders(project: Project, { prototypes }: Coverage): Setting[] {
  const { snapshot, config } = project;
  const lost = new Set(prototypes.filter(({ obstacle }) => obstacle === "no-header").map(({ name }) => name));
  if (lost.size === 0) return [];
  const candidates = headersMentioning(snapshot, lost);
  if (candidates.length === 0) return [];
  const known = prototypes.flatMap(({ header }) => header ?? []);
  const trial = new Project(snapshot, { ...config, headers: [...known, ...candidates] });
  const after = coverageOf(new Analysis(trial)).prototypes;
  const headers = [...new Set(after.flatMap(({ header }) => header ?? []))].sort();
  const helps = comparedCount(after) > comparedCount(prototypes) && headers.length <= MAX_NAMED_HEADERS;
  const reason =
    "These headers declare the pages' functions, but not every SYNOPSIS has an #include that leads to them.";
  return helps ? [{ reason, values: { headers } }] : [];
}

export function firstSettings(project: Project, findings: readonly Finding[], coverage: Coverage): Setting[] {
  return [...withoutCd2nroff(project, findings), ...namedHeaders(project, coverage)];
}

/** A `.curldown.yml`. JSON is YAML too, and needs no other quoting. */
export function configText(settings: readonly Setting[]): string {
  const lines = settings.flatMap(({ reason, values }) => [
    `# ${reason}`,
    ...Object.entries(values).map(([key, value]) => `${key}: ${JSON.stringify(value)}`),
  ]);
  return `${lines.join("\n")}\n`;
}

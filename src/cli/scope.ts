/** What the operands of `check` and `fix` ask about. */
import { CONFIG_NAMES, type Config } from "../config/config.js";
import type { Page } from "../document/page.js";
import { type Offer, offers } from "../document/reader.js";
import { mayHoldFacts } from "../facts/sources.js";
import { Analysis } from "../project/analysis.js";
import { pagesBorneOnBy } from "../project/bearing.js";
import { filesToCheck, Project } from "../project/project.js";
import { VERSION_TABLE_NAME } from "../read/options/version-table.js";
import { isGlob } from "../snapshot/globs.js";
import { fileNameOf, isWithin, normalisePath } from "../snapshot/paths.js";
import { usageError } from "./arguments.js";
import { printNote } from "./console.js";
import type { Flags, Workspace } from "./workspace.js";
import { openWorkspaces, withoutInnerProjects } from "./workspaces.js";

export const STDIN_FLAG = { "stdin-filename": { type: "string" } } as const;

/** One project's share of a run. */
export interface Scope extends Workspace {
  analysis: Analysis;
  /** The source files to go through. The project may select more, to compare them with. */
  files: Page[];
  /** Whether a path, page or not, is among those asked about. */
  asks(path: string): boolean;
  /** The path that standard input stands for. */
  stdinPath?: string;
}

interface ScopeFlags extends Flags {
  "stdin-filename"?: string | undefined;
  /** Keep every page of the project selected, as a comparison with another commit needs. */
  isWhole?: boolean | undefined;
}

/** A configuration that selects its own pages, and those that the command line names. */
export function widened(config: Config, ownPaths: Config["paths"], named: readonly string[]): Config {
  return { ...config, paths: [...(ownPaths?.length ? ownPaths : [""]), ...named] };
}

/** Files that bear on every source that offers something, by name. */
const SHARED_FILES = new Map<string, Offer>([
  ["cd2nroff", "cd2nroff"],
  [VERSION_TABLE_NAME, "option-manual"],
]);

function mayBearOnPages(path: string, config: Config): boolean {
  return CONFIG_NAMES.includes(path) || SHARED_FILES.has(fileNameOf(path)) || mayHoldFacts(path, config);
}

function pagesDependingOn(path: string, analysis: Analysis): Page[] {
  const pages = filesToCheck(analysis.project);
  if (CONFIG_NAMES.includes(path)) return pages;
  const offer = SHARED_FILES.get(fileNameOf(path));
  return offer ? pages.filter((page) => offers(page, offer)) : pagesBorneOnBy(analysis, path);
}

export function scopeOf(workspace: Workspace, { isWhole, config: configFile }: ScopeFlags = {}): Scope {
  const { project, named } = workspace;
  const { snapshot, config, selects, knownPages } = project;
  const others = named.filter((path) => mayBearOnPages(path, config) && snapshot.kindOf(path) === "file");
  if (named.length === 0 || (others.length === 0 && !isWhole)) {
    return { ...workspace, analysis: new Analysis(project), files: filesToCheck(project), asks: selects };
  }
  const wide = {
    ...workspace,
    project: new Project(snapshot, widened(config, config.savedPaths, named), knownPages),
  };
  const whole = configFile === undefined ? withoutInnerProjects(wide) : wide;
  const analysis = new Analysis(whole.project);
  const dependent = new Set(others.flatMap((path) => pagesDependingOn(path, analysis)));
  const files = filesToCheck(whole.project).filter((page) => selects(page.path) || dependent.has(page));
  const paths = new Set(files.map(({ path }) => path));
  const isConfigNamed = others.some((path) => CONFIG_NAMES.includes(path));
  return { ...whole, analysis, files, asks: (path) => isConfigNamed || paths.has(path) || selects(path) };
}

export async function openScopes(paths: readonly string[], given: ScopeFlags): Promise<Scope[]> {
  const flags = { ...given, skipsUnreadable: true };
  const name = flags["stdin-filename"];
  if (!paths.includes("-") && name === undefined) {
    return (await openWorkspaces(paths, flags)).map((workspace) => scopeOf(workspace, flags));
  }
  if (paths.some((path) => path !== "-")) throw usageError("Standard input does not go with a PATH.");
  if (name === "") throw usageError("--stdin-filename needs a file's name.");
  const workspace = await (await import("./standard-input.js")).openStandardInput(name, flags);
  return [{ ...scopeOf(workspace, flags), stdinPath: workspace.stdinPath }];
}

/** An option manual is one page, however many of its files are asked about. */
export function pageCountOf(scopes: readonly Scope[]): number {
  return scopes.flatMap(({ project, files }) => {
    const asked = new Set(files);
    return project.selected.filter((document) => document.files.some((file) => asked.has(file)));
  }).length;
}

/** Names each file and folder that could not be read. True if pages that were asked about may be among them. */
export function printUnreadable(scopes: readonly Scope[]): boolean {
  let isAnyAsked = false;
  for (const { snapshot, project, display, asks } of scopes) {
    for (const [path, reason] of snapshot.unreadable) {
      if (project.excludes(path)) continue;
      printNote(`curldown: Cannot read ${display(path) || "."}: ${reason}.`);
      const mayReach = (pattern: string): boolean =>
        isGlob(pattern) || isWithin(normalisePath(pattern), path);
      isAnyAsked ||= asks(path) || project.patterns.some(mayReach);
    }
  }
  return isAnyAsked;
}

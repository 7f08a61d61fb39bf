/** A run can cover several projects: each page belongs to the nearest folder with a configuration. */
import { relative } from "node:path";
import { addTo } from "../base/multimap.js";
import { UserError } from "../base/user-error.js";
import { CONFIG_NAMES } from "../config/config.js";
import { Project } from "../project/project.js";
import { mayBeSource } from "../read/formats.js";
import { isGlob } from "../snapshot/globs.js";
import { fileNameOf, folderOf, isInSkippedFolder, isWithin, normalisePath } from "../snapshot/paths.js";
import { expandWildcards } from "../system/typed-paths.js";
import { printNote } from "./console.js";
import { findMarkedRoot } from "./root.js";
import { type Flags, openWorkspace, type Workspace } from "./workspace.js";

/** The configuration files below the root that some selected source is nearer to. */
function innerConfigs({ project, snapshot }: Workspace): string[] {
  const selected = project.selectedPaths();
  const isConfig = (path: string): boolean => path.includes("/.") && CONFIG_NAMES.includes(fileNameOf(path));
  const folders = new Set<string>();
  // A pattern may reach into a project without selecting its configuration.
  for (const path of selected) {
    for (let folder = folderOf(path); folder !== "" && !folders.has(folder); folder = folderOf(folder)) {
      folders.add(folder);
    }
  }
  const candidates = project.patterns.includes("")
    ? snapshot.list("").filter(isConfig)
    : [...folders].flatMap((folder) => CONFIG_NAMES.map((name) => `${folder}/${name}`));
  return candidates
    .filter((config) => snapshot.kindOf(config) === "file" && !isInSkippedFolder(config))
    .filter((config) => selected.some((path) => isWithin(path, folderOf(config)) && mayBeSource(path)))
    .sort();
}

/** What the outer project asks for of the project in `folder`. */
function pathsWithin(folder: string, project: Project): string[] {
  if (project.selects(folder)) return [folder];
  const patterns = project.patterns.map(normalisePath);
  return patterns.some(isGlob)
    ? project.selectedPaths().filter((path) => isWithin(path, folder) && mayBeSource(path))
    : patterns.filter((path) => isWithin(path, folder));
}

function innerFolders(workspace: Workspace): string[] {
  const all = [...new Set(innerConfigs(workspace).map(folderOf))];
  return all.filter((folder) => !all.some((other) => other !== folder && isWithin(folder, other)));
}

/** Their pages can still be referred to. */
export function withoutInnerProjects(workspace: Workspace, folders = innerFolders(workspace)): Workspace {
  if (folders.length === 0) return workspace;
  const { snapshot, config, knownPages } = workspace.project;
  const exclude = [...(config.exclude ?? []), ...folders];
  return { ...workspace, project: new Project(snapshot, { ...config, exclude }, knownPages) };
}

/** One workspace for each project that the paths reach. `--config` makes them all one project. */
export async function openWorkspaces(typed: readonly string[], flags: Flags): Promise<Workspace[]> {
  if (flags.config !== undefined) return [await openWorkspace(typed, flags)];
  const waiting = new Map<string, string[]>(typed.length === 0 ? [["", []]] : []);
  const add = (path: string): void => addTo(waiting, findMarkedRoot(path) ?? "", path);
  expandWildcards(typed).forEach(add);
  const workspaces: Workspace[] = [];
  while (waiting.size > 0) {
    // An outer project sorts first, and may add to the paths of those inside it.
    const [root = ""] = [...waiting.keys()].sort();
    const workspace = await openWorkspace(waiting.get(root) ?? [], flags);
    waiting.delete(root);
    const folders = innerFolders(workspace);
    for (const folder of folders) {
      for (const path of pathsWithin(folder, workspace.project)) add(workspace.display(path) || ".");
    }
    workspaces.push(withoutInnerProjects(workspace, folders));
  }
  return workspaces;
}

/** For a command that works with one configuration. */
export function printPassedOver(workspace: Workspace): void {
  for (const config of innerConfigs(workspace)) {
    const folder = relative(".", workspace.snapshot.absolute(folderOf(config))) || ".";
    printNote(`${workspace.display(config)} is not used in this run. To use it, run curldown in ${folder}.`);
  }
}

/** A broken inner configuration fails `check`, but does not stop the outer project's build. */
function warnOf(error: unknown): undefined {
  if (!(error instanceof UserError)) throw error;
  printNote(error.message);
}

/** Projects that write into one folder are built as one, or each would take the other's files for orphans. */
export async function openWorkspacesToBuild(
  paths: readonly string[],
  flags: Flags & { format: string },
): Promise<Workspace[]> {
  const whole = await openWorkspace(paths, flags);
  if (flags.config !== undefined || innerConfigs(whole).length === 0) return [whole];
  const sharesOutput = flags.format === "html" || whole.project.config.outputDir !== undefined;
  const workspaces = sharesOutput ? undefined : await openWorkspaces(paths, flags).catch(warnOf);
  if (!workspaces) {
    printPassedOver(whole);
    return [whole];
  }
  const withPages = workspaces.filter(({ project }) => project.selected.length > 0);
  return withPages.length > 0 ? withPages : [whole];
}

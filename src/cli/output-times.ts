import { statSync, utimesSync } from "node:fs";
import { CONFIG_NAMES } from "../config/config.js";
import type { GeneratedFile } from "../generate/render-files.js";
import { wholePages } from "../project/project.js";
import type { Workspace } from "./workspace.js";

function timeOf(file: string): number {
  return statSync(file, { throwIfNoEntry: false })?.mtimeMs ?? 0;
}

/**
 * Make runs a rule until its target is newer than its sources, so a file that needed no rewriting must still get a
 * new time. Only one that is older than its inputs does, or each build would set off all that depends on any page.
 * `sharedInputs` count for every file.
 */
export function touchOutdated(
  files: readonly Pick<GeneratedFile, "path" | "source">[],
  sharedInputs: readonly string[],
  { snapshot, project }: Workspace,
): void {
  if (files.length === 0) return;
  const newest = (inputs: readonly string[]): number =>
    inputs.reduce((time, input) => Math.max(time, timeOf(input)), 0);
  const shared = newest([...sharedInputs, ...CONFIG_NAMES.map((name) => snapshot.absolute(name))]);
  for (const { path, source } of files) {
    const pages = source ? [source] : wholePages(project.selected);
    const inputTime = Math.max(shared, newest(pages.map((page) => snapshot.absolute(page.path))));
    const output = snapshot.absolute(path);
    if (timeOf(output) >= inputTime) continue;
    const time = new Date(Math.max(Date.now(), inputTime + 1));
    try {
      utimesSync(output, time, time);
    } catch {
      // Only its owner may set a file's time. Its content is right, and that is what was asked for.
    }
  }
}

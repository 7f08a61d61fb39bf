import { statSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import type { FormatName } from "../generate/formats/format.js";
import { mayBeSource } from "../read/formats.js";
import { INDEX_NAME } from "../read/options/manual.js";
import { fileNameOf, isMarkdown } from "../snapshot/paths.js";
import { printError, printNote } from "./console.js";
import type { Workspace } from "./workspace.js";
import { printPassedOver } from "./workspaces.js";

const POLL_INTERVAL_MS = 300;

/** Changes when a source or the configuration is saved, added or removed. */
function stampOf({ project, snapshot }: Workspace, format: FormatName): string {
  // When man pages are what is built, each one written would set off another build.
  const isSource = (path: string): boolean =>
    format === "roff" ? isMarkdown(path) || fileNameOf(path) === INDEX_NAME : mayBeSource(path);
  const sources = project.selectedPaths().filter(isSource);
  const stamps = sources.map((path) => {
    const stats = statSync(snapshot.absolute(path), { throwIfNoEntry: false });
    return [path, stats?.ctimeMs, stats?.size];
  });
  return JSON.stringify([project.config, stamps]);
}

/**
 * Builds until interrupted. It polls, because `fs.watch` loses files that an editor saves by renaming,
 * and sees nothing on many network and container mounts.
 */
export async function watch(
  open: () => Promise<Workspace>,
  build: (workspace: Workspace) => Promise<number>,
  format: FormatName,
): Promise<never> {
  let workspace = await open();
  let built = stampOf(workspace, format);
  printPassedOver(workspace);
  let lastError = "";
  await build(workspace);
  printNote("Watching for changes. Press Ctrl+C to stop.");
  for (;;) {
    await sleep(POLL_INTERVAL_MS);
    try {
      workspace = await open();
      const stamp = stampOf(workspace, format);
      if (stamp === built && lastError === "") continue;
      [built, lastError] = [stamp, ""];
      await build(workspace);
    } catch (error) {
      if (String(error) !== lastError) printError(error);
      lastError = String(error);
    }
  }
}

import { statSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { INDEX_NAME } from "../read/options/manual.js";
import { fileNameOf, isMarkdown } from "../snapshot/paths.js";
import { printError, printNote } from "./console.js";
import type { Workspace } from "./workspace.js";

const POLL_INTERVAL_MS = 300;

/** Changes when a source or the configuration is saved, added or removed. */
function stampOf({ project, snapshot }: Workspace): string {
  const sources = project
    .selectedPaths()
    .filter((path) => isMarkdown(path) || fileNameOf(path) === INDEX_NAME);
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
): Promise<never> {
  let workspace = await open();
  let built = stampOf(workspace);
  let lastError = "";
  await build(workspace);
  printNote("Watching for changes. Press Ctrl+C to stop.");
  for (;;) {
    await sleep(POLL_INTERVAL_MS);
    try {
      workspace = await open();
      const stamp = stampOf(workspace);
      if (stamp === built && lastError === "") continue;
      [built, lastError] = [stamp, ""];
      await build(workspace);
    } catch (error) {
      if (String(error) !== lastError) printError(error);
      lastError = String(error);
    }
  }
}

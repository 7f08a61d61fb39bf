import { INDEX_NAME } from "../read/options/manual.js";
import { joinPath, normalisePath } from "../snapshot/paths.js";
import type { Snapshot } from "../snapshot/snapshot.js";
import type { Config } from "./config.js";

/** What to say if `manuals` names a folder that is no manual. Its page would go stale in silence. */
export function missingManual(snapshot: Snapshot, { manuals = {} }: Config): string | undefined {
  const isMissing = (folder: string): boolean =>
    snapshot.kindOf(joinPath(normalisePath(folder), INDEX_NAME)) !== "file";
  const folder = Object.keys(manuals).find(isMissing);
  return (
    folder &&
    `\`manuals\` in the configuration names ${folder}, which has no ${INDEX_NAME}. Correct or remove it.`
  );
}

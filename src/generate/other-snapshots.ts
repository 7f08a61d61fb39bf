/** Fits a regeneration to another snapshot than the one that it was planned for. */

import type { Snapshot } from "../snapshot/snapshot.js";
import { freshnessOf, readGenerated } from "./existing-files.js";
import type { Regeneration, Update } from "./regeneration.js";

/** Where `snapshot` has a file already but for its date, takes that one, so that it does not show as changed. */
export function withDatesFrom(snapshot: Snapshot, regeneration: Regeneration): Regeneration {
  const { format } = regeneration;
  snapshot.preload?.(regeneration.updates.map(({ path }) => path));
  const sources = new Map(regeneration.files.map(({ path, source }) => [path, source]));
  const updates = regeneration.updates.map((update) => {
    const { path, content } = update;
    const isThere =
      content !== undefined &&
      freshnessOf(snapshot, { path, content, source: sources.get(path) }, format) === "fresh";
    return isThere ? { ...update, content: readGenerated(snapshot, path, format) } : update;
  });
  return { ...regeneration, updates };
}

/** The updates that a later snapshot of the same sources still needs. */
export function updatesLeft(snapshot: Snapshot, { updates, format }: Regeneration): Update[] {
  snapshot.preload?.(updates.map(({ path }) => path));
  return updates.filter(({ path, previous }) =>
    previous === undefined
      ? snapshot.kindOf(path) === "absent"
      : readGenerated(snapshot, path, format) === previous,
  );
}

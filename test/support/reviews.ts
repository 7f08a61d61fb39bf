import { reviewSummary } from "../../src/report/summary.js";
import { reviewChange } from "../../src/review/review.js";
import { memorySnapshot } from "../../src/snapshot/memory-snapshot.js";

/** Files that are null are left out. */
export function sideOf(files, config = {}) {
  const entries = Object.entries(files).filter(([, content]) => content !== null);
  return { snapshot: memorySnapshot(new Map(entries)), config };
}

/** `changed` holds only the files that differ, with null for a deleted one. */
export function reviewOf(before, changed, config = {}) {
  return reviewChange(sideOf(before, config), sideOf({ ...before, ...changed }, config));
}

export function reportOf(before, changed, config = {}) {
  return reviewSummary(reviewOf(before, changed, config), { maxBytes: 65_000, elsewhere: "elsewhere" });
}

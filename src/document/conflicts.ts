import type { Source } from "./source.js";

export const CONFLICT_MESSAGE =
  "This is a merge's conflict marker. Keep the side that you want, and remove the marker lines.";

/** Where each of git's conflicts starts, or else the end marker that was left of one. */
export function conflictLines({ text }: Source, lines: readonly string[]): number[] {
  if (!text.includes("<<<<<<< ") && !text.includes(">>>>>>> ")) return [];
  const found: number[] = [];
  let isOpen = false;
  for (const [index, line] of lines.entries()) {
    const starts = line.startsWith("<<<<<<< ");
    if (!starts && !line.startsWith(">>>>>>> ")) continue;
    if (starts || !isOpen) found.push(index + 1);
    isOpen = starts;
  }
  return found;
}

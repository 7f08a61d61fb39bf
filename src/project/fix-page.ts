import { applyEdits, type Edit } from "../document/edit.js";
import type { Page } from "../document/page.js";
import type { Finding } from "../rules/rule.js";
import type { Analysis } from "./analysis.js";

/** Each pass can mend a thousand lines for each rule; this stops two fixes that undo each other. */
const MAX_PASSES = 100;

export interface Fixed {
  bytes: Uint8Array;
  fixCount: number;
  remaining: Finding[];
}

/** The safe fixes that touch no line twice. The others get their turn in the next pass. */
function compatibleFixes(findings: readonly Finding[]): Edit[][] {
  const taken = new Set<number>();
  const chosen: Edit[][] = [];
  for (const { fix } of findings) {
    if (!fix?.isSafe) continue;
    const lines = fix.edits.flatMap(({ line, endLine }) =>
      Array.from({ length: endLine - line + 1 }, (_, at) => line + at),
    );
    if (lines.some((line) => taken.has(line))) continue;
    for (const line of lines) taken.add(line);
    chosen.push(fix.edits);
  }
  return chosen;
}

/** Applies safe fixes until none is left. `original` holds the bytes that `page` was read from. */
export function fixPage(
  page: Page,
  original: Uint8Array,
  analysis: Analysis,
  isWanted: (finding: Finding) => boolean = () => true,
): Fixed {
  let [current, bytes, fixCount] = [page, original, 0];
  for (let pass = 0; ; pass++) {
    const remaining = analysis.everyFindingOf(current).filter(isWanted);
    analysis.release(current);
    const fixes = compatibleFixes(remaining);
    if (fixes.length === 0 || pass === MAX_PASSES) {
      return { bytes, fixCount, remaining: analysis.habits.foldForProject(remaining) };
    }
    bytes = applyEdits(bytes, fixes.flat());
    current = page.reader.reread(page, bytes, analysis.project.config);
    fixCount += fixes.length;
  }
}

import { type Difference, differences } from "../base/differences.js";

const CONTEXT = 3;

function linesOf(text: string): string[] {
  return text === "" ? [] : text.replace(/\n$/, "").split("\n");
}

/** Neighbouring differences, whose context would touch, share a group. */
export function groupNearby(all: readonly Difference[], maxGap: number): Difference[][] {
  const groups: Difference[][] = [];
  for (const difference of all) {
    const last = groups.at(-1)?.at(-1);
    if (last && difference.before - last.before - last.removed <= maxGap) groups.at(-1)?.push(difference);
    else groups.push([difference]);
  }
  return groups;
}

/** The hunks of a unified diff, or "" for equal texts. */
export function unifiedDiff(beforeText: string, afterText: string): string {
  const [before, after] = [linesOf(beforeText), linesOf(afterText)];
  const range = (start: number, length: number): string => `${length > 0 ? start + 1 : start},${length}`;
  const marked = (mark: string, lines: string[], start: number, end: number): string[] =>
    lines.slice(start, end).map((line) => mark + line);
  return groupNearby(differences(before, after), 2 * CONTEXT)
    .flatMap((group) => {
      const first = group[0] as Difference;
      const start = Math.max(0, first.before - CONTEXT);
      let at = start;
      const body = group.flatMap(({ before: from, removed, after: to, added }) => {
        const context = marked(" ", before, at, from);
        at = from + removed;
        return context.concat(marked("-", before, from, at), marked("+", after, to, to + added));
      });
      const end = Math.min(before.length, at + CONTEXT);
      const growth = group.reduce((sum, { added, removed }) => sum + added - removed, 0);
      const header = `@@ -${range(start, end - start)} +${range(start + first.after - first.before, end - start + growth)} @@`;
      return [header].concat(body, marked(" ", before, at, end));
    })
    .join("\n");
}

import { join } from "node:path";
import { pathToFileURL } from "node:url";
import type * as Library from "../../src/library.js";
import { page } from "../../test/support/pages.js";
import { PATHOLOGICAL_UNITS } from "../../test/support/pathological.js";
import { ROOT } from "../../test/support/process.js";

const [SMALL, LARGE] = [250_000, 1_000_000];
/** Below this, a ratio is mostly noise. */
const MIN_MS = 50;

/** How time grows when hostile input gets four times as long: 4 is linear, 16 quadratic. */
export async function reportGrowth(): Promise<void> {
  const { CurldownError, check, parse, renderRoff }: typeof Library = await import(
    pathToFileURL(join(ROOT, "dist", "library.mjs")).href
  );
  const time = (unit: string, size: number): number => {
    const source = page({ text: `a ${unit.repeat(size / Buffer.byteLength(unit))}` });
    const once = (): number => {
      const start = performance.now();
      try {
        const document = parse(source);
        for (const exact of [false, true]) renderRoff(document, { exact });
      } catch (error) {
        // A refusal takes time too.
        if (!(error instanceof CurldownError)) throw error;
      }
      check({ "demo_open.md": source });
      return performance.now() - start;
    };
    return Math.min(once(), once());
  };
  const rows = PATHOLOGICAL_UNITS.map((unit) => ({
    unit: JSON.stringify(unit),
    small: time(unit, SMALL),
    large: time(unit, LARGE),
  }));
  const [steepest] = rows
    .filter(({ large }) => large > MIN_MS)
    .sort((first, second) => second.large / second.small - first.large / first.small);
  if (steepest) {
    console.log(
      `four times the hostile input, worst of ${rows.length} kinds: ${(steepest.large / steepest.small).toFixed(1)}x (${steepest.unit})`,
    );
  }
}

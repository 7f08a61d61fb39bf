import { join } from "node:path";
import { makeFolder, runSync } from "../../test/support/process.js";

/** A program and its arguments, given a fresh output folder. */
export type Command = (out: string) => string[];

export function median(values: readonly number[]): number {
  return values.toSorted((first, second) => first - second)[values.length >> 1] ?? Number.NaN;
}

/** A whole process, in an environment without NODE_EXTRA_CA_CERTS, which can double Node's start-up. */
function time(command: Command): number {
  const [program, ...args] = command(makeFolder());
  const start = performance.now();
  const { status, stderr, error } = runSync(program, args);
  if (status !== 0) throw new Error(`${program} failed: ${error ?? stderr}`);
  return performance.now() - start;
}

export function medianTime(command: Command, runs: number): number {
  return Math.round(median(Array.from({ length: runs }, () => time(command))));
}

/** Runs the two by turns, so that a change in the machine's load falls on both. */
export function compare(name: string, subject: Command, baseline: Command, pairs: number): void {
  const times = Array.from({ length: pairs + 1 }, (): [number, number] => [
    time(subject),
    time(baseline),
  ]).slice(1);
  const ratios = times.map(([first, second]) => first / second).sort((first, second) => first - second);
  const [low, high] = [ratios[pairs >> 2], ratios.at(-1 - (pairs >> 2))].map((ratio) => ratio?.toFixed(2));
  const [first, second] = [0, 1].map((side) => Math.round(median(times.map((pair) => pair[side] ?? 0))));
  console.log(
    `${name}: ${median(ratios).toFixed(2)}x (${first} ms / ${second} ms; quartiles ${low} to ${high})`,
  );
}

export function peakMegabytes(command: Command): number {
  const probe = makeFolder({
    "probe.cjs": 'process.on("exit", () => console.error(process.resourceUsage().maxRSS));',
  });
  const [program, ...args] = command(makeFolder());
  const { stderr } = runSync(program, ["--require", join(probe, "probe.cjs"), ...args]);
  return Math.round(Number(/\d+\s*$/.exec(stderr)?.[0]) / 1024);
}

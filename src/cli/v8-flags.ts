import { setFlagsFromString } from "node:v8";

/** About twice curl's pages, in characters. */
const SIZE_WORTH_OPTIMISING = 3_000_000;

/**
 * Most runs are over before V8's optimiser pays for itself, and on a small machine its thread takes time from ours.
 * So code is compiled once, plainly. The heap's nursery stays small, since fresh memory is slow.
 * Leave the flags for patterns alone: changing `--regexp-tier-up` once a pattern has run crashes V8.
 */
const SHORT_RUN = ["--no-opt", "--always-sparkplug", "--semi-space-growth-factor=1"];
/** The optimiser runs without inlining, which is most of its work. */
const LONG_RUN = ["--no-turbo-inlining", "--opt", "--semi-space-growth-factor=2"];

/** Node's own modules load more slowly once a flag has changed, so this comes after those that are needed. */
export function tuneForShortRun(): void {
  for (const flag of SHORT_RUN) setFlagsFromString(flag);
}

export function optimiseIfLarge(pages: readonly { source: { text: string } }[]): void {
  if (pages.reduce((size, { source }) => size + source.text.length, 0) < SIZE_WORTH_OPTIMISING) return;
  for (const flag of LONG_RUN) setFlagsFromString(flag);
}

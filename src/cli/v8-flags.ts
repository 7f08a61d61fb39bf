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

function setFlags(flags: readonly string[]): void {
  // Not imported, since loading it would add a tenth to the time for one page.
  const v8 = process.getBuiltinModule("node:v8");
  for (const flag of flags) v8.setFlagsFromString(flag);
}

/** Node's own modules load more slowly once a flag has changed, so this comes after those that are needed. */
export function tuneForShortRun(): void {
  setFlags(SHORT_RUN);
}

export function optimiseIfLarge(pages: readonly { source: { text: string } }[]): void {
  if (pages.reduce((size, { source }) => size + source.text.length, 0) < SIZE_WORTH_OPTIMISING) return;
  setFlags(LONG_RUN);
}

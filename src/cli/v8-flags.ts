import { setFlagsFromString } from "node:v8";

/** About twice curl's pages, in characters. */
const SIZE_WORTH_OPTIMISING = 3_000_000;

/**
 * Most runs are over before V8's optimiser pays for itself, and on a small machine its thread takes time from ours.
 * Node's own modules load more slowly once a flag has changed, so this comes after those that are needed.
 */
export function tuneForShortRun(): void {
  setFlagsFromString("--no-opt");
}

/** Turns it on again for a large project, but without inlining, which is most of its work. */
export function optimiseIfLarge(pages: readonly { source: { text: string } }[]): void {
  if (pages.reduce((size, { source }) => size + source.text.length, 0) < SIZE_WORTH_OPTIMISING) return;
  setFlagsFromString("--no-turbo-inlining");
  setFlagsFromString("--opt");
}

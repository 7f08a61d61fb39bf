import { setFlagsFromString } from "node:v8";

/**
 * A run is over before V8's optimiser pays for itself, and on a small machine its thread takes time from
 * ours. Without inlining it does far less work; a build of 500 pages gets about a fifth faster.
 */
export function tuneForShortRun(): void {
  setFlagsFromString("--no-turbo-inlining");
}

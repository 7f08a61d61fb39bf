import { fstatSync } from "node:fs";
import { printable } from "../render/printable.js";
import { describeError, errorCode, fileError } from "../system/errors.js";
import { writeAll } from "../system/files.js";

const PROGRESS_DELAY_MS = 400;
const PROGRESS_INTERVAL_MS = 100;

/** Asks the stream only where it could be a terminal, because making one is slow. */
export function isTerminal(descriptor: 1 | 2): boolean {
  return (
    fstatSync(descriptor).isCharacterDevice() &&
    (descriptor === 1 ? process.stdout : process.stderr).isTTY === true
  );
}

/** `color` is the value of `--color`. */
export function wantsColour(descriptor: 1 | 2, color = "auto"): boolean {
  if (color !== "auto") return color === "always";
  return !process.env.NO_COLOR && process.env.TERM !== "dumb" && isTerminal(descriptor);
}

function write(descriptor: 1 | 2, bytes: Uint8Array): void {
  try {
    if (isTerminal(descriptor)) (descriptor === 1 ? process.stdout : process.stderr).write(bytes);
    else writeAll(descriptor, bytes);
  } catch (error) {
    // With EPIPE the reader, such as `head`, has seen enough. Without standard error there is nowhere to complain.
    if (descriptor === 1 && errorCode(error) !== "EPIPE")
      throw fileError("write to", "standard output", error);
  }
}

export function print(descriptor: 1 | 2, text: string): void {
  write(descriptor, Buffer.from(`${text}\n`));
}

export function printBytes(bytes: Uint8Array): void {
  write(1, bytes);
}

export function printOut(text: string): void {
  print(1, text);
}

/** Totals and remarks go to standard error, so that a pipe gets results alone. */
export function printNote(text: string): void {
  print(2, printable(text));
}

export function printError(error: unknown): void {
  printNote(`curldown: ${describeError(error)}`);
}

/** Counts items on a terminal, once the work has taken long enough to notice. */
export function* withProgress<T>(
  verb: string,
  total: number,
  items: Iterable<T>,
  noun = "pages",
): Iterable<T> {
  if (!isTerminal(2) || process.env.TERM === "dumb") return yield* items;
  let due = Date.now() + PROGRESS_DELAY_MS;
  let done = 0;
  let isShown = false;
  try {
    for (const item of items) {
      yield item;
      done++;
      if (Date.now() < due) continue;
      process.stderr.write(`\r${verb} ${Math.min(done, total)} of ${total} ${noun}`);
      [due, isShown] = [Date.now() + PROGRESS_INTERVAL_MS, true];
    }
  } finally {
    if (isShown) process.stderr.write("\r\x1b[K");
  }
}

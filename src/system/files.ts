import { closeSync, openSync, readSync, renameSync, rmSync, writeFileSync, writeSync } from "node:fs";
import { dirname, sep } from "node:path";
import { errorCode } from "./errors.js";

const temporaryName = `.curldown-${process.pid}-${Math.random().toString(36).slice(2)}.tmp`;

export function temporaryBeside(path: string): string {
  return dirname(path) + sep + temporaryName;
}

/** Readers see the old file or the new one, never half. A symbolic link at `path` is replaced, not followed. */
export function writeAtomically(path: string, content: string | Uint8Array): void {
  const temporary = temporaryBeside(path);
  writeNew(temporary, content);
  try {
    renameSync(temporary, path);
  } catch (error) {
    rmSync(temporary, { force: true });
    throw error;
  }
}

/** For a path where nothing is: it fails rather than follow a link or overwrite, and leaves no half file. */
export function writeNew(path: string, content: string | Uint8Array): void {
  try {
    writeFileSync(path, content, { flag: "wx", encoding: "utf8" });
  } catch (error) {
    if (errorCode(error) !== "EEXIST") rmSync(path, { force: true });
    throw error;
  }
}

/** A pipe that another process left non-blocking refuses to wait, so the waiting is done here. */
function whenReady(transfer: () => number): number {
  for (;;) {
    try {
      return transfer();
    } catch (error) {
      // On Windows, the end of a pipe is an error.
      if (errorCode(error) === "EOF") return 0;
      if (errorCode(error) !== "EAGAIN") throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 5);
    }
  }
}

/** Quicker to start than `process.stdout`, which loads Node's streams. */
export function writeAll(descriptor: number, bytes: Uint8Array): void {
  for (let written = 0; written < bytes.length; ) {
    written += whenReady(() => writeSync(descriptor, bytes, written));
  }
}

let scratch = Buffer.allocUnsafeSlow(64 * 1024);

/** Reads a file or a descriptor, but stops soon after `limit` bytes: the caller sees that there were more. */
export function readUpTo(file: string | number, limit: number): Buffer {
  const descriptor = typeof file === "number" ? file : openSync(file, "r");
  try {
    let size = 0;
    for (let count = -1; count !== 0 && size <= limit; size += count) {
      if (size === scratch.length) scratch = Buffer.concat([scratch], 2 * size);
      count = whenReady(() => readSync(descriptor, scratch, size, scratch.length - size, null));
    }
    const bytes = Buffer.allocUnsafe(size);
    scratch.copy(bytes);
    return bytes;
  } finally {
    if (descriptor !== file) closeSync(descriptor);
  }
}

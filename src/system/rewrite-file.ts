/** Changes the text of a file that someone wrote by hand, and nothing else about it. */
import {
  accessSync,
  closeSync,
  constants,
  existsSync,
  fchmodSync,
  fchownSync,
  fstatSync,
  fsyncSync,
  ftruncateSync,
  openSync,
  readFileSync,
  realpathSync,
  renameSync,
  rmSync,
  type Stats,
  statSync,
  writeSync,
} from "node:fs";
import { basename } from "node:path";
import { describeError, errorCode } from "./errors.js";
import { temporaryBeside } from "./files.js";

const BACKUP_SUFFIX = ".curldown-backup";

/** The mode counts too, because the system lets root write to anything. */
export function isReadOnly(path: string): boolean {
  try {
    accessSync(path, constants.W_OK);
    return (statSync(path).mode & 0o222) === 0;
  } catch {
    return true;
  }
}

function fill(descriptor: number, bytes: Uint8Array): void {
  for (let at = 0; at < bytes.length; ) at += writeSync(descriptor, bytes, at, bytes.length - at, at);
  ftruncateSync(descriptor, bytes.length);
  try {
    fsyncSync(descriptor);
  } catch (error) {
    // Some shared folders cannot be flushed.
    if (errorCode(error) !== "EINVAL" && errorCode(error) !== "ENOTSUP") throw error;
  }
}

function withOpen<T>(path: string, flags: "wx" | "r+", use: (descriptor: number) => T): T {
  const descriptor = openSync(path, flags, 0o600);
  try {
    return use(descriptor);
  } finally {
    closeSync(descriptor);
  }
}

function takeOwner(descriptor: number, { uid, gid }: Stats): boolean {
  const own = fstatSync(descriptor);
  try {
    if (own.uid !== uid || own.gid !== gid) fchownSync(descriptor, uid, gid);
    return true;
  } catch {
    return false;
  }
}

/** Puts a whole file at `path` in one step. False if it cannot be given the owner of `model`. */
function place(path: string, bytes: Uint8Array, model?: Stats): boolean {
  const temporary = temporaryBeside(path);
  try {
    const isReady = withOpen(temporary, "wx", (descriptor) => {
      if (model && !takeOwner(descriptor, model)) return false;
      fill(descriptor, bytes);
      if (model) fchmodSync(descriptor, model.mode);
      return true;
    });
    if (isReady) renameSync(temporary, path);
    return isReady;
  } finally {
    rmSync(temporary, { force: true });
  }
}

/** Writes into the file itself. Until that is done, a copy of the old text stands beside it. */
function overwrite(path: string, before: Uint8Array, after: Uint8Array): void {
  const backup = path + BACKUP_SUFFIX;
  if (existsSync(backup)) {
    throw new Error(
      `an interrupted run left its old text in ${basename(backup)}; compare the two, and delete that`,
    );
  }
  withOpen(path, "r+", (descriptor) => {
    place(backup, before);
    try {
      fill(descriptor, after);
    } catch (error) {
      try {
        fill(descriptor, before);
      } catch {
        throw new Error(`${describeError(error)}. Its old text is in ${basename(backup)}`);
      }
      rmSync(backup);
      throw error;
    }
    rmSync(backup);
  });
}

/** Keeps the file's hard links, owner and mode, and any symbolic link to it. `before` is what it should hold now. */
export function rewriteFile(name: string, before: Uint8Array, after: Uint8Array): void {
  const path = realpathSync(name);
  const current = readFileSync(path);
  // It was rewritten under another of its names.
  if (current.equals(after)) return;
  if (!current.equals(before)) throw new Error("it has changed since it was read; try again");
  const stats = statSync(path);
  if (stats.nlink > 1 || !place(path, after, stats)) overwrite(path, before, after);
}

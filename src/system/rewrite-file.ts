/** Changes the text of a file that someone wrote by hand, and nothing else about it. */
import {
  accessSync,
  closeSync,
  constants,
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
  fsyncSync(descriptor);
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

/** Puts a twin in the file's place, in one step. False if the twin cannot be given the same owner. */
function replace(path: string, bytes: Uint8Array, stats: Stats): boolean {
  const twin = temporaryBeside(path);
  try {
    const isTwin = withOpen(twin, "wx", (descriptor) => {
      if (!takeOwner(descriptor, stats)) return false;
      fill(descriptor, bytes);
      fchmodSync(descriptor, stats.mode);
      return true;
    });
    if (isTwin) renameSync(twin, path);
    return isTwin;
  } finally {
    rmSync(twin, { force: true });
  }
}

/** Writes into the file itself. Until that is done, a copy of the old text stands beside it. */
function overwrite(path: string, before: Uint8Array, after: Uint8Array): void {
  const backup = path + BACKUP_SUFFIX;
  let keepsBackup = false;
  try {
    withOpen(backup, "wx", (descriptor) => fill(descriptor, before));
    withOpen(path, "r+", (descriptor) => {
      try {
        fill(descriptor, after);
      } catch (error) {
        keepsBackup = true;
        fill(descriptor, before);
        keepsBackup = false;
        throw error;
      }
    });
  } catch (error) {
    if (keepsBackup) throw new Error(`${describeError(error)}. Its old text is in ${basename(backup)}`);
    keepsBackup = errorCode(error) === "EEXIST";
    if (!keepsBackup) throw error;
    throw new Error(
      `an interrupted run left its old text in ${basename(backup)}; compare the two, and delete that`,
    );
  } finally {
    if (!keepsBackup) rmSync(backup, { force: true });
  }
}

/** Keeps the file's hard links, owner and mode, and any symbolic link to it. `before` is what it should hold now. */
export function rewriteFile(name: string, before: Uint8Array, after: Uint8Array): void {
  const path = realpathSync(name);
  const current = readFileSync(path);
  // It was rewritten under another of its names.
  if (current.equals(after)) return;
  if (!current.equals(before)) throw new Error("it has changed since it was read; try again");
  const stats = statSync(path);
  if (stats.nlink > 1 || !replace(path, after, stats)) overwrite(path, before, after);
}

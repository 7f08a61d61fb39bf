import { UserError } from "../base/user-error.js";

const REASONS: Record<string, string> = {
  ENOENT: "no such file or folder; check the path",
  EACCES: "permission denied; check its owner and mode",
  EPERM: "permission denied; check its owner and mode",
  EISDIR: "it is a folder; name a file",
  ENOTDIR: "part of the path is a file; name a folder",
  EEXIST: "a file is in the way; move it",
  ENOSPC: "the disk is full; free some space",
  EROFS: "the file system is read-only; write elsewhere",
  ENAMETOOLONG: "the name is too long; shorten it",
  ELOOP: "its symbolic links lead round in a circle; correct or remove them",
  EFBIG: "the file would pass the size limit; raise that with ulimit -f, or write elsewhere",
  EDQUOT: "the disk quota is used up; free some space",
  EMFILE: "too many files are open; raise the limit with ulimit -n",
  ENFILE: "the system has too many files open; try again later",
  EIO: "the device reported an error; check the disk",
  EBUSY: "another program is using it; close that and try again",
  EBADF: "it is not open for that; check the redirection",
};

export function errorCode(error: unknown): string | undefined {
  return error instanceof Error && "code" in error ? String(error.code) : undefined;
}

/** One line about any error. */
export function describeError(error: unknown): string {
  if (!(error instanceof Error)) return String(error);
  // Node words the rest as "ENXIO: no such device or address, open 'path'".
  return REASONS[errorCode(error) ?? ""] ?? /^E[A-Z]+: ([^,]+)/.exec(error.message)?.[1] ?? error.message;
}

export function fileError(verb: string, path: string, cause: unknown): UserError {
  return new UserError(`Cannot ${verb} ${path}: ${describeError(cause)}.`);
}

/** Runs a file operation, and names the file if it fails. */
export function withFile<T>(verb: string, path: string, operation: () => T): T {
  try {
    return operation();
  } catch (error) {
    throw fileError(verb, path, error);
  }
}

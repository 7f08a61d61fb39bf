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
};

export function errorCode(error: unknown): string | undefined {
  return error instanceof Error && "code" in error ? String(error.code) : undefined;
}

/** One line about any error. */
export function describeError(error: unknown): string {
  return REASONS[errorCode(error) ?? ""] ?? (error instanceof Error ? error.message : String(error));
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

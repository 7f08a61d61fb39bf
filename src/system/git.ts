import { spawnSync } from "node:child_process";
import { UserError } from "../base/user-error.js";
import { errorCode } from "./errors.js";
import { findProgram } from "./find-program.js";

export interface GitResult {
  ok: boolean;
  stdout: Buffer;
  stderr: string;
}

export interface GitOptions {
  input?: string;
  /** Output past about this many bytes is dropped. */
  maxBytes?: number;
}

const NOT_INSTALLED = "git is not installed; put it on the PATH";
const TIME_LIMIT_MS = 10 * 60 * 1000;

/** git in one folder, run without a shell. */
export class Git {
  constructor(
    readonly folder: string,
    readonly env: NodeJS.ProcessEnv = process.env,
  ) {}

  attempt(args: string[], { input, maxBytes = 2 ** 31 }: GitOptions = {}): GitResult {
    const options = { cwd: this.folder, env: this.env, input, maxBuffer: maxBytes, timeout: TIME_LIMIT_MS };
    const program = findProgram("git", this.env);
    if (program === undefined) return { ok: false, stdout: Buffer.alloc(0), stderr: NOT_INSTALLED };
    const { status, stdout, stderr, error } = spawnSync(program, args, options);
    const ok = status === 0 || errorCode(error) === "ENOBUFS";
    const reason = errorCode(error) === "ENOENT" ? NOT_INSTALLED : error?.message;
    return { ok, stdout: stdout ?? Buffer.alloc(0), stderr: stderr?.toString().trim() || reason || "" };
  }

  run(args: string[], options?: GitOptions): Buffer {
    const { ok, stdout, stderr } = this.attempt(args, options);
    if (!ok) throw new UserError(`git ${args[0]} failed: ${stderr}`);
    return stdout;
  }

  /** The output of a command that may fail, as one trimmed string. */
  ask(...args: string[]): string | undefined {
    const { ok, stdout } = this.attempt(args);
    return ok ? stdout.toString().trim() : undefined;
  }
}

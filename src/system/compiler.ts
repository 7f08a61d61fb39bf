import { execFile } from "node:child_process";
import { UserError } from "../base/user-error.js";
import { errorCode } from "./errors.js";
import { findProgram } from "./find-program.js";

const TIME_LIMIT_SECONDS = 30;
const MAX_OUTPUT_BYTES = 1024 * 1024;
const NOT_INSTALLED = "it is not installed";
const OWN_FLAGS = ["-fsyntax-only", "-fdiagnostics-color=never", "-Wformat", "-Wno-error", "-x", "c", "-"];

export interface CompilerRun {
  ok: boolean;
  output: string;
  /** It passed the limit on time or output, or crashed. */
  wasStopped: boolean;
}

/** Splits at white space outside quotes, as a shell would, but expands nothing. */
function wordsIn(text: string): string[] {
  const words = text.match(/(?:"[^"]*"|'[^']*'|\\[ "']|\S)+/g) ?? [];
  return words.map((word) => word.replace(/"([^"]*)"|'([^']*)'|\\([ "'])/g, "$1$2$3"));
}

/** The C compiler that `CC` names, with `CFLAGS`. It only checks syntax and types, so it writes and runs nothing. */
export class Compiler {
  private readonly command = wordsIn(process.env.CC?.trim() || "cc");
  private readonly flags = wordsIn(process.env.CFLAGS ?? "");

  get hasIncludeFlags(): boolean {
    return this.flags.some((flag) => /^-(?:I|isystem)/.test(flag));
  }

  /** Otherwise a compiler that cannot start would pass every example. */
  async requireWorking(): Promise<void> {
    const [sound, faulty] = await Promise.all(
      ["int a;\n", "int a = ;\n"].map((code) => this.check(code, [])),
    );
    if (sound?.ok && !faulty?.ok) return;
    const cause = sound?.output.split("\n", 1)[0] || "it does not tell right C from wrong";
    throw new UserError(
      `--compile cannot use ${this.command.join(" ")}: ${cause}. Set CC to gcc or clang, and check CFLAGS.`,
    );
  }

  check(program: string, includeFolders: readonly string[]): Promise<CompilerRun> {
    const [name = "", ...words] = this.command;
    // Searched after the system's, a folder would lose to an installed copy of the same library.
    const args = [
      ...words,
      ...this.flags,
      ...includeFolders.flatMap((folder) => ["-I", folder]),
      ...OWN_FLAGS,
    ];
    const options = {
      env: { ...process.env, LC_ALL: "C" },
      timeout: TIME_LIMIT_SECONDS * 1000,
      maxBuffer: MAX_OUTPUT_BYTES,
    };
    const file = findProgram(name);
    if (file === undefined) return Promise.resolve({ ok: false, output: NOT_INSTALLED, wasStopped: true });
    return new Promise((resolve) => {
      const child = execFile(file, args, options, (error, _stdout, stderr) => {
        const output = errorCode(error) === "ENOENT" ? NOT_INSTALLED : stderr;
        resolve({ ok: !error, output, wasStopped: error !== null && typeof error.code !== "number" });
      });
      // A compiler that stops early has said why.
      child.stdin?.on("error", () => {}).end(program);
    });
  }
}

import { execFileSync } from "node:child_process";
import { cpSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";

/** Writes the library's type declarations, and only those that it leads to. */
export function writeDeclarations(target: string): void {
  const emitted = mkdtempSync(join(tmpdir(), "curldown-types-"));
  const flags = [
    "--noEmit",
    "false",
    "--declaration",
    "--emitDeclarationOnly",
    "--rootDir",
    ".",
    "--outDir",
    emitted,
  ];
  execFileSync(process.execPath, [join("node_modules", "typescript", "bin", "tsc"), ...flags], {
    stdio: "inherit",
  });
  const files = new Set(["library.d.ts"]);
  for (const file of files) {
    const source = join(emitted, "src", file);
    cpSync(source, join(target, file));
    for (const [, path] of readFileSync(source, "utf8").matchAll(/from "(\.[^"]+)\.js"/g)) {
      files.add(join(dirname(file), `${path}.d.ts`));
    }
  }
  rmSync(emitted, { recursive: true });
}

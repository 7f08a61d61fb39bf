import { existsSync } from "node:fs";
import { win32 } from "node:path";

/**
 * What to spawn for a program's name, or undefined if it is not installed. Windows looks for a bare name in the
 * current folder first, where a project could keep a `git.exe` of its own, so there only the PATH is searched.
 */
export function findProgram(
  name: string,
  env: NodeJS.ProcessEnv = process.env,
  platform: string = process.platform,
  exists: (path: string) => boolean = existsSync,
): string | undefined {
  if (platform !== "win32" || /[/\\]/.test(name)) return name;
  // A copy of the environment keeps Windows' own spelling, `Path`.
  const searchPath = Object.entries(env).findLast(([key, value]) => /^path$/i.test(key) && value)?.[1] ?? "";
  const files = /\.(?:exe|com)$/i.test(name) ? [name] : [`${name}.com`, `${name}.exe`];
  return searchPath
    .split(";")
    .map((folder) => folder.replaceAll('"', ""))
    .filter((folder) => /^(?:[a-z]:[/\\]|[/\\]{2})/i.test(folder))
    .flatMap((folder) => files.map((file) => win32.join(folder, file)))
    .find((path) => exists(path));
}

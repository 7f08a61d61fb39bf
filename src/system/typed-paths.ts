/** What a Unix shell and file system do for a typed path, and those of Windows do not. */
import { existsSync, readdirSync } from "node:fs";
import path, { type PlatformPath } from "node:path";
import { isGlob, nameMatcher } from "../snapshot/globs.js";

export interface Disk {
  path: PlatformPath;
  ignoresCase: boolean;
  exists(path: string): boolean;
  /** Empty for a file, and for a folder that cannot be read. */
  namesIn(folder: string): string[];
}

export const THIS_DISK: Disk = {
  path,
  ignoresCase: process.platform === "win32" || process.platform === "darwin",
  exists: existsSync,
  namesIn(folder) {
    try {
      return readdirSync(folder);
    } catch {
      return [];
    }
  },
};

function matchesOf(pattern: string, disk: Disk): string[] {
  const { root } = disk.path.parse(pattern);
  const names = pattern.slice(root.length).split(disk.path.sep === "/" ? "/" : /[/\\]/);
  return names
    .reduce(
      (reached, name) => {
        if (!isGlob(name)) return reached.map((folder) => disk.path.join(folder, name));
        const matches = nameMatcher(name, disk.ignoresCase);
        return reached.flatMap((folder) =>
          disk
            .namesIn(folder)
            .filter(matches)
            .sort()
            .map((entry) => disk.path.join(folder, entry)),
        );
      },
      [root || "."],
    )
    .filter(disk.exists);
}

/** Expands `docs\*.md`, which cmd.exe and PowerShell pass on as typed. A pattern that matches nothing stays. */
export function expandWildcards(operands: readonly string[], disk: Disk = THIS_DISK): string[] {
  return operands.flatMap((operand) => {
    // Taken for `*`, a `**` would leave out deeper files in silence.
    const isPattern = isGlob(operand) && !operand.includes("**") && !disk.exists(operand);
    const matches = isPattern ? matchesOf(operand, disk) : [];
    return matches.length > 0 ? matches : operand;
  });
}

/** The way from `root` to `target`, with `/` between folders and each name in the letter case that it has on disk. */
export function pathFrom(root: string, target: string, disk: Disk = THIS_DISK): string {
  let folder = root;
  const names = disk.path.relative(root, target).split(disk.path.sep);
  return names
    .map((typed) => {
      const isOnDisk = disk.ignoresCase && disk.exists(disk.path.join(folder, typed));
      const entries = isOnDisk ? disk.namesIn(folder) : [];
      const isAlike = (entry: string): boolean => entry.toLowerCase() === typed.toLowerCase();
      const name = entries.includes(typed) ? typed : (entries.find(isAlike) ?? typed);
      folder = disk.path.join(folder, name);
      return name;
    })
    .join("/");
}

import { existsSync } from "node:fs";
import { isAbsolute, relative, resolve, sep } from "node:path";
import { UserError } from "../base/user-error.js";
import { type Config, MAX_CONFIG_BYTES, withOverrides } from "../config/config.js";
import { missingManual } from "../config/missing-manuals.js";
import { fixedPartOf } from "../config/output-paths.js";
import { readConfig } from "../config/read-config.js";
import { Project } from "../project/project.js";
import { mayBeSource } from "../read/formats.js";
import { INDEX_NAME } from "../read/options/manual.js";
import { isNamedLikePage } from "../read/roff/detect.js";
import { isGlob } from "../snapshot/globs.js";
import { resolveLinks } from "../snapshot/links.js";
import { normalisePath } from "../snapshot/paths.js";
import { withFile } from "../system/errors.js";
import { readUpTo } from "../system/files.js";
import { FolderSnapshot } from "../system/folder-snapshot.js";
import { expandWildcards } from "../system/typed-paths.js";
import { findRepository, findRoot, toProjectPath } from "./root.js";

export interface Flags {
  config?: string | undefined;
  exclude?: string[] | undefined;
  out?: string | undefined;
  exact?: boolean | undefined;
  "no-exact"?: boolean | undefined;
  aliases?: boolean | undefined;
  "no-aliases"?: boolean | undefined;
  color?: string | undefined;
  askedRules?: readonly string[] | undefined;
  /** Go on past unreadable sources and folders. The caller must name those in `snapshot.unreadable`. */
  skipsUnreadable?: boolean | undefined;
}

/** The project on disk that a command works on. */
export interface Workspace {
  snapshot: FolderSnapshot;
  project: Project;
  /** The paths that the command line asks for. Empty where the configuration says where the pages are. */
  named: readonly string[];
  /** What the command line sets. */
  overrides: Config;
  /** The value of `--color`. */
  color?: string | undefined;
  /** A project path as the user would type it. */
  display(path: string): string;
}

async function ignoredPaths(root: string): Promise<Set<string> | undefined> {
  if (findRepository(root) === undefined) return undefined;
  const { Git } = await import("../system/git.js");
  const listing = new Git(root).ask(
    "ls-files",
    "-z",
    "--others",
    "--ignored",
    "--exclude-standard",
    "--directory",
  );
  return new Set(listing?.split("\0").map((path) => path.replace(/\/$/, "")));
}

async function readNamedConfig(file: string): Promise<Config> {
  const { parseConfig } = await import("../config/parse-config.js");
  return parseConfig(
    file,
    withFile("read", file, () => readUpTo(file, MAX_CONFIG_BYTES)),
  );
}

/** A link to a roff page is another name of that page, and `man/*.3` names both. */
function withoutPageLinks(root: string, paths: readonly string[]): string[] {
  const snapshot = new FolderSnapshot(root, [], undefined);
  const pageAt = (path: string): string => {
    const isLink = isNamedLikePage(path) && snapshot.readLink(path) !== undefined;
    const target = isLink ? resolveLinks(snapshot, path) : undefined;
    return target && isNamedLikePage(target) ? target : path;
  };
  return [...new Set(paths.map(pageAt))];
}

export async function openWorkspace(typed: readonly string[], flags: Flags): Promise<Workspace> {
  const paths = expandWildcards(typed);
  const root = findRoot(paths);
  const here = toProjectPath(root, ".");
  const named = withoutPageLinks(
    root,
    paths.map((path) => toProjectPath(root, path)),
  );
  const outputDir = flags.out === undefined ? undefined : toProjectPath(root, flags.out);
  const trusted = outputDir === undefined ? named : [...named, fixedPartOf(outputDir)];
  const mayLeaveOut = flags.skipsUnreadable ? mayBeSource : undefined;
  const snapshot = new FolderSnapshot(root, trusted, await ignoredPaths(root), mayLeaveOut);
  const isTypedAbsolute = paths.some(isAbsolute);
  const isHere = root === process.cwd() && sep === "/" && !isTypedAbsolute;
  const display = (path: string): string => {
    if (isHere && !path.startsWith("..")) return path;
    const absolute = resolve(root, path);
    const way = relative(process.cwd(), absolute);
    return isTypedAbsolute || (way.startsWith(`..${sep}`) && way.length > absolute.length) ? absolute : way;
  };

  const saved =
    flags.config === undefined ? await readConfig(snapshot, display) : await readNamedConfig(flags.config);
  const overrides: Config = {
    outputDir,
    askedRules: flags.askedRules,
    releaseVersion: process.env.CURL_MAKETGZ_VERSION || undefined,
    exact: flags["no-exact"] ? false : flags.exact,
    aliases: flags["no-aliases"] ? false : flags.aliases,
    exclude: flags.exclude?.map((pattern) =>
      pattern.startsWith("**") ? pattern : toProjectPath(root, pattern),
    ),
  };
  // With no PATH, or just the root, the configuration says where the pages are.
  const asked = paths.length > 0 ? named : [here];
  const config = withOverrides(saved, { ...overrides, paths: asked.includes("") ? undefined : asked });
  // Naming an option manual's folder asks for its page, and so does naming it in the configuration.
  if (config.paths !== saved.paths) config.savedPaths = saved.paths;
  else if (named.includes("") && snapshot.kindOf(INDEX_NAME) === "file") config.savedPaths = [""];
  const where = root === process.cwd() || flags.config !== undefined ? "" : `In ${display("")}: `;
  const missing = config.paths?.find(
    (path) => !isGlob(path) && !existsSync(snapshot.absolute(normalisePath(path))),
  );
  if (missing !== undefined) {
    throw new UserError(
      `${where}\`paths\` in the configuration names ${missing}, which does not exist. Correct or remove it.`,
    );
  }
  const fault = missingManual(snapshot, config);
  if (fault) throw new UserError(where + fault);
  return {
    snapshot,
    project: new Project(snapshot, config),
    named: asked.includes("") ? [] : asked,
    overrides,
    color: flags.color,
    display,
  };
}

import type { Page } from "../document/page.js";
import { outputStemOf } from "../document/page.js";
import { fileNameOf, folderOf, joinPath } from "../snapshot/paths.js";
import type { Config } from "./config.js";

const PLACEHOLDER = /\{(?:section|language)\}/;

/** An original has no language, and a folder whose whole name was `{language}` is then left out. */
export function fillOutputDir(outputDir: string, section: string, language = ""): string {
  const folder = outputDir.replaceAll("{section}", section);
  if (!folder.includes("{language}")) return folder;
  const names = folder.split("/").filter((name) => language !== "" || name !== "{language}");
  return names.join("/").replaceAll("{language}", language);
}

/** Where a page's files go. `section` is for one of its names that belongs to another section. */
export function outputFolderOf(page: Page, { outputDir }: Config, section = outputSectionOf(page)): string {
  return outputDir === undefined
    ? folderOf(page.path)
    : fillOutputDir(outputDir, section, page.meta.language);
}

/** The section as the source's name spells it: `.TH X 3PCAP` stands in `x.3pcap`, and `man` minds the letter case. */
export function outputSectionOf({ path, meta: { section } }: Page): string {
  if (section.length === 1) return section;
  const endings = fileNameOf(path).split(".").slice(1);
  return endings.findLast((ending) => ending.toLowerCase() === section.toLowerCase()) ?? section;
}

/** Where a page's man page goes. `Title` has no say in it, and `Section` is letters and digits. */
export function outputPath(page: Page, config: Config, suffix = ""): string {
  return joinPath(outputFolderOf(page, config), `${outputStemOf(page)}.${outputSectionOf(page)}${suffix}`);
}

/** The part of an output folder that comes before any `{section}` or `{language}`. */
export function fixedPartOf(outputDir: string): string {
  const placeholder = outputDir.search(PLACEHOLDER);
  return placeholder < 0 ? outputDir : folderOf(outputDir.slice(0, placeholder));
}

/** The text that stands in `folder` where the output folder has `{language}`, if the rest of it fits. */
export function languageInFolder(folder: string, outputDir: string, section: string): string | undefined {
  if (folder === fillOutputDir(outputDir, section)) return "";
  const [before = "", ...after] = outputDir.replaceAll("{section}", section).split("{language}");
  const length = (folder.length - before.length - after.join("").length) / after.length;
  const language = folder.slice(before.length, before.length + length);
  return folder === fillOutputDir(outputDir, section, language) ? language : undefined;
}

/** For each page that shares its man page's path with another, that other page's path. */
export function findCollisions(pages: Iterable<Page>, config: Config): Map<string, string> {
  const owners = new Map<string, string>();
  const collisions = new Map<string, string>();
  for (const page of new Set(pages)) {
    if (page.fault || !page.reader.generatesRoff) continue;
    const output = outputPath(page, config);
    const owner = owners.get(output);
    if (owner === undefined) owners.set(output, page.path);
    else collisions.set(page.path, owner).set(owner, page.path);
  }
  return collisions;
}

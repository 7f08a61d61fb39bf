import type { Page } from "../document/page.js";
import { outputStemOf } from "../document/page.js";
import { folderOf, joinPath } from "../snapshot/paths.js";
import type { Config } from "./config.js";

/** Where a page's man page goes. `Title` has no say in it, and `Section` is letters and digits. */
export function outputPath(page: Page, config: Config, suffix = ""): string {
  const folder = config.outputDir?.replaceAll("{section}", page.meta.section) ?? folderOf(page.path);
  return joinPath(folder, `${outputStemOf(page)}.${page.meta.section}${suffix}`);
}

/** The part of an output folder that comes before any `{section}`. */
export function fixedPartOf(outputDir: string): string {
  const placeholder = outputDir.indexOf("{section}");
  return placeholder < 0 ? outputDir : folderOf(outputDir.slice(0, placeholder));
}

/** For each page that shares its output with another, that other page's path. */
export function findCollisions(pages: readonly Page[], config: Config): Map<string, string> {
  const owners = new Map<string, string>();
  const collisions = new Map<string, string>();
  for (const page of pages) {
    if (page.fault) continue;
    const output = outputPath(page, config);
    const owner = owners.get(output);
    if (owner === undefined) owners.set(output, page.path);
    else collisions.set(page.path, owner).set(owner, page.path);
  }
  return collisions;
}

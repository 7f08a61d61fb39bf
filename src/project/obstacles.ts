import { UserError } from "../base/user-error.js";
import { outputPath } from "../config/output-paths.js";
import { outputStemOf, type Page, stemOf } from "../document/page.js";
import { offers } from "../document/reader.js";
import { asBuffer } from "../document/source.js";
import { bannerSource } from "../render/banner.js";
import type { OutputPlan } from "../rules/machinery/output-plan.js";
import { quote } from "../rules/machinery/wording.js";
import type { EntryKind } from "../snapshot/snapshot.js";
import { aliasesIn } from "./aliases.js";
import { type Project, pagesToBuild } from "./project.js";

/** Enough of a file to hold the banner. */
const TOP_BYTES = 1024;

/** What stands at an output's path, and the remedy. */
export function obstacleAt(kind: EntryKind): string {
  const cause = {
    file: "a file that curldown did not generate is there. Move or delete it",
    other: "its path has a link in it, or a file where a folder should be, or the reverse. Clear the path",
    absent: "nothing may be written in .git or .github. Move the source",
  }[kind];
  return `${cause}, or choose another output folder.`;
}

/**
 * Whether another tool may be what builds this page, as pandoc builds `tide.1.md`. A file of that tool's where ours
 * would go is then the project's man page, and no fault.
 */
export function mayHaveOtherBuilder(page: Page): boolean {
  const isNamedForItsOutput = stemOf(page.path) !== outputStemOf(page);
  return offers(page, "whole-page") && (isNamedForItsOutput || !offers(page, "curldown-header"));
}

/** Tells the rules what `build` would refuse, without rendering a page. */
export function outputPlanOf(project: Project): OutputPlan {
  const { snapshot, config } = project;
  let outputs: Map<string, string> | undefined;
  const findOutputs = (): Map<string, string> => {
    const pages = pagesToBuild(project).filter(({ fault, reader }) => !fault && reader.generatesRoff);
    const found = new Map(pages.map((page) => [page.path, outputPath(page, config)]));
    snapshot.preload?.([...found.values()]);
    return found;
  };
  const obstacleTo = (page: Page, path: string): string | undefined => {
    const kind = snapshot.kindOf(path);
    if (kind === "absent") return undefined;
    if (kind === "other") return obstacleAt(kind);
    if (mayHaveOtherBuilder(page)) return undefined;
    const top = asBuffer(snapshot.read(path, TOP_BYTES)).toString("utf8", 0, TOP_BYTES);
    return top === "" || bannerSource(top) !== undefined ? undefined : obstacleAt(kind);
  };
  return {
    obstacleTo(page) {
      outputs ??= findOutputs();
      const path = outputs.get(page.path);
      if (path === undefined) return undefined;
      try {
        const obstacle = obstacleTo(page, path);
        return obstacle && `\`curldown build\` cannot write ${quote(path)}: ${obstacle}`;
      } catch (error) {
        if (!(error instanceof UserError)) throw error;
        return `\`curldown build\` cannot write ${quote(path)}, since that path cannot be read. Check its permissions and its length.`;
      }
    },
    refusedAliasesOf: (page) => aliasesIn(project).of(page).refused,
  };
}

import { applyEdits } from "../../src/document/edit.js";
import { Analysis } from "../../src/project/analysis.js";
import { fixPage } from "../../src/project/fix-page.js";
import { filesToCheck, Project, wholePages } from "../../src/project/project.js";
import { memorySnapshot } from "../../src/snapshot/memory-snapshot.js";
import { folderOf } from "../../src/snapshot/paths.js";
import { FOLDER } from "./manuals.js";
import { page } from "./pages.js";

export const PATH = "docs/demo_open.md";

function projectOf(source, config, path, others = {}) {
  const files = [
    ["docs/demo_close.md", page({ Title: "demo_close" })],
    ...Object.entries(others),
    [path, source],
  ];
  return new Project(
    memorySnapshot(new Map(files)),
    config,
    new Set(folderOf(path) === FOLDER ? [] : [path]),
  );
}

/** A page's findings, with their fixes, in a project that also has demo_close(3), and `others` by path. */
export function findingsIn(source, config = {}, path = PATH, others = {}) {
  const project = projectOf(source, config, path, others);
  return new Analysis(project).findingsOf(filesToCheck(project).find((candidate) => candidate.path === path));
}

export const rulesIn = (source, config = {}) => findingsIn(source, config).map(({ rule }) => rule);

export const withFix = (source, { fix }) => Buffer.from(applyEdits(Buffer.from(source), fix.edits));

/** What `curldown fix` makes of a page. */
export function fixed(source, config = {}) {
  const project = projectOf(source, config, PATH);
  const own = wholePages(project.selected).find((candidate) => candidate.path === PATH);
  return Buffer.from(fixPage(own, Buffer.from(source), new Analysis(project)).bytes);
}

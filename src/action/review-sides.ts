import { MAX_PAGE_BYTES } from "../document/fault.js";
import { detectPage } from "../read/curldown/detect.js";
import { mayBeSource } from "../read/formats.js";
import { INDEX_NAME } from "../read/options/manual.js";
import { isReadByManuals } from "../read/options/manual-files.js";
import { mayAffectOutputs } from "../review/changed-outputs.js";
import { mayAffectPages } from "../review/relevance.js";
import { type Review, reviewChange } from "../review/review.js";
import { memorySnapshot } from "../snapshot/memory-snapshot.js";
import { folderOf, isInSkippedFolder, isMarkdown, joinPath } from "../snapshot/paths.js";
import type { PullSides } from "./pull-sides.js";
import type { Run } from "./run-context.js";

/** Reads the touched markdown, if nothing else decides it: an edit of a README needs no page. */
function needsPages({ base, head, touchedFiles }: PullSides): boolean {
  // A link to a folder may be the way to the headers.
  const isLink = (path: string): boolean =>
    [base, head].some(({ snapshot }) => snapshot.entries.get(path)?.mode === "120000");
  const paths = [...touchedFiles].filter(
    (path) => mayAffectPages(path, head.config) || mayAffectOutputs(path) || isLink(path),
  );
  if (!paths.every(isMarkdown)) return true;
  head.snapshot.store.load([base, head].flatMap(({ snapshot }) => snapshot.filesAt(paths)));
  const isSource = ({ snapshot, config }: PullSides["head"], path: string): boolean =>
    snapshot.kindOf(path) === "file" &&
    (snapshot.kindOf(joinPath(folderOf(path), INDEX_NAME)) === "file" ||
      detectPage(path, snapshot.read(path, MAX_PAGE_BYTES), config) !== undefined);
  return paths.some((path) => isSource(base, path) || isSource(head, path));
}

/** Reads no page, and so downloads none, for a pull request that cannot affect one. */
export function reviewSides(sides: PullSides, { inputs, scratch }: Run): Review {
  const { base, head, touchedFiles } = sides;
  // The `pages-dir` output holds a whole site, whatever changed.
  if (inputs.format !== "html" && !needsPages(sides)) {
    const nothing = { snapshot: memorySnapshot(new Map()), config: head.config };
    return reviewChange(nothing, nothing);
  }
  // Any page may be referred to, so all the markdown is read. The touched pages in roff come with it, so that
  // one more download, if roff pages are read at all, serves both sides.
  const isWanted = (path: string): boolean =>
    (isMarkdown(path) || isReadByManuals(path) || (touchedFiles.has(path) && mayBeSource(path))) &&
    !isInSkippedFolder(path);
  scratch.store.load(
    [base, head].flatMap(({ snapshot }) => snapshot.filesAt(snapshot.list("").filter(isWanted))),
  );
  return reviewChange(base, head, touchedFiles);
}

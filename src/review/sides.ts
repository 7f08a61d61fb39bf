import type { Config } from "../config/config.js";
import { MAX_PAGE_BYTES } from "../document/fault.js";
import { outputStemOf, stemOf } from "../document/page.js";
import { Project, pagesOf, wholePages } from "../project/project.js";
import { mayBeSource, SOURCE_FORMATS } from "../read/formats.js";
import type { UnreadFile } from "../read/source-format.js";
import type { Snapshot } from "../snapshot/snapshot.js";

export interface Side {
  snapshot: Snapshot;
  config: Config;
}

/** The two projects of a change. */
export interface Projects {
  base: Project;
  head: Project;
  /** Pages that were checked before the change, and will not be once it is merged. */
  dropped: UnreadFile[];
}

/** Like `project.unread`, but reads only these files. */
function unreadAmong(project: Project, paths: Iterable<string>): UnreadFile[] {
  const files = new Set(
    [...paths].filter((path) => project.selects(path) && project.snapshot.kindOf(path) === "file"),
  );
  return SOURCE_FORMATS.flatMap((format) => project.findWith(format, [...files]).unread).filter(({ path }) =>
    files.has(path),
  );
}

function open(baseSide: Side, headSide: Side): Projects {
  const base = new Project(baseSide.snapshot, baseSide.config);
  // A page whose header the change destroyed is a broken page, and not a removed one.
  const known = wholePages(base.selected).flatMap(({ path, fault }) => (fault ? [] : path));
  const head = new Project(headSide.snapshot, headSide.config, new Set(known));
  const read = new Set(pagesOf(head.selected).map(({ path }) => path));
  return {
    base,
    head,
    dropped: unreadAmong(
      head,
      known.filter((path) => !read.has(path)),
    ),
  };
}

/** Whether the change adds a page in place of one that the base passes over. */
function convertsPassedOver({ base, head }: Projects): boolean {
  const added = wholePages(head.selected).filter(({ path }) => base.snapshot.kindOf(path) === "absent");
  if (added.length === 0) return false;
  const stems = new Set(added.map(outputStemOf));
  const namesakes = base.selectedPaths().filter((path) => stems.has(stemOf(path)));
  return unreadAmong(base, namesakes).some(({ isPassedOver }) => isPassedOver);
}

/**
 * Beside curldown pages, roff pages are passed over. A change that converts some, or adds the first curldown page,
 * is reviewed with them read on both sides: otherwise it would seem to add or remove pages that it only rewrote.
 */
export function openProjects(baseSide: Side, headSide: Side): Projects {
  const projects = open(baseSide, headSide);
  const { dropped } = projects;
  if (!dropped.some(({ isPassedOver }) => isPassedOver) && !convertsPassedOver(projects)) return projects;
  const withRoff = ({ snapshot, config }: Side): Side => ({
    snapshot,
    config: { ...config, roffPages: config.roffPages ?? true },
  });
  return { ...open(withRoff(baseSide), withRoff(headSide)), dropped };
}

/** The files that the change adds or edits, and that look like pages but were not read. */
export function unreadChanges(
  { base, head }: Projects,
  touched: ReadonlySet<string> | undefined,
): UnreadFile[] {
  if (touched) return unreadAmong(head, [...touched].filter(mayBeSource));
  const contentIn = ({ snapshot }: Project, path: string): Buffer =>
    Buffer.from(snapshot.kindOf(path) === "file" ? snapshot.read(path, MAX_PAGE_BYTES) : []);
  return head.unread.filter(({ path }) => !contentIn(base, path).equals(contentIn(head, path)));
}

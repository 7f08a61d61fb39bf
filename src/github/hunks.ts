import type { Span } from "../document/tree.js";
import { mayBeSource } from "../read/formats.js";
import type { IsInDiff } from "../report/inline-comments.js";
import { fileNameOf, isMarkdown } from "../snapshot/paths.js";
import type { GitSnapshot } from "../system/git-snapshot.js";

const SUBMODULE_MODE = "160000";
const MAX_ENDINGS = 100;
const ESCAPES: Record<string, string> = { a: "\x07", b: "\b", f: "\f", n: "\n", r: "\r", t: "\t", v: "\v" };

/** git writes an unusual path in quotes, with C's escapes, and puts a tab after one with a space. */
function readPath(text: string): string {
  const name = text.replace(/\t$/, "");
  if (!name.startsWith('"')) return name;
  const character = (_: string, octal: string, letter: string): string =>
    octal ? String.fromCharCode(Number.parseInt(octal, 8)) : (ESCAPES[letter] ?? letter);
  return name.slice(1, -1).replace(/\\(?:([0-7]{3})|(.))/g, character);
}

/** One side of a pull request's diff. */
export interface DiffSide {
  commit: string;
  snapshot: GitSnapshot;
}

/**
 * The removed files that an added page may be a rename of, such as `name.txt` for `name.md`. Only those with
 * the page's name are considered, since git must download a file to compare it.
 */
function formerNames(touched: readonly string[], before: GitSnapshot, after: GitSnapshot): string[] {
  const bareName = (path: string): string => fileNameOf(path).replace(/\.[^.]*$/, "");
  const added = new Set(
    touched.filter((path) => isMarkdown(path) && !before.entries.has(path)).map(bareName),
  );
  return touched.filter(
    (path) => !mayBeSource(path) && !after.entries.has(path) && added.has(bareName(path)),
  );
}

function patchOfPages(base: DiffSide, head: DiffSide): string {
  const { store } = head.snapshot;
  const touched = [...head.snapshot.changedSince(base.snapshot)];
  const others = formerNames(touched, base.snapshot, head.snapshot);
  // Pages are named to git by their endings, since a command line could not hold every path.
  const endingOf = (path: string): string => /\.\w+$/.exec(path)?.[0].toLowerCase() ?? "";
  const endings = [...new Set([".md", ...touched.filter(mayBeSource).map(endingOf)])]
    .filter(Boolean)
    .slice(0, MAX_ENDINGS);
  const compared = [...touched.filter((path) => endings.includes(endingOf(path))), ...others];
  const entries = [base, head].flatMap(({ snapshot }) =>
    compared.flatMap((path) => snapshot.entries.get(path) ?? []),
  );
  store.ensure(entries.filter(({ mode }) => mode !== SUBMODULE_MODE));
  const options = ["-r", "--find-renames", "--unified=3", "--no-prefix", "--output-indicator-new=>"];
  const paths = [
    ...endings.map((ending) => `:(glob,icase)**/*${ending}`),
    ...others.map((path) => `:(literal)${path}`),
  ];
  const args = [
    "-c",
    "core.quotePath=false",
    "diff-tree",
    ...options,
    base.commit,
    head.commit,
    "--",
    ...paths,
  ];
  return store.git.run(args).toString();
}

function readHunks(patch: string): Map<string, Span[]> {
  const hunks = new Map<string, Span[]>();
  let spans: Span[] = [];
  for (const [, path, start, length = "1"] of patch.matchAll(
    /\n(?:\+\+\+ ([^\n]+)|@@ -\S+ \+(\d+)(?:,(\d+))? @@)/g,
  )) {
    if (path === undefined) spans.push({ line: Number(start), endLine: Number(start) + Number(length) - 1 });
    else {
      spans = [];
      hunks.set(readPath(path), spans);
    }
  }
  return hunks;
}

/**
 * GitHub rejects a whole review for one comment outside its diff. It shows git's diff, so git is asked, which
 * also works where the API's list of files is cut short or has no patch.
 */
export function diffLookup(base: DiffSide, head: DiffSide): IsInDiff {
  let hunks: Map<string, Span[]> | undefined;
  return (path, { line, endLine }) => {
    hunks ??= readHunks(patchOfPages(base, head));
    return hunks.get(path)?.some((hunk) => hunk.line <= line && endLine <= hunk.endLine) ?? false;
  };
}

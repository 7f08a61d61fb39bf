import type { Span } from "../curldown/tree.js";
import type { IsInDiff } from "../report/inline-comments.js";
import { isMarkdown } from "../snapshot/paths.js";
import type { Git } from "../system/git.js";

const ESCAPES: Record<string, string> = { a: "\x07", b: "\b", f: "\f", n: "\n", r: "\r", t: "\t", v: "\v" };

/** git writes an unusual path in quotes, with C's escapes, and puts a tab after one with a space. */
function readPath(text: string): string {
  const name = text.replace(/\t$/, "");
  if (!name.startsWith('"')) return name;
  const character = (_: string, octal: string, letter: string): string =>
    octal ? String.fromCharCode(Number.parseInt(octal, 8)) : (ESCAPES[letter] ?? letter);
  return name.slice(1, -1).replace(/\\(?:([0-7]{3})|(.))/g, character);
}

function readHunks(git: Git, base: string, head: string): Map<string, Span[]> {
  const diff = (options: string[], paths: string[]): string =>
    git
      .run([
        "-c",
        "core.quotePath=false",
        "diff-tree",
        "-r",
        "--find-renames",
        ...options,
        base,
        head,
        "--",
        ...paths,
      ])
      .toString();
  // A rename is seen only with both its names in view, and the old one may not end in .md.
  const renames = diff(["--name-status", "--diff-filter=R", "-z"], []).matchAll(
    /R\d+\0([^\0]+)\0([^\0]+)\0/g,
  );
  const formerNames = [...renames].flatMap(([, from = "", to = ""]) =>
    isMarkdown(to) && !isMarkdown(from) ? `:(literal)${from}` : [],
  );
  const patch = diff(
    ["--unified=3", "--no-prefix", "--output-indicator-new=>"],
    [":(icase)*.md", ...formerNames],
  );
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
export function diffLookup(git: Git, base: string, head: string): IsInDiff {
  let hunks: Map<string, Span[]> | undefined;
  return (path, { line, endLine }) => {
    hunks ??= readHunks(git, base, head);
    return hunks.get(path)?.some((hunk) => hunk.line <= line && endLine <= hunk.endLine) ?? false;
  };
}

/** Which of a roff page's comments are worth having in its markdown. */
import type { ParsedPage } from "../document/page.js";
import { contentOf } from "../read/roff/detect.js";
import type { Statement } from "../read/roff/lines.js";
import type { Log } from "../read/roff/log.js";

export interface Comment {
  line: number;
  text: string;
}

export interface SortedComments {
  /** Those above the first section. The header takes its copyright and licence from them. */
  opening: string[];
  /** False where a generator wrote them, and they say nothing else of the page. */
  keepsOpening: boolean;
  body: Comment[];
}

const COMMENT_LINE = /^[.']*[ \t]*(?:\\["#]|$)/;
const SETS_UP = /^[.'][ \t]*(?:de1?|am1?|ds1?|as|ie|if|el|nr|tr|nh|ad|mso|do|als|rm|rr|ss)\b/;
const LEGAL = /copyright|licen[cs]e|\(c\)|©|permission|warrant/i;
/** Such as `HREF` and `HTML <a href="...">`: a word in capitals that is no note, or a tag. */
const TOOL_MARKER = /^\s*(?:(?!TODO|FIXME|XXX|NOTE|BUG)[A-Z]{3,12}(?:\s+<[^<>]*>(?:<\/\w+>)?)?|<\/\w+>)\s*$/;

/** A run of comments that stands on or above a definition is about that, and goes with it. */
function withoutPreamble(comments: readonly Comment[], lines: readonly string[]): Comment[] {
  const runs: Comment[][] = [];
  for (const comment of comments) {
    const last = runs.at(-1);
    if (last?.at(-1)?.line === comment.line - 1 && COMMENT_LINE.test(lines[comment.line - 1] ?? ""))
      last.push(comment);
    else runs.push([comment]);
  }
  return runs.flatMap((run) => {
    const [first, last] = [run[0]?.line ?? 1, run.at(-1)?.line ?? 1];
    const next = lines.slice(last, last + 4).find((line) => !COMMENT_LINE.test(line)) ?? "";
    const isPreamble = SETS_UP.test(lines[first - 1] ?? "") || SETS_UP.test(next);
    return isPreamble && !run.some(({ text }) => LEGAL.test(text)) ? [] : run;
  });
}

/** Whoever mends a fault finds the roff beside it. */
function withFaultyLines(comments: readonly Comment[], lines: readonly string[], log: Log): Comment[] {
  const isEchoed = ({ line, text }: Comment): boolean =>
    log.faultyLines.has(line) && (lines[line - 1] ?? "").endsWith(text);
  const unread = new Set(
    comments.filter(({ line, text }) => text === lines[line - 1]).map(({ line }) => line),
  );
  const echoes = [...log.faultyLines].flatMap((line) =>
    unread.has(line) ? [] : { line, text: `roff: ${lines[line - 1]}` },
  );
  const kept = comments.filter((comment) => unread.has(comment.line) || !isEchoed(comment));
  return kept.concat(echoes).sort((first, second) => first.line - second.line);
}

export function sortComments(page: ParsedPage, statements: readonly Statement[], log: Log): SortedComments {
  const { kind } = contentOf(page.source.text);
  const isGenerated = kind === "generated" || kind === "ours";
  const all = statements.flatMap(({ kind, line, text }) => (kind === "comment" ? { line, text } : []));
  const start = page.blocks[0]?.line ?? Number.POSITIVE_INFINITY;
  const opening = all.filter(({ line }) => line < start && !log.faultyLines.has(line));
  const others = all.filter(({ line }) => log.faultyLines.has(line) || (line >= start && !isGenerated));
  const marker = others.find(({ text }) => TOOL_MARKER.test(text));
  if (marker) log.notice(marker.line, "Comments that only mark a place for some tool are left out.");
  return {
    opening: withoutPreamble(opening, page.lines).map(({ text }) => text),
    keepsOpening: !isGenerated,
    body: withFaultyLines(
      others.filter(({ text }) => !TOOL_MARKER.test(text)),
      page.lines,
      log,
    ),
  };
}

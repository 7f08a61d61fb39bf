import { isBlank } from "./lists.js";
import type { Span } from "./tree.js";

/** `<!-- curldown-disable rule -->` or `<!-- curldown-disable-line rule -->`. */
export interface Silence {
  rules: string[];
  line: number;
  scope: "page" | "line";
}

/** What the parser notes about comments, which leave nothing in the tree. */
export interface CommentLog {
  silences: Silence[];
  /** The comments that cover more than one line. */
  longComments: Span[];
}

/** Anything after ` -- ` is the author's reason. */
const SILENCE = /<!-- *curldown-disable(-line(?![\w-]))?([^<>]{0,500}?)(?: -- [^<>]{0,500}?)?-->/g;

/** The line with spaces in place of its code spans. */
export function outsideCode(line: string): string {
  return line.includes("`") ? line.replace(/`[^`]*`/g, (span) => " ".repeat(span.length)) : line;
}

/** Records a line's silencing comments, and returns it without a last one and the space before that. */
export function takeSilences(text: string, line: number, log: CommentLog): string {
  let rest = text;
  for (const match of outsideCode(text).matchAll(SILENCE)) {
    const rules = match[2]?.split(/[, ]+/).filter(Boolean) ?? [];
    log.silences.push({ rules, line, scope: match[1] ? "line" : "page" });
    if (match.index + match[0].length === text.trimEnd().length) rest = text.slice(0, match.index).trimEnd();
  }
  return rest;
}

export function withoutSilences(text: string): string {
  return text.includes("<!--") ? text.replace(SILENCE, "") : text;
}

export function isOnlySilence(text: string): boolean {
  return text.startsWith("<!--") && withoutSilences(text).trim() === "";
}

/** Whether a comment starts on the line and does not end there. */
function leavesCommentOpen(line: string): boolean {
  const text = outsideCode(line);
  const start = text.lastIndexOf("<!--");
  return start >= 0 && text[start - 1] !== "\\" && !line.includes("-->", start + 4);
}

export function isOnlyComments(text: string): boolean {
  let rest = text.trimStart();
  while (rest.startsWith("<!--")) {
    const end = rest.indexOf("-->", 4);
    if (end < 0) return false;
    rest = rest.slice(end + 3).trimStart();
  }
  return rest === "";
}

export class CommentFinder {
  /** For each line, the next one after it that holds `-->`, and the next blank one. */
  private readonly nextEnd: Int32Array;
  private readonly nextBlank: Int32Array;

  constructor(private readonly lines: readonly string[]) {
    this.nextEnd = this.nextWhere((line) => line.includes("-->"));
    this.nextBlank = this.nextWhere(isBlank);
  }

  private nextWhere(test: (line: string) => boolean): Int32Array {
    const next = new Int32Array(this.lines.length);
    for (let index = this.lines.length - 1, found = this.lines.length; index >= 0; index--) {
      next[index] = found;
      if (test(this.lines[index] ?? "")) found = index;
    }
    return next;
  }

  /** The last line of the comments that start on line `start`; `start` itself when they never end. */
  endOf(start: number): number {
    // Only a comment that starts its line may hold blank lines, as on GitHub.
    const mayHoldBlanks = this.lines[start]?.trimStart().startsWith("<!--");
    const limit = mayHoldBlanks ? this.lines.length : (this.nextBlank[start] ?? 0);
    let end = start;
    while (leavesCommentOpen(this.lines[end] ?? "") && (this.nextEnd[end] ?? limit) < limit) {
      end = this.nextEnd[end] ?? limit;
    }
    return end;
  }
}

import { canClose, canCloseBeforeStar, canOpen, isLetter, isQuoted, type Marks } from "./emphasis.js";
import { type Mark, type Opener, Openers } from "./openers.js";
import { Scanner } from "./scanner.js";
import type { Inline, Position } from "./tree.js";

/** An opening mark that nothing closed, and that was therefore kept as text. */
export interface LooseMark extends Position {
  mark: string;
}

export interface InlineContext {
  /** In lower case. */
  referencePrefixes: readonly string[];
  looseMarks: LooseMark[];
}

const SPECIAL = /[\\`*<[\]]|_(?:\b|(?<!\w_))|\(\d[A-Za-z]{0,8}\)/g;
/** What must lie ahead for a mark to have any chance of being closed. */
const CLOSERS: Record<Mark, RegExp> = {
  "*": /(?<=\S)\*/g,
  "**": /(?<=\S)\*\*|\*\*(?![a-z\d])/gi,
  _: /(?<=\S)_\b/g,
  __: /__\b/g,
  "[": /\]\(/g,
};
/** More than a rule would report. */
const MAX_LOOSE_MARKS = 2000;
const PUNCTUATION = /[!-/:-@[-`{-~]/;
/** Most emphasis is plain words after a space, which need none of the rules for nesting. */
const PLAIN_EMPHASIS = /(?<![^ \n])(\*\*?)([a-z\d]+(?:[ _-][a-z\d]+){0,8})\1(?![^ \n.,:])/iy;
const AUTOLINK = /<((?:[a-z][a-z0-9+.-]{1,15}:\/\/|mailto:)[^\s<>]{1,2048})>/iy;
const DESTINATION = /\(((?:[^\s()[]|\([^\s()[]{0,256}\)){1,2048})(?:\s"[^"[]{0,256}")?\)/y;

/** A letter, a digit, `_`, `.`, `-`, `+`, or the `*` that stands for a family of names. */
function isNameCode(code: number): boolean {
  if (code >= 65) return code <= 90 || code === 95 || (code >= 97 && code <= 122);
  return (code >= 48 && code <= 57) || code === 46 || code === 45 || code === 43 || code === 42;
}

class InlineParser {
  private readonly nodes: Inline[] = [];
  /** Made when first needed: most paragraphs never nest. */
  private openers: Openers | undefined;
  /** Text from here on is not in a node yet. */
  private pending = 0;

  constructor(
    private readonly text: string,
    private readonly scanner: Scanner,
    private readonly context: InlineContext,
  ) {}

  parse(first: RegExpExecArray): Inline[] {
    for (let match: RegExpExecArray | null = first; match; match = SPECIAL.exec(this.text)) {
      SPECIAL.lastIndex = this.read(match.index, match[0]);
    }
    this.flush(this.text.length);
    for (const { mark, position } of this.openers?.all ?? []) {
      if (mark.startsWith("*")) this.context.looseMarks.push({ mark, ...position });
    }
    return this.nodes;
  }

  /** Each reader returns the offset at which to go on. */
  private read(at: number, token: string): number {
    if (token === "\\") return this.readEscape(at);
    if (token === "`") return this.readCode(at);
    if (token === "*") return this.readPlainEmphasis(at) ?? this.readEmphasis(at, token);
    if (token === "_") return this.readEmphasis(at, token);
    if (token === "<") return this.readAngle(at);
    if (token === "[") return this.open("[", at);
    if (token === "]") return this.readLinkEnd(at);
    return this.readReference(at, token);
  }

  private flush(end: number, resumeAt = end): number {
    if (end > this.pending) {
      const { line, column } = this.scanner.locate(this.pending);
      this.nodes.push({ kind: "text", text: this.text.slice(this.pending, end), line, column });
    }
    this.pending = resumeAt;
    return resumeAt;
  }

  private noteLoose(mark: string, at: number): void {
    if (this.context.looseMarks.length >= MAX_LOOSE_MARKS) return;
    this.flush(at);
    this.context.looseMarks.push({ mark, ...this.scanner.locate(at) });
  }

  private endOfRun(at: number): number {
    let end = at + 1;
    while (this.text[end] === this.text[at]) end++;
    return end;
  }

  private readEscape(at: number): number {
    return PUNCTUATION.test(this.text.charAt(at + 1)) ? this.flush(at, at + 1) + 1 : at + 1;
  }

  private readCode(at: number): number {
    const start = this.endOfRun(at);
    const length = start - at;
    const end = this.scanner.closingBackticks(start, length);
    if (end < 0) {
      this.noteLoose("`", at);
      return start;
    }
    this.flush(at, end + length);
    const { line, column } = this.scanner.locate(at);
    const padding =
      length > 1 && end - start > 2 && this.text[start] === " " && this.text[end - 1] === " " ? 1 : 0;
    const text = this.text.slice(start + padding, end - padding).replace(/\\([<>])/g, "$1");
    this.nodes.push({ kind: "code", text, line, column });
    return end + length;
  }

  private readAngle(at: number): number {
    if (this.text.startsWith("<!--", at)) {
      const end = this.scanner.commentEnd(at + 4);
      if (end >= 0) return this.flush(at, end);
      this.noteLoose("<!--", at);
      return at + 1;
    }
    AUTOLINK.lastIndex = at;
    const url = AUTOLINK.exec(this.text)?.[1];
    // `<https://x\>` is a half-escaped pair of brackets, not a link.
    if (url === undefined || url.endsWith("\\")) return at + 1;
    this.flush(at, AUTOLINK.lastIndex);
    this.nodes.push({ kind: "link", url, children: [], ...this.scanner.locate(at) });
    return this.pending;
  }

  private readLinkEnd(at: number): number {
    const opener = this.openers?.innermost("[");
    if (!opener) return at + 1;
    DESTINATION.lastIndex = at + 1;
    const url = DESTINATION.exec(this.text)?.[1];
    // `table[i](x)` is a call.
    if (url === undefined || isLetter(this.text.charAt(opener.start - 1))) {
      this.openers?.drop("[");
      return at + 1;
    }
    this.flush(at, DESTINATION.lastIndex);
    // An image is shown as its text and its address, like a link.
    const previous = this.nodes[opener.index - 1];
    if (previous?.kind === "text" && /(?:^|\s)!$/.test(previous.text.slice(-2))) {
      previous.text = previous.text.slice(0, -1);
    }
    this.openers?.close(opener, (children) => ({ kind: "link", url, children, ...opener.position }));
    return this.pending;
  }

  private readReference(at: number, token: string): number {
    let start = at;
    while (start > this.pending && isNameCode(this.text.charCodeAt(start - 1))) start--;
    while (start < at && ".+-*".includes(this.text.charAt(start))) start++;
    const end = at + token.length;
    if (start === at) return end;
    const name = this.text.slice(start, at);
    const section = token.slice(1, -1);
    const lower = name.toLowerCase();
    const italic = section === "3" && this.context.referencePrefixes.some((prefix) => lower.includes(prefix));
    this.flush(start, end);
    const { line, column } = this.scanner.locate(start);
    this.nodes.push({ kind: "reference", name, section, italic, line, column });
    return end;
  }

  private readPlainEmphasis(at: number): number | undefined {
    PLAIN_EMPHASIS.lastIndex = at;
    const match = !this.openers?.all.length && PLAIN_EMPHASIS.exec(this.text);
    if (!match) return undefined;
    this.flush(at, PLAIN_EMPHASIS.lastIndex);
    const { line, column } = this.scanner.locate(at);
    const width = match[1]?.length ?? 1;
    const text: Inline = { kind: "text", text: match[2] ?? "", line, column: column + width };
    this.nodes.push({ kind: width === 2 ? "strong" : "emphasis", children: [text], line, column });
    return this.pending;
  }

  private readEmphasis(at: number, single: "*" | "_"): number {
    const double = single === "*" ? "**" : "__";
    let start = at;
    while (
      single === "_" &&
      start > this.pending &&
      this.text[start - 1] === "_" &&
      this.text[start - 2] !== "\\"
    ) {
      start--;
    }
    const run = { start, end: this.endOfRun(at) };
    if (isQuoted(this.text, run)) return run.end;

    let rest = start;
    while (rest < run.end) {
      const opener = this.closable(run, run.end - rest, single, double);
      if (!opener) break;
      rest = this.flush(rest, rest + opener.mark.length);
      const kind = opener.mark === double ? "strong" : "emphasis";
      this.openers?.close(opener, (children) => ({ kind, children, ...opener.position }));
    }
    if (rest > start || !canOpen(this.text, run)) return run.end;
    if (run.end - start > 1) this.open(double, start);
    if (run.end - start !== 2) this.open(single, run.end - 1);
    return run.end;
  }

  /** The opener that the next `available` marks of a run close, if any. */
  private closable(run: Marks, available: number, single: Mark, double: Mark): Opener | undefined {
    const fits = (opener: Opener | undefined): Opener | undefined =>
      opener && canClose(this.text, opener, run, this.scanner.between(opener.end, run.start))
        ? opener
        : undefined;
    const strong = available >= 2 ? fits(this.openers?.innermost(double)) : undefined;
    const inner = this.openers?.innermost(single);
    const isStarred = !strong && single === "*" && inner && canCloseBeforeStar(this.text, inner, run);
    const emphasis = available !== 2 ? fits(inner) : isStarred ? inner : undefined;
    return strong && emphasis ? (strong.index > emphasis.index ? strong : emphasis) : (strong ?? emphasis);
  }

  private open(mark: Mark, start: number): number {
    const end = start + mark.length;
    if (!this.scanner.hasAhead(CLOSERS[mark], end)) {
      if (mark[0] === "*") this.noteLoose(mark, start);
      return end;
    }
    this.flush(start);
    this.openers ??= new Openers(this.nodes);
    this.openers.push({ mark, start, end, index: this.nodes.length, position: this.scanner.locate(start) });
    return this.flush(end);
  }
}

/** Parses a paragraph or a heading. `columnOf` gives the source column at which each of its rows starts. */
export function parseInline(
  text: string,
  line: number,
  columnOf: (row: number) => number,
  context: InlineContext,
): Inline[] {
  SPECIAL.lastIndex = 0;
  const first = SPECIAL.exec(text);
  if (!first) return [{ kind: "text", text, line, column: columnOf(0) }];
  return new InlineParser(text, new Scanner(text, line, columnOf), context).parse(first);
}

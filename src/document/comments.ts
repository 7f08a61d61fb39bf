/** `<!-- curldown-disable rule -->` or `<!-- curldown-disable-line rule -->`. */
export interface Silence {
  rules: string[];
  line: number;
  scope: "page" | "line";
  /** Where the comment stands, if not on `line`. */
  commentLine?: number;
}

/** Anything after ` -- ` is the author's reason. */
const SILENCE = /<!-- *curldown-disable(-line(?![\w-]))?([^<>]{0,500}?)(?: -- [^<>]{0,500}?)?-->/g;

/** The line with spaces in place of its code spans. */
export function outsideCode(line: string): string {
  return line.includes("`") ? line.replace(/`[^`]*`/g, (span) => " ".repeat(span.length)) : line;
}

/** The silencing comments in `text`, which stands on `line`. */
export function readSilences(text: string, line: number): Silence[] {
  return [...text.matchAll(SILENCE)].map(([, isForLine, names = ""]) => ({
    rules: names.split(/[, ]+/).filter(Boolean),
    line,
    scope: isForLine ? "line" : "page",
  }));
}

export function withoutSilences(text: string): string {
  return text.includes("<!--") ? text.replace(SILENCE, "") : text;
}

export function isOnlySilence(text: string): boolean {
  return text.startsWith("<!--") && withoutSilences(text).trim() === "";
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

/** The silencing comments in a file's first `count` lines, which the body's parser does not read. */
export function silencesAtTop(lines: readonly string[], count: number): Silence[] {
  return lines
    .slice(0, count)
    .flatMap((text, index) => (text.includes("<!--") ? readSilences(text, index + 1) : []));
}

/** How many lines of comment may stand between a silencing comment and its line. */
const MAX_STACKED = 20;

/**
 * The same in roff, where `text` follows `\"`. A comment for one line that has a line to itself is for the next,
 * since a comment at a line's end would leave a space there.
 */
export function readRoffSilence(text: string, line: number, lines: readonly string[]): Silence | undefined {
  if (!/^\s*curldown-disable(?:-line)?(?:\s|$)/.test(text)) return undefined;
  const [silence] = readSilences(`<!-- ${text.replace(/[<>]/g, "").replaceAll("\t", " ").trim()} -->`, line);
  if (silence?.scope !== "line") return silence;
  let target = line;
  while (target < line + MAX_STACKED && /^[.']?[ \t]*\\["#]/.test(lines[target - 1] ?? "")) target++;
  return { ...silence, line: target, commentLine: line };
}

/** `<!-- curldown-disable rule -->` or `<!-- curldown-disable-line rule -->`. */
export interface Silence {
  rules: string[];
  line: number;
  scope: "page" | "line";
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

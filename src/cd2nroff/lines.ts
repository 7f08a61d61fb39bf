export type LineKind = "item" | "outdent" | "section" | "fence" | "indented" | "blank" | "prose";

/** How the script takes a line that is outside any verbatim block. */
export function kindOfLine(line: string): LineKind {
  if (line.startsWith("#")) {
    if (line.startsWith("##")) return line[2] === " " ? "item" : "outdent";
    if (line[1] === " ") return "section";
  }
  if (line.startsWith("~~~")) return "fence";
  if (line.startsWith("    ")) return "indented";
  return /^[ \t]*$/.test(line) ? "blank" : "prose";
}

const BEFORE_OTHER_THAN_PROSE = /\n(?=#[# ]|~~~| {4}|[ \t]*(?:\n|$))/g;

/** Where the first line after `start` begins that `kindOfLine` does not take for prose. */
export function endOfParagraph(text: string, start: number): number {
  BEFORE_OTHER_THAN_PROSE.lastIndex = start;
  return BEFORE_OTHER_THAN_PROSE.test(text) ? BEFORE_OTHER_THAN_PROSE.lastIndex : text.length;
}

function dropQuotes(text: string, quote: RegExp): string {
  const first = text.search(quote);
  if (first < 0 || first === text.length - 1 || !quote.test(text.slice(-1))) return text;
  return text.slice(0, first) + text.slice(first + 1, -1);
}

export function sectionTitle(line: string): string {
  return dropQuotes(line.slice(2), /["']/);
}

export function itemRequest(line: string): string {
  const text = dropQuotes(line.slice(3), /["'`]/);
  return text.includes(" ") ? `.IP "${text}"` : `.IP ${text}`;
}

export function verbatimText(code: string): string {
  const text = code.includes("\\") ? code.replaceAll("\\", "\\\\") : code;
  return text.replace(/(?:^|\n)(?=[.'])/g, "$&\\&");
}

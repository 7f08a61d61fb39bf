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

function dropQuotes(text: string, quote: RegExp): string {
  const first = text.search(quote);
  if (first === text.length - 1 || !quote.test(text.slice(-1))) return text;
  return text.slice(0, first) + text.slice(first + 1, -1);
}

export function sectionTitle(line: string): string {
  return dropQuotes(line.slice(2), /["']/);
}

export function itemRequest(line: string): string {
  const text = dropQuotes(line.slice(3), /["'`]/);
  return text.includes(" ") ? `.IP "${text}"` : `.IP ${text}`;
}

export function verbatimLine(line: string): string {
  const text = line.includes("\\") ? line.replaceAll("\\", "\\\\") : line;
  return text[0] === "." || text[0] === "'" ? `\\&${text}` : text;
}

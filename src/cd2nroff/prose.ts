/**
 * What the script does to a line of prose. Its patterns would take quadratic time on a long line with no
 * closing mark, so each runs only up to the last place where it could match.
 */

function replaceUpTo(text: string, end: number, pattern: RegExp, replacement: string): string {
  return text.slice(0, end).replace(pattern, replacement) + text.slice(end);
}

function endOfLastItalics(text: string): number {
  let star = text.lastIndexOf("*");
  while (star > 0 && !/[\w)]/.test(text.charAt(star - 1))) star = text.lastIndexOf("*", star - 1);
  return star + 1;
}

/** Comments and stars: the steps that come before the check for angle brackets. */
export function applyEmphasis(line: string): string {
  let text = line;
  if (text.includes("<!--")) text = replaceUpTo(text, text.lastIndexOf("-->") + 3, /<!--.*?-->/gs, "");
  if (!text.includes("*")) return text;
  text = text.replace(/\*\*([^ \t\n\v\f\r].*?)\*\*/gs, "\\fB$1\\fP");
  return replaceUpTo(text, endOfLastItalics(text), /\*(\w.*?[\w)])\*/gs, "\\fI$1\\fP");
}

export function hasBareAngle(emphasised: string): boolean {
  return /[<>]/.test(emphasised) && /[^\\][<>]/.test(emphasised.replace(/`[^`]*`/g, ""));
}

function italiciseReference(word: string, prefixes: readonly string[]): string {
  const end = word.lastIndexOf("(3)");
  if (end < 0) return word;
  const name = word.slice(0, end).replace(/[A-Z]+/g, (letters) => letters.toLowerCase());
  const found = prefixes.map((prefix) => name.indexOf(prefix)).filter((index) => index >= 0);
  if (found.length === 0) return word;
  let start = Math.min(...found);
  if (start >= 3 && name.startsWith("lib", start - 3)) start -= 3;
  return `${word.slice(0, start)}\\fI${word.slice(start, end + 3)}\\fP${word.slice(end + 3)}`;
}

/** The remaining steps. `prefixes` are in lower case. */
export function finishProse(emphasised: string, prefixes: readonly string[]): string {
  let text = emphasised;
  if (text.includes("\\")) text = text.replace(/\\([<>])/g, "$1");
  if (text.includes("(3)")) {
    text = text
      .split(" ")
      .map((word) => italiciseReference(word, prefixes))
      .join(" ");
  }
  if (text.includes("`")) text = text.replace(/`([^`]*)`/g, "\\fI$1\\fP");
  if (text.includes("-")) text = text.replace(/([^\\])-/g, "$1\\-");
  if (text.includes("'")) text = text.replaceAll("'", "\\(aq");
  return text.replace(/^[ \t\v\f\r]*(?=")|^(?=\.)/, "$&\\&");
}

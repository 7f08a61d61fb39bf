/**
 * What the script does to prose. It works a line at a time, so no pattern here crosses a line end, and a whole
 * paragraph can go through each at once. Where a mark finds no closer, its pattern takes the rest of the line
 * unchanged: no later mark could find one either, and trying each would take quadratic time.
 */

const COMMENT = /<!--[^\n]*?-->|(<!--[^\n]*)/g;
const BOLD = /\*\*([^ \t\n\v\f\r][^\n]*?)\*\*/g;
const ITALICS = /\*(\w[^\n]*?[\w)])\*|\*\w[^\n]*/g;
const CODE_SPAN = /`([^`\n]*)`/g;
const WORD_TO_LAST_REFERENCE = /(?<![^ \n])[^ \n]*\(3\)/g;
const BEFORE_CONTROL_CHARACTER = /(?:^|\n)(?:[ \t\v\f\r]*(?=")|(?=\.))/g;

/** Comments and stars: the steps that come before the check for angle brackets. */
export function applyEmphasis(prose: string): string {
  const text = prose.includes("<!--") ? prose.replace(COMMENT, "$1") : prose;
  if (!text.includes("*")) return text;
  return text
    .replace(BOLD, "\\fB$1\\fP")
    .replace(ITALICS, (unclosed, words?: string) => (words ? `\\fI${words}\\fP` : unclosed));
}

export function hasBareAngle(emphasised: string): boolean {
  const hasAngle = emphasised.includes("<") || emphasised.includes(">");
  return hasAngle && /[^\\\n][<>]/.test(emphasised.replace(CODE_SPAN, ""));
}

/** Of ASCII letters only, as in the script. */
export function lowerCase(text: string): string {
  return /[^ -~]/.test(text)
    ? text.replace(/[A-Z]+/g, (letters) => letters.toLowerCase())
    : text.toLowerCase();
}

/** `word` ends in `(3)`. */
function italiciseReference(word: string, prefixes: readonly string[]): string {
  const name = lowerCase(word.slice(0, -"(3)".length));
  let start = name.length;
  for (const prefix of prefixes) {
    const index = name.indexOf(prefix);
    if (index >= 0 && index < start) start = index;
  }
  if (start === name.length) return word;
  if (start >= 3 && name.startsWith("lib", start - 3)) start -= 3;
  return `${word.slice(0, start)}\\fI${word.slice(start)}\\fP`;
}

/** The remaining steps. `prefixes` are in lower case. */
export function finishProse(emphasised: string, prefixes: readonly string[]): string {
  let text = emphasised;
  if (text.includes("\\")) text = text.replace(/\\([<>])/g, "$1");
  if (text.includes("(3)"))
    text = text.replace(WORD_TO_LAST_REFERENCE, (word) => italiciseReference(word, prefixes));
  if (text.includes("`")) text = text.replace(CODE_SPAN, "\\fI$1\\fP");
  if (text.includes("-")) text = text.replace(/([^\\\n])-/g, "$1\\-");
  if (text.includes("'")) text = text.replaceAll("'", "\\(aq");
  return text.replace(BEFORE_CONTROL_CHARACTER, "$&\\&");
}

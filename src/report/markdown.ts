/** Markdown in which users' text stays text. It reaches a comment through these functions, or diff-blocks.ts. */
import { backticksAround, codeSpan } from "../render/code-span.js";
import { escapeHtml } from "../render/html/escape.js";
import { oneLine, printable } from "../render/printable.js";

const ZERO_WIDTH_SPACE = "\u200b";
const MAX_INLINE_LENGTH = 600;
/** GitHub counts a fence as at most this long, so a run of as many backticks closes any fence. */
const MAX_FENCE_LENGTH = 255;
export const CUT_NOTE = "\n\n_Cut here for length._";

/** Never ends in half a character. */
function startOf(text: string, length: number): string {
  return text.slice(0, length).replace(/[\ud800-\udbff]$/, "");
}

function shortLine(text: string): string {
  const line = oneLine(startOf(text, MAX_INLINE_LENGTH));
  return text.length > MAX_INLINE_LENGTH ? `${line}…` : line;
}

export function code(text: string): string {
  return codeSpan(shortLine(text));
}

/** A backslash does not stop GitHub from linking a mention, an issue or an address; a zero-width space does. */
export function plain(text: string): string {
  return shortLine(text)
    .replace(/[@#]|GH(?=-\d)|www(?=\.)|:(?=\S)/gi, `$&${ZERO_WIDTH_SPACE}`)
    .replace(/[\\`*_[\]~$]/g, "\\$&")
    .replace(/[&<>]/g, escapeHtml);
}

/** A finding's message, whose backticks mark code. */
export function message(text: string): string {
  const parts = startOf(text, 4 * MAX_INLINE_LENGTH).split(/(?<!`)(`+)(?!`)(.+?)(?<!`)\1(?!`)/s);
  return parts
    .map((part, index) => (index % 3 === 0 ? plain(part) : index % 3 === 2 ? code(part.trim()) : ""))
    .join("");
}

/** Inside `<summary>`, where markdown is not read. */
export function htmlCode(text: string): string {
  return `<code>${escapeHtml(shortLine(text))}</code>`;
}

/** Undefined for a text that no fence can hold. */
function fenced(language: string, lines: readonly string[]): string | undefined {
  const marks = backticksAround(lines.join("\n"), 3);
  return marks.length > MAX_FENCE_LENGTH ? undefined : [marks + language, ...lines, marks].join("\n");
}

/** Undefined if GitHub would not write these very lines. */
export function suggestionBlock(lines: readonly string[]): string | undefined {
  return lines.some((line) => /[\0\r\n]/.test(line)) ? undefined : fenced("suggestion", lines);
}

export function codeBlock(language: string, text: string): string {
  return fenced(language, [printable(text)]) ?? `<pre>\n${escapeHtml(text)}\n</pre>`;
}

/** A code block of at most about `maxLength` characters. It says so when it is cut. */
export function fence(language: string, text: string, maxLength: number): string {
  const whole = text.trimEnd();
  if (whole.length <= maxLength) return codeBlock(language, whole);
  const end = whole.lastIndexOf("\n", maxLength);
  return codeBlock(language, startOf(whole, end > 0 ? end : maxLength)) + CUT_NOTE;
}

/** A command to copy. A file's name cannot add to it. */
export function command(words: string, path: string): string {
  const argument = path.startsWith("-") ? `./${path}` : path;
  return code(
    `${words} ${/^[\w./+@-]+$/.test(argument) ? argument : `'${argument.replaceAll("'", "'\\''")}'`}`,
  );
}

/** `summary` is HTML. */
export function details(summary: string, body: string): string {
  return `<details><summary>${summary}</summary>\n\n${body}\n\n</details>`;
}

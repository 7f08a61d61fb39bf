/** Markdown in which users' text stays text. It reaches a comment through these functions, or diff-blocks.ts. */
import { backticksAround, codeSpan } from "../render/code-span.js";
import { escapeHtml } from "../render/html/escape.js";
import { oneLine, printable } from "../render/printable.js";

const ZERO_WIDTH_SPACE = "\u200b";
const MAX_INLINE_LENGTH = 600;
export const CUT_NOTE = "\n\n_Cut here for length._";

function shortLine(text: string): string {
  const line = oneLine(text.slice(0, MAX_INLINE_LENGTH));
  return text.length > MAX_INLINE_LENGTH ? `${line}…` : line;
}

export function code(text: string): string {
  return codeSpan(shortLine(text));
}

/** A backslash does not stop GitHub from linking a mention, an issue or an address; a zero-width space does. */
export function plain(text: string): string {
  return shortLine(text)
    .replace(/[@#]|\bGH(?=-\d)|\bwww(?=\.)|:(?=\S)/gi, `$&${ZERO_WIDTH_SPACE}`)
    .replace(/[\\`*_[\]~$]/g, "\\$&")
    .replace(/[&<>]/g, escapeHtml);
}

/** A finding's message, whose backticks mark code. */
export function message(text: string): string {
  const parts = text.slice(0, 4 * MAX_INLINE_LENGTH).split(/(?<!`)(`+)(?!`)(.+?)(?<!`)\1(?!`)/s);
  return parts
    .map((part, index) => (index % 3 === 0 ? plain(part) : index % 3 === 2 ? code(part.trim()) : ""))
    .join("");
}

/** Inside `<summary>`, where markdown is not read. */
export function htmlCode(text: string): string {
  return `<code>${escapeHtml(shortLine(text))}</code>`;
}

/** `text` is kept exactly, as a suggestion needs. */
export function exactFence(language: string, text: string | undefined): string {
  const marks = backticksAround(text ?? "", 3);
  return `${marks}${language}\n${text === undefined ? "" : `${text}\n`}${marks}`;
}

/** A code block of at most about `maxLength` characters. It says so when it is cut. */
export function fence(language: string, text: string, maxLength: number): string {
  const whole = text.trimEnd();
  if (whole.length <= maxLength) return exactFence(language, printable(whole));
  const end = whole.lastIndexOf("\n", maxLength);
  const shown = exactFence(language, printable(whole.slice(0, end > 0 ? end : maxLength)));
  return shown + CUT_NOTE;
}

/** `summary` is HTML. */
export function details(summary: string, body: string): string {
  return `<details><summary>${summary}</summary>\n\n${body}\n\n</details>`;
}

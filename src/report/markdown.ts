/** Markdown in which users' text stays text. All of it reaches a comment through these functions. */
import { escapeHtml } from "../render/html/escape.js";
import { printable } from "../render/printable.js";

const JOINER = "\u200b";
const MAX_INLINE_LENGTH = 600;

function oneLine(text: string): string {
  const line = printable(text.slice(0, MAX_INLINE_LENGTH)).replace(/[\n\t]/g, " ");
  return text.length > MAX_INLINE_LENGTH ? `${line}…` : line;
}

function longestRun(text: string): number {
  return (text.match(/`+/g) ?? []).reduce((longest, run) => Math.max(longest, run.length), 0);
}

export function code(text: string): string {
  const line = oneLine(text) || " ";
  const marks = "`".repeat(longestRun(line) + 1);
  return marks.length > 1 ? `${marks} ${line} ${marks}` : `${marks}${line}${marks}`;
}

/** A backslash does not stop GitHub from linking a mention, an issue or an address; a zero-width space does. */
export function plain(text: string): string {
  return oneLine(text)
    .replace(/[@#]|\bGH(?=-\d)|\bwww(?=\.)|:(?=\S)/gi, `$&${JOINER}`)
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
  return `<code>${escapeHtml(oneLine(text))}</code>`;
}

export function tableRow(cells: readonly string[]): string {
  return `| ${cells.map((cell) => cell.replaceAll("\\|", `\\${JOINER}|`).replaceAll("|", "\\|")).join(" | ")} |`;
}

/** `text` is kept exactly, as a suggestion needs. */
export function exactFence(language: string, text: string | undefined): string {
  const marks = "`".repeat(Math.max(3, longestRun(text ?? "") + 1));
  return `${marks}${language}\n${text === undefined ? "" : `${text}\n`}${marks}`;
}

/** A code block of at most about `maxLength` characters. It says so when it is cut. */
export function fence(language: string, text: string, maxLength: number): string {
  const whole = text.trimEnd();
  if (whole.length <= maxLength) return exactFence(language, printable(whole));
  const end = whole.lastIndexOf("\n", maxLength);
  const shown = exactFence(language, printable(whole.slice(0, end > 0 ? end : maxLength)));
  return `${shown}\n\n_Cut here for length._`;
}

/** `summary` is HTML. */
export function details(summary: string, body: string, isOpen = false): string {
  return `<details${isOpen ? " open" : ""}><summary>${summary}</summary>\n\n${body}\n\n</details>`;
}

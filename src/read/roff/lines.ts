import { type Log, quoted } from "./log.js";

/** A line as roff reads it: continuation lines joined, and the comment taken off. */
export interface InputLine {
  line: number;
  text: string;
  comment: string | undefined;
}

/** `name` is a macro's or a request's, and `text` is then all that follows it. */
export type Statement = { line: number; text: string } & (
  | { kind: "text" | "comment" }
  | { kind: "request"; name: string }
);

/** Where a comment or a backslash at the line's end starts, or -1. */
function endOfContent(text: string): number {
  for (let at = text.indexOf("\\"); at >= 0; at = text.indexOf("\\", at + 2)) {
    const next = text[at + 1];
    if (next === undefined || next === '"' || next === "#") return at;
  }
  return -1;
}

/** As in `puts("a \"b\"")`, `a\"b` and `say \"b\"`, where a quote was meant. */
function isAccident(before: string, comment: string): boolean {
  if (!/^[^.']/.test(before)) return false;
  if (before.split('"').length % 2 === 0) return true;
  return /^\S/.test(comment) && (/.\w$/.test(before) || comment.includes('\\"'));
}

export function inputLines(lines: readonly string[], log: Log): InputLine[] {
  const found: InputLine[] = [];
  let continued: InputLine | undefined;
  for (const [index, raw] of lines.entries()) {
    const line = index + 1;
    const source = raw.replace(/[^\P{Cc}\t]/gu, "");
    if (source !== raw) log.error(line, "A control character is left out. Check the text around it.");
    const end = endOfContent(source);
    const text = end < 0 ? source : source.slice(0, end);
    const mark = end < 0 ? undefined : source.charAt(end + 1);
    const current = continued ?? { line, text: "", comment: undefined };
    if (!continued) found.push(current);
    current.text += text;
    if (mark) current.comment = (current.comment ?? "") + source.slice(end + 2);
    if (mark && isAccident(text, source.slice(end + 2))) {
      const remedy = "If a backslash was meant, write `\\e`.";
      log.error(line, `${quoted(source.slice(end))} is a comment to roff, and is not printed. ${remedy}`);
    }
    const isWholeLineComment = mark === "#" && /^[.']\s*$/.test(text);
    continued = mark === "" || (mark === "#" && !isWholeLineComment) ? current : undefined;
  }
  return found;
}

/** Formatters take `\.` for a dot before they look for a request, so it does not protect one. */
export function toStatement(text: string, line: number): Statement {
  const request = /^(?:[.']|\\\.)[ \t]*([^ \t\\]*)[ \t]*/.exec(text);
  if (!request) return { kind: "text", line, text };
  return { kind: "request", line, name: request[1] ?? "", text: text.slice(request[0].length) };
}

const ARGUMENT = /"((?:[^"\\]+|""|\\.?)*)"?|(?:[^ \\]+|\\.?)+/gs;

/** Inside quotes, `""` is a quote. Arguments are read twice, so `\\` comes out as the start of an escape. */
export function splitArguments(text: string): string[] {
  if (!/["\\]/.test(text)) return text.split(" ").filter(Boolean);
  return Array.from(text.matchAll(ARGUMENT), ([bare, inQuotes]) =>
    (inQuotes?.replaceAll('""', '"') ?? bare).replace(/\\[\\t]/g, (pair) => (pair === "\\t" ? "\t" : "\\")),
  );
}

import { type Log, quoted } from "./log.js";
import { joined, type Located, placeOf, replaced, sliced, startingAt } from "./origin.js";

/** A line as roff reads it: continuation lines joined, and the comment taken off. */
export interface InputLine extends Located {
  line: number;
  comment: string | undefined;
}

/** `name` is a macro's or a request's, and `text` is then all that follows it. */
export type Statement = Located & { line: number } & (
    | { kind: "text" | "comment" }
    | { kind: "request"; name: string }
  );

export type Request = Statement & { kind: "request" };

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
  let parts: Located[] = [];
  for (const [index, raw] of lines.entries()) {
    const line = index + 1;
    const source = raw.replace(/[^\P{Cc}\t]/gu, "");
    if (source !== raw) log.error(line, "A control character is left out. Check the text around it.");
    const end = endOfContent(source);
    const text = end < 0 ? source : source.slice(0, end);
    const mark = end < 0 ? undefined : source.charAt(end + 1);
    const origin = startingAt(placeOf(line, 1));
    const current = continued ?? { line, text, origin, comment: undefined };
    if (!continued) found.push(current);
    parts.push({ text, origin });
    if (mark) current.comment = (current.comment ?? "") + source.slice(end + 2);
    if (mark && isAccident(text, source.slice(end + 2))) {
      const remedy = "If a backslash was meant, write `\\e`.";
      log.error(line, `${quoted(source.slice(end))} is a comment to roff, and is not printed. ${remedy}`);
      const message = `${quoted(source.slice(end))} is not printed, because \`\\${mark}\` starts a comment. Write \`\\e\` for a backslash${mark === '"' ? ", and a quote without one" : ""}.`;
      log.slip({ kind: "lost-text", line, column: end + 1, message });
    }
    const isWholeLineComment = mark === "#" && /^[.']\s*$/.test(text);
    continued = mark === "" || (mark === "#" && !isWholeLineComment) ? current : undefined;
    if (continued && line < lines.length) continue;
    if (parts.length > 1) Object.assign(current, joined(parts));
    parts = [];
  }
  return found;
}

/** Formatters take `\.` for a dot before they look for a request, so it does not protect one. */
export function toStatement(source: Located, line: number): Statement {
  const { text, origin } = source;
  const request = /^(?:[.']|\\\.)[ \t]*([^ \t\\]*)[ \t]*/.exec(text);
  if (!request) return { kind: "text", line, text, origin };
  return { kind: "request", line, name: request[1] ?? "", ...sliced(source, request[0].length) };
}

const ARGUMENT = /"((?:[^"\\]+|""|\\.?)*)"?|(?:[^ \\]+|\\.?)+/gs;

/** Inside quotes, `""` is a quote. Arguments are read twice, so `\\` comes out as the start of an escape. */
export function splitArguments(source: Located): Located[] {
  return Array.from(source.text.matchAll(ARGUMENT), ({ 0: bare, 1: inQuotes, index }) => {
    const start = inQuotes === undefined ? index : index + 1;
    const word = sliced(source, start, start + (inQuotes ?? bare).length);
    if (!/["\\]/.test(word.text)) return word;
    const pairs = inQuotes === undefined ? /\\[\\t]/g : /\\[\\t]|""/g;
    return replaced(word, pairs, ([pair]) => (pair === "\\t" ? "\t" : pair[0]));
  });
}

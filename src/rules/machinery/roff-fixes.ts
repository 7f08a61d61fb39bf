import type { ParsedPage } from "../../document/page.js";
import type { PrintedText } from "../../document/printed-text.js";
import type { Position } from "../../document/tree.js";
import type { Fix } from "../rule.js";

/** Each suggestion holds a copy of its line. */
const MAX_LINE = 4000;
/** These print their arguments with spaces between, so a space in an argument needs no quotes. */
const SPACING_MACRO = /^[.'][ \t]*(?:[BI]|S[BHMS])[ \t]/;
const ARGUMENT = /"(?:[^"\\]|""|\\.)*"?|(?:[^ \\]|\\.)+/g;

/** Puts text into a macro's line, if its arguments stay as they are parted now. */
function inArguments(line: string, start: number, end: number, text: string): string | undefined {
  const holder = [...line.matchAll(ARGUMENT)].find(
    ({ 0: word, index }) => index > 0 && index <= start && end <= index + word.length,
  );
  const [before, after] = [line.slice(0, start), line.slice(end)];
  if (holder?.[0].startsWith('"')) return before + text + after;
  if (SPACING_MACRO.test(line)) {
    // Several spaces between arguments print as one, and a quote beside them would start or stop being a mark.
    if (/[ "] | "/.test(line.slice(start - 1, end + 1))) return undefined;
    const whole = before + text + after;
    return whole.replace(SPACING_MACRO, "").trim() === "" ? undefined : whole;
  }
  if (!holder || holder[0].includes('"')) return undefined;
  const wordEnd = holder.index + holder[0].length;
  const word = line.slice(holder.index, start) + text + line.slice(end, wordEnd);
  return line.slice(0, holder.index) + (/^$| /.test(word) ? `"${word}"` : word) + line.slice(wordEnd);
}

/** The source line with `to` in place of `from`. Undefined unless `from` stands at that position as plain text. */
function withText(source: string, column: number, from: string, to: string): string | undefined {
  const [start, end] = [column - 1, column - 1 + from.length];
  if (source.length > MAX_LINE || /[\\\n]/.test(from) || to.includes("\n")) return undefined;
  if (start > source.length || !source.startsWith(from, start)) return undefined;
  // An insertion may fall inside an escape.
  if (/\\(?:[f*]?(?:\(.?|\[[^\]]*)?)$/.test(source.slice(0, start).replaceAll("\\\\", ""))) return undefined;
  const text = to.replaceAll("\\", "\\e");
  if (/^[.']/.test(source))
    return from.includes('"') ? undefined : inArguments(source, start, end, text.replaceAll('"', "\\(dq"));
  return (source.slice(0, start) + text + source.slice(end)).replace(/^[.']/, "\\&$&");
}

/** Suggests plain text in place of plain text in a roff page, with the quotes and escapes that its line needs. */
export function replaceInRoff(page: ParsedPage, at: Position, from: string, to: string): Fix | undefined {
  const text = withText(page.lines[at.line - 1] ?? "", at.column, from, to);
  if (text === undefined) return undefined;
  // An empty line would print as one.
  const lines = text.trim() === "" ? [] : [text];
  return { edits: [{ line: at.line, endLine: at.line, lines }], isSafe: false };
}

/** The same for a stretch of printed text. What stays the same at its ends may hold fonts and escapes. */
export function replacePrinted(
  page: ParsedPage,
  printed: PrintedText,
  start: number,
  end: number,
  replacement: string,
): Fix | undefined {
  let [at, from, to] = [start, printed.text.slice(start, end), replacement];
  const attempt = (): Fix | undefined => {
    if (from !== "") return replaceInRoff(page, printed.positionAt(at), from, to);
    // New text joins the character before it or, at a line's start, the one after it.
    const [before, after] = [printed.text.charAt(at - 1), printed.text.charAt(at)];
    return (
      (before ? replaceInRoff(page, printed.positionAt(at - 1), before, before + to) : undefined) ??
      (after ? replaceInRoff(page, printed.positionAt(at), after, to + after) : undefined)
    );
  };
  const whole = attempt();
  if (whole || from.length > MAX_LINE) return whole;
  while (from !== "" && from[0] === to[0]) [at, from, to] = [at + 1, from.slice(1), to.slice(1)];
  while (from !== "" && from.at(-1) === to.at(-1)) [from, to] = [from.slice(0, -1), to.slice(0, -1)];
  return attempt();
}

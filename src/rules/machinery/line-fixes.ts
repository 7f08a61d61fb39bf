import type { Entry, FieldName } from "../../document/header.js";
import type { ParsedPage } from "../../document/page.js";
import type { Position, Span } from "../../document/tree.js";
import type { Fix } from "../rule.js";

export function lineOf(page: ParsedPage, line: number): string {
  return page.lines[line - 1] ?? "";
}

export function replaceLines({ line, endLine }: Span, lines: string[], isSafe: boolean): Fix {
  return { edits: [{ line, endLine, lines }], isSafe };
}

export function replaceLine(line: number, text: string, isSafe: boolean): Fix {
  return replaceLines({ line, endLine: line }, [text], isSafe);
}

/** Replaces the first `from` at or after a position. Undefined when the source spells it otherwise. */
export function replaceText(
  page: ParsedPage,
  at: Position,
  from: string,
  to: string,
  isSafe: boolean,
): Fix | undefined {
  const text = lineOf(page, at.line);
  const start = text.indexOf(from, at.column - 1);
  return start < 0
    ? undefined
    : replaceLine(at.line, text.slice(0, start) + to + text.slice(start + from.length), isSafe);
}

/** One value of a header field, and where it stands. */
export interface FieldValue extends Position {
  text: string;
  entry: Entry;
}

export function fieldValues(page: ParsedPage, field: FieldName): FieldValue[] {
  const values: FieldValue[] = [];
  for (const entry of page.header.byField[field] ?? []) {
    const line = lineOf(page, entry.line);
    let from = entry.kind === "key" ? line.indexOf(":") : 0;
    for (const text of entry.values) {
      const start = line.indexOf(text, from);
      if (start >= 0) from = start + text.length;
      values.push({ text, entry, line: entry.line, column: Math.max(start, 0) + 1 });
    }
  }
  return values;
}

/** Deletes a list item that has its line to itself. */
export function removeItem(page: ParsedPage, { entry }: FieldValue, isSafe: boolean): Fix | undefined {
  const isAlone =
    entry.kind === "item" && entry.values.length === 1 && !lineOf(page, entry.line).includes("#");
  return isAlone ? replaceLines(entry, [], isSafe) : undefined;
}

import { encodeLike } from "./mixed-encoding.js";
import { asBuffer, decode, decodeUtf16 } from "./source.js";
import type { Span } from "./tree.js";

/** Puts `lines` in place of the source lines `line` to `endLine`. */
export interface Edit extends Span {
  lines: string[];
  dropsByteOrderMark?: boolean;
}

/** Applies edits that do not overlap. Every other byte stays, and new lines are saved as the old ones were. */
export function applyEdits(bytes: Uint8Array, edits: readonly Edit[]): Uint8Array {
  const source = decode(bytes);
  const isWide = source.encoding !== "utf-8";
  const units = isWide ? decodeUtf16(bytes, source.encoding) : asBuffer(bytes).toString("latin1");
  const mark = source.hasByteOrderMark ? units.slice(0, isWide ? 1 : 3) : "";
  const lines = units.slice(mark.length).split(source.hasBareReturns ? /(?<=\r)/ : /(?<=\n)/);
  const endOf = (line: string | undefined): string => /\r?\n$|\r$/.exec(line?.slice(-2) ?? "")?.[0] ?? "";

  for (const edit of edits) {
    const replaced = lines.slice(edit.line - 1, edit.endLine).join("");
    const lineEnd = endOf(lines[edit.line - 1]) || endOf(lines[0]) || "\n";
    const lastEnd = edit.lines.length > 0 ? endOf(lines[edit.endLine - 1]) : "";
    const text = edit.lines.join(lineEnd);
    lines.fill("", edit.line - 1, edit.endLine);
    lines[edit.line - 1] = (isWide ? text : encodeLike(text, replaced)) + lastEnd;
  }

  const edited = Buffer.from(
    (edits.some((edit) => edit.dropsByteOrderMark) ? "" : mark) + lines.join(""),
    isWide ? "utf16le" : "latin1",
  );
  return source.encoding === "utf-16be" ? edited.swap16() : edited;
}

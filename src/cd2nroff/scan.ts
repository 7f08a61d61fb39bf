import type { Page } from "../curldown/page.js";
import { kindOfLine, type LineKind } from "./lines.js";

export interface ScriptLine {
  text: string;
  line: number;
  kind: LineKind;
}

/** The body's lines that match `filter`, among those that the script does not copy verbatim. */
export function scriptLines({ source, header }: Page, filter: RegExp): ScriptLine[] {
  const found: ScriptLine[] = [];
  let open: LineKind | undefined;
  for (let line = header.endLine + 1; line <= source.lines.length; line++) {
    const text = source.lines[line - 1] ?? "";
    if (open === "fence") {
      if (text.startsWith("~~~")) open = undefined;
    } else if (open !== "indented" || !text.startsWith("    ")) {
      open = kindOfLine(text);
      if (filter.test(text)) found.push({ text, line, kind: open });
    }
  }
  return found;
}

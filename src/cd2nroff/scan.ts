import { rememberLast } from "../base/last-result-cache.js";
import type { ParsedPage } from "../document/page.js";
import { kindOfLine, type LineKind } from "./lines.js";

export interface ScriptLine {
  text: string;
  line: number;
  kind: LineKind;
}

/** The script gets every line right that has none of these. */
const NOTABLE = /[\\*`<>\t\x80-\uffff]| {2}|--|\]\(|_(?:\b|(?<!\w_))|^-|^#.*["'-]/;

const notableLines = rememberLast(({ lines, header }: ParsedPage): ScriptLine[] => {
  const found: ScriptLine[] = [];
  for (let index = header.endLine; index < lines.length; index++) {
    const text = lines[index] ?? "";
    if (text === "") continue;
    if (NOTABLE.test(text)) found.push({ text, line: index + 1, kind: kindOfLine(text) });
    if (text[0] === " " && text.startsWith("    ")) while (lines[index + 1]?.startsWith("    ")) index++;
    if (text[0] !== "~" || !text.startsWith("~~~")) continue;
    do index++;
    while (index < lines.length && !lines[index]?.startsWith("~~~"));
  }
  return found;
});

/** The body's lines that match `filter`, among those that the script could get wrong. */
export function scriptLines(page: ParsedPage, filter: RegExp): ScriptLine[] {
  return notableLines(page).filter(({ text }) => filter.test(text));
}

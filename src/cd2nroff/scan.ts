import type { Page } from "../curldown/page.js";
import { kindOfLine, type LineKind } from "./lines.js";

export interface ScriptLine {
  text: string;
  line: number;
  kind: LineKind;
}

/** The script gets every line right that has none of these. */
const NOTABLE = /[\\*`<>\t\x80-\uffff]| {2}|--|\]\(|_(?:\b|(?<!\w_))|^-|^#.*["'-]/;

const cache = new WeakMap<Page, ScriptLine[]>();

function notableLines({ source: { lines }, header }: Page): ScriptLine[] {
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
}

/** The body's lines that match `filter`, among those that the script could get wrong. */
export function scriptLines(page: Page, filter: RegExp): ScriptLine[] {
  const lines = cache.get(page) ?? notableLines(page);
  cache.set(page, lines);
  return lines.filter(({ text }) => filter.test(text));
}

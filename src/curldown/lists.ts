/** Where lists and their items start and end. */

export interface Marker {
  indent: number;
  /** `1.` and so on, or "" for a bullet. */
  number: string;
  /** The offset of the item's text. */
  width: number;
}

const MARKER = /^( *)(?:[-*]|(\d{1,9}\.))[ \t]+(?=\S)/;
const RULE = /^[-* ]+$/;

export function isBlank(line: string): boolean {
  return line === "" || (line.charCodeAt(0) <= 32 && /^[ \t]*$/.test(line));
}

export function indentOf(line: string): number {
  let indent = 0;
  while (line.charCodeAt(indent) === 32) indent++;
  return indent;
}

export function readMarker(line: string): Marker | undefined {
  const match = MARKER.exec(line);
  if (!match || RULE.test(line)) return undefined;
  return { indent: match[1]?.length ?? 0, number: match[2] ?? "", width: match[0].length };
}

/** How far to look for a second item. */
const LOOK_AHEAD = 20;

/** In mid-paragraph, a marker may be just a dash or a year that wrapping put first on its line. */
export function interruptsParagraph(
  lines: readonly string[],
  index: number,
  marker: Marker,
  isNested: boolean,
): boolean {
  if (marker.number !== "" && marker.number !== "1.") return false;
  if (isNested || marker.indent > 0 || /[:.]$/.test(lines[index - 1]?.trimEnd() ?? "")) return true;
  const ahead = lines.slice(index + 1, index + LOOK_AHEAD);
  const blank = ahead.findIndex(isBlank);
  const candidates = blank < 0 ? ahead : ahead.slice(0, marker.number ? blank + 2 : blank);
  return candidates.some((line) => readMarker(line)?.number === (marker.number && "2."));
}

/** Whether a marker at the list's own level starts its next item, given the line before it. */
function startsNextItem(marker: Marker, previous: Marker, lineBefore: string): boolean {
  if (marker.number === "" || isBlank(lineBefore)) return true;
  const number = Number.parseInt(marker.number, 10);
  return number === 1 || number === Number.parseInt(previous.number, 10) + 1;
}

/** The lines of the item that starts at `start`, less its marker and indent. */
export function itemLines(lines: readonly string[], start: number, marker: Marker): string[] {
  const content = [lines[start]?.slice(marker.width) ?? ""];
  let kept = 1;
  let inFence = false;
  for (let index = start + 1; index < lines.length; index++) {
    const line = lines[index] ?? "";
    const lineBefore = lines[index - 1] ?? "";
    const indent = indentOf(line);
    const isFence = /^ *(?:~~~|```)/.test(line);
    if (!isBlank(line) && indent < marker.indent + 2 && !inFence) {
      const next = readMarker(line);
      if (isBlank(lineBefore) || isFence || /^##|^# /.test(line)) break;
      if (next && startsNextItem(next, marker, lineBefore)) break;
    }
    if (isFence) inFence = !inFence;
    // Four spaces from the marker start a verbatim block, as they do outside lists.
    const isCode = indent > marker.width && indent >= marker.indent + 4 && indent < marker.width + 4;
    const keepsIndent = isCode && !isFence && !inFence && !readMarker(line);
    content.push(line.slice(keepsIndent ? marker.indent : Math.min(indent, marker.width)));
    if (!isBlank(line)) kept = content.length;
  }
  return content.slice(0, kept);
}

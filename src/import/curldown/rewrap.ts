import { spanText, textOf } from "../../read/roff/outline.js";
import { append, type Span, type TextLine } from "./lines.js";

const WIDTH = 80;
const MARKS_WIDTH: Record<Span["font"], number> = { R: 0, escaped: 1, I: 2, C: 2, B: 4, BI: 6 };
/** Formatters put a wider space after a sentence that ends its line. */
const SENTENCE_END = /[.!?]["')\]]{0,4}\s{0,4}$/;
/** First on a line, these would need a backslash. */
const LIKE_A_MARKER = /^(?:[-+*:~=|#]+|\d+[.)])$/;

/** What stays on one line: a word, or several in one font. */
type Unit = Pick<TextLine, "line" | "endLine" | "spans">;

function unitsOf({ line, endLine, spans }: TextLine): Unit[] {
  const units: Unit[] = [];
  let unit: Unit | undefined;
  for (const span of spans) {
    const isWhole = span.url !== undefined || (span.font !== "R" && span.text.length < WIDTH / 2);
    for (const text of isWhole ? [span.text] : span.text.split(/(\s+)/)) {
      if (/^\s+$/.test(text) && span.url === undefined) unit = undefined;
      else if (text !== "" || span.url !== undefined) {
        if (!unit) {
          unit = { line, endLine, spans: [] };
          units.push(unit);
        }
        append(unit.spans, { ...span, text });
      }
    }
  }
  return units;
}

function widthOf({ spans }: Unit): number {
  return spans.reduce((sum, span) => sum + spanText(span).length + MARKS_WIDTH[span.font], 0);
}

/** A font macro takes a line to itself, and leaves a paragraph in shreds. */
export function isShredded(lines: readonly TextLine[]): boolean {
  return (
    lines.length > 1 &&
    lines.some(
      (line) =>
        textOf(line).length < WIDTH * 0.6 &&
        line.spans.slice(0, 2).some(({ font, url }) => font !== "R" || url),
    )
  );
}

/** Fills the lines of a paragraph again. A sentence that started a line still does. */
export function rewrapped(lines: readonly TextLine[]): TextLine[] {
  const filled: TextLine[] = [];
  let used = 0;
  let endsSentence = false;
  for (const line of lines) {
    for (const [index, unit] of unitsOf(line).entries()) {
      const [last, width] = [filled.at(-1), widthOf(unit)];
      const isAfterBreak = index === 0 && line.isAfterBreak;
      const isFull = used + 1 + width > WIDTH && !LIKE_A_MARKER.test(textOf(unit));
      if (!last || isFull || isAfterBreak || (index === 0 && endsSentence)) {
        filled.push({ ...unit, isAfterBreak });
        used = width;
        continue;
      }
      for (const span of [{ text: " ", font: "R" } as const, ...unit.spans]) append(last.spans, span);
      last.endLine = unit.endLine;
      used += 1 + width;
    }
    endsSentence = SENTENCE_END.test(textOf(line).slice(-10));
  }
  return filled;
}

/** Inline content as the markdown writer works on it: lines of text in fonts, with no nesting. */
import type { Inline } from "../../document/tree.js";
import { textOf } from "../../read/roff/outline.js";

/** Roman, italic, bold, both, constant width; and roman that must be escaped to stay so. */
export type Font = "R" | "I" | "B" | "BI" | "C" | "escaped";

export interface Span {
  text: string;
  font: Font;
  /** Printed after the text, in angle brackets. */
  url?: string | undefined;
}

export interface TextLine {
  /** The lines of the source that it comes from. */
  line: number;
  endLine: number;
  spans: Span[];
  /** It starts a new line for the reader too. */
  isAfterBreak?: boolean | undefined;
}

export function append(spans: Span[], span: Span): void {
  const last = spans.at(-1);
  if (last?.font === span.font && last.url === undefined && span.url === undefined) last.text += span.text;
  else if (span.text !== "" || span.url !== undefined) spans.push({ ...span });
}

function within(outer: Font, inner: "B" | "I"): Font {
  return outer === "R" || outer === inner ? inner : "BI";
}

class LineCollector {
  readonly lines: TextLine[] = [];
  private current: TextLine | undefined;
  private isAfterBreak = false;

  collect(nodes: readonly Inline[], font: Font): this {
    for (const node of nodes) {
      if (node.kind === "emphasis" || node.kind === "strong")
        this.collect(node.children, within(font, node.kind === "strong" ? "B" : "I"));
      else if (node.kind === "break") [this.current, this.isAfterBreak] = [undefined, true];
      else if (node.kind === "link") {
        const text = linesOf(node.children).map(textOf).join(" ");
        this.add({ text, font: "R", url: node.url }, node.line);
      } else if (node.kind === "reference") {
        this.add({ text: node.name, font: node.nameFont ? within(font, node.nameFont) : font }, node.line);
        this.add({ text: `(${node.section})`, font }, node.line);
      } else if ("text" in node) {
        for (const [index, text] of node.text.split("\n").entries()) {
          if (index > 0) this.current = undefined;
          if (text !== "") this.add({ text, font: node.kind === "code" ? "C" : font }, node.line + index);
        }
      }
    }
    return this;
  }

  private add(span: Span, line: number): void {
    if (!this.current) {
      this.current = { line, endLine: line, spans: [], isAfterBreak: this.isAfterBreak };
      this.isAfterBreak = false;
      this.lines.push(this.current);
    }
    this.current.endLine = Math.max(this.current.endLine, line);
    append(this.current.spans, span);
  }
}

/** Broken where the source broke them. */
export function linesOf(content: readonly Inline[]): TextLine[] {
  return new LineCollector().collect(content, "R").lines;
}

/** For a heading, a tag or a cell, which markdown keeps to one line. */
export function oneLineOf(content: readonly Inline[], line: number): TextLine {
  const lines = linesOf(content);
  const spans: Span[] = [];
  for (const [index, each] of lines.entries()) {
    if (index > 0) append(spans, { text: " ", font: "R" });
    for (const span of each.spans) append(spans, span);
  }
  return { line, endLine: lines.at(-1)?.endLine ?? line, spans };
}

export function inFont(line: TextLine, font: Font): TextLine {
  return { ...line, spans: [{ text: textOf(line), font }] };
}

export function touches({ line, endLine }: TextLine, lines: ReadonlySet<number>): boolean {
  for (let at = line; lines.size > 0 && at <= endLine; at++) if (lines.has(at)) return true;
  return false;
}

/** A review for a terminal. Changed words are in colour or, without colour, marked `[-old-]` and `{+new+}`. */
import { oneLine, printable } from "../render/printable.js";
import { renderText } from "../render/text.js";
import { widthOf } from "../render/width.js";
import { ANY_DATE } from "../review/changed-pages.js";
import { newFindings } from "../review/review.js";
import { type Alike, itemsOf, ownNameOf } from "./causes.js";
import { worstFirst } from "./count.js";
import { coverageText } from "./coverage.js";
import { isSetApart } from "./diff-blocks.js";
import type { Entry } from "./entries.js";
import { entriesOf, olderNote, type Reportable, styleNote, verdictText } from "./outline.js";
import { effectOf, factLines, newPageOf } from "./page-entry.js";
import { pageName } from "./page-facts.js";
import type { SectionChange } from "./reader-diff.js";
import { findingLine, paint } from "./terminal.js";
import type { DiffLine, MarkedWord } from "./word-diff.js";

export interface TextOptions {
  isColoured: boolean;
  /** The terminal's, in columns. */
  width?: number | undefined;
}

const MIN_WIDTH = 40;
const MAX_WIDTH = 100;
const SIGNS = { added: "+", removed: "-", edited: " " };
const COLOURS = { added: "green", removed: "red" } as const;
const BRACKETS = { added: ["{+", "+}"], removed: ["[-", "-]"] } as const;

class Writer {
  private readonly width: number;
  private readonly isColoured: boolean;

  constructor({ isColoured, width }: TextOptions) {
    this.isColoured = isColoured;
    this.width = Math.min(MAX_WIDTH, Math.max(MIN_WIDTH, width || 80));
  }

  styled(style: Parameters<typeof paint>[0], text: string): string {
    return this.isColoured && text ? paint(style, text) : text;
  }

  paragraph(text: string, indent = ""): string {
    const words = (oneLine(text).match(/\S+/g) ?? []).map(
      (word): MarkedWord => ({ text: word, isAttached: false, change: "same" }),
    );
    return this.fill(words, indent, true).join("\n");
  }

  item(item: Alike): string {
    const others = item.slice(1).map((finding) => {
      const name = ownNameOf(finding, item);
      return `${finding.file}:${finding.line}${name && ` (${name})`}`;
    });
    const also = others.length > 0 ? `\n${this.paragraph(`Also at ${others.join(", ")}`, "  ")}` : "";
    return findingLine(item[0], this.isColoured) + also;
  }

  entry(entry: Entry): string {
    const names = this.paragraph(
      `${entry.changes.map(pageName).join(", ")} ${effectOf(entry, true, oneLine)}`,
    );
    const page = newPageOf(entry);
    const preview = page && printable(renderText(page, { date: ANY_DATE, width: this.width - 2 }));
    return [
      this.styled("bold", names),
      ...factLines(entry, oneLine).map((line) => this.paragraph(line, "  ")),
      ...(preview ? ["", preview.trimEnd().replace(/^(?=.)/gm, "  ")] : []),
      ...entry.sections.flatMap((section) => ["", ...this.section(section)]),
      ...(entry.isCut ? ["", "  Cut here for length."] : []),
    ].join("\n");
  }

  private section({ section, hunks }: SectionChange): string[] {
    const rows = hunks.flatMap((hunk, hunkIndex) =>
      hunk.flatMap((line, index) => [
        ...(isSetApart(hunk, index, hunkIndex) ? [""] : []),
        ...this.line(line),
      ]),
    );
    return [`  ${this.styled("cyan", oneLine(section))}`, ...rows];
  }

  private line({ status, isCode, words, notes }: DiffLine): string[] {
    // A whole line has its sign, and so needs no brackets.
    const marked = status === "edited" && !this.isColoured ? withBrackets(words) : words;
    const sign = status === "edited" ? SIGNS.edited : this.styled(COLOURS[status], SIGNS[status]);
    const rows = this.fill(marked, `  ${sign} `, !isCode, status === "edited");
    return notes.length > 0 ? [...rows, `    ${this.styled("dim", `(${notes.join("; ")})`)}`] : rows;
  }

  private fill(words: readonly MarkedWord[], start: string, wraps: boolean, isEdited = false): string[] {
    const rows: string[] = [];
    let used = 0;
    for (const { text: raw, isAttached, change } of words) {
      const text = printable(raw);
      const width = widthOf(text);
      const isFirst = rows.length === 0 || (wraps && !isAttached && used + 1 + width > this.width - 4);
      if (isFirst) rows.push(start);
      const gap = isFirst || isAttached ? "" : " ";
      used = (isFirst ? 0 : used) + gap.length + width;
      // Red and green look alike to many readers.
      const line = change === "added" ? "underline" : "strikethrough";
      const shown =
        change === "same" ? text : this.styled(COLOURS[change], isEdited ? this.styled(line, text) : text);
      rows[rows.length - 1] += gap + shown;
    }
    return rows.length > 0 ? rows.map((row) => row.trimEnd()) : [start.trimEnd()];
  }
}

function withBrackets(words: readonly MarkedWord[]): MarkedWord[] {
  return words.map((word, index) => {
    if (word.change === "same") return word;
    const [open, close] = BRACKETS[word.change];
    const isEdge = (offset: number): boolean => words[index + offset]?.change !== word.change;
    return { ...word, text: `${isEdge(-1) ? open : ""}${word.text}${isEdge(1) ? close : ""}` };
  });
}

export function reviewText(review: Reportable, options: TextOptions): string {
  const writer = new Writer(options);
  const { changes, coverage } = review;
  const fresh = newFindings(review.findings);
  const parts = [
    writer.styled("bold", verdictText(review)),
    itemsOf(worstFirst(fresh))
      .map((item) => writer.item(item))
      .join("\n"),
    writer.paragraph(styleNote(changes, fresh)),
    ...entriesOf(changes, fresh).map((entry) => writer.entry(entry)),
    writer.paragraph(coverage ? coverageText(coverage) : ""),
    writer.paragraph(olderNote(review, false)),
  ];
  return parts.filter(Boolean).join("\n\n");
}

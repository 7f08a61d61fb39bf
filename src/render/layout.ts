import { splitReference } from "../document/references.js";
import { type Font, plainText, type Run, toRuns } from "../document/runs.js";
import type { Alignment, Block, Definitions, Document, List, Verbatim } from "../document/tree.js";
import { COLUMN_GAP, type Column, planColumns } from "./table-columns.js";

/** A piece of a page as `man` places it, before it is wrapped to any width. */
export interface Passage {
  /** A label hangs to the left of the text that follows it. */
  kind: "heading" | "label" | "text" | "verbatim" | "row" | "rule";
  indent: number;
  /** An empty line comes before it. */
  spaced: boolean;
  /** Of a table's row, its cells' text with ` | ` between. */
  runs: Pick<Run, "text" | "font" | "isBreak">[];
  /** Absent for a table that is too wide to set in columns. */
  cells?: (Column & { alignment: Alignment; runs: Passage["runs"] })[];
}

export const INDENT = 7;
const SUBSECTION_INDENT = 3;
/** Every line of a table is padded to its columns, so without a bound a small table could make a huge page. */
const WIDEST_TABLE = 200;

export const QUOTE_INDENT = 4;
export const RULE = "—".repeat(8);

export function markerWidth(list: List | Definitions): number {
  if (list.kind === "definitions") return INDENT;
  return list.items.reduce((widest, item) => Math.max(widest, item.number ? item.number.length + 2 : 2), 0);
}

function verbatimRuns({ lines, styled }: Verbatim): Passage["runs"] {
  if (!styled) return [{ text: lines.join("\n"), font: "R" }];
  return styled.flatMap((line, index): Passage["runs"] =>
    index === 0 ? toRuns(line) : [{ text: "\n", font: "R" }, ...toRuns(line)],
  );
}

function lay(blocks: readonly Block[], margin: number, passages: Passage[], startsSpaced = false): void {
  let indent = margin;
  let spaced = startsSpaced;
  let flowing: Passage | undefined;
  const add = (kind: Passage["kind"], at: number, runs: Passage["runs"]): Passage => {
    const passage = { kind, indent: at, spaced, runs };
    passages.push(passage);
    [spaced, flowing] = [false, undefined];
    return passage;
  };
  const label = (text: string, font: Font = "R"): Passage["runs"] => [{ text, font }];

  for (const block of blocks) {
    if (block.kind !== "paragraph" && block.kind !== "verbatim") spaced = true;
    switch (block.kind) {
      case "section":
        add("heading", 0, label(plainText(block.content), "B"));
        indent = margin;
        break;
      case "item":
        add("label", margin, block.styled ? toRuns(block.content) : label(plainText(block.content)));
        indent = margin + INDENT;
        break;
      case "outdent":
        indent = margin;
        break;
      case "subheading":
        if (block.styled && margin === INDENT) add("heading", SUBSECTION_INDENT, toRuns(block.content));
        else add("text", indent, toRuns(block.content, block.styled ? "R" : "B"));
        break;
      case "verbatim":
        add("verbatim", indent, verbatimRuns(block));
        break;
      case "rule":
        add("rule", indent, label(RULE));
        spaced = true;
        break;
      case "quote":
        lay(block.blocks, indent + QUOTE_INDENT, passages, true);
        break;
      case "table": {
        const columns = planColumns(block);
        const fits = columns.reduce((sum, { width }) => sum + width + COLUMN_GAP, 0) <= WIDEST_TABLE;
        for (const [index, row] of block.rows.entries()) {
          const cells = row.map(({ content }, column) => ({
            ...(columns[column] as Column),
            alignment: block.alignments[column] ?? "left",
            runs: toRuns(content, index === 0 && !block.headless ? "B" : "R"),
          }));
          const passage = add(
            "row",
            indent,
            cells.flatMap(({ runs }, column) => [...label(column > 0 ? " | " : ""), ...runs]),
          );
          if (fits) passage.cells = cells;
        }
        spaced = true;
        break;
      }
      case "list":
      case "definitions": {
        const inside = indent + markerWidth(block);
        for (const item of block.items) {
          spaced = true;
          add("label", indent, "term" in item ? toRuns(item.term.content) : label(item.number || "•"));
          lay(item.blocks, inside, passages);
        }
        spaced = true;
        break;
      }
      case "paragraph":
        if (flowing && !spaced) {
          for (const run of [...label("\n"), ...toRuns(block.content)]) flowing.runs.push(run);
        } else flowing = add("text", indent, toRuns(block.content));
    }
  }
}

function seeAlsoRuns(entries: readonly string[]): Passage["runs"] {
  return entries.toSorted().flatMap((entry, index): Passage["runs"] => {
    const reference = splitReference(entry);
    const ending = (reference ? `(${reference.section})` : "") + (index < entries.length - 1 ? ", " : "");
    return [
      { text: reference?.name ?? entry, font: "B" },
      { text: ending, font: "R" },
    ];
  });
}

export function layOut({ blocks, meta }: Document): Passage[] {
  const passages: Passage[] = [];
  lay(blocks, INDENT, passages);
  if (meta.seeAlso.length > 0) {
    passages.push({ kind: "heading", indent: 0, spaced: true, runs: [{ text: "SEE ALSO", font: "B" }] });
    passages.push({ kind: "text", indent: INDENT, spaced: false, runs: seeAlsoRuns(meta.seeAlso) });
  }
  return passages;
}

/** A word, in parts where its font changes. */
export interface Word {
  parts: Passage["runs"];
  /** A source line that starts with spaces starts a new line, indented by that many. */
  indent: number;
  /** How many hard line breaks come before it. */
  breaks: number;
}

export function wordsOf({ runs }: Pick<Passage, "runs">): Word[] {
  const words: Word[] = [];
  let word: Word | undefined;
  let space = "\n";
  let breaks = 0;
  for (const { text, font, isBreak } of runs) {
    if (isBreak) breaks++;
    for (const piece of text.match(/[ \t\n]+|[^ \t\n]+/g) ?? []) {
      if (/^[ \t\n]/.test(piece)) {
        space += piece;
        word = undefined;
      } else if (word) word.parts.push({ text: piece, font });
      else {
        const lineStart = space.lastIndexOf("\n");
        const indent = lineStart < 0 || breaks > 0 ? 0 : space.length - lineStart - 1;
        word = { parts: [{ text: piece, font }], indent, breaks };
        breaks = 0;
        words.push(word);
        space = "";
      }
    }
  }
  return words;
}

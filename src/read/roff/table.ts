import { tooManyCells } from "./budget.js";
import type { Statement } from "./lines.js";
import { type Log, quoted } from "./log.js";
import { joined, type Located, positionOf, sliced, standingAt } from "./origin.js";
import { folded, type Table, type TextLine, textOf } from "./outline.js";
import { isLayout } from "./requests.js";
import { TextReader } from "./text.js";

/** A line across the table, or across one cell. */
const RULE = /^(?:\\?[_=]|\\\^)$/;
/** Every row is written as wide as the widest. */
const MAX_COLUMNS = 32;

const MAX_CELLS_IN_ROW = 1000;

const FORMAT = /^(?:[-+lrcnas^_=|bidefmptuvwxz\d\s,.]|\([^()]*\))*$/i;
const BAD_FORMAT =
  "A table starts with its format, such as `l l.`, and this is none. Add one above the rows.";

/** The columns in one row of a format, such as `lb` and `r`. */
function formatRow(row: string): string[] {
  return row.replace(/\([^()]*\)|f[A-Z]{2}\b/g, "").match(/[lrcnas^_=-][^lrcnas^_=-]*/gi) ?? [];
}

/** Reads tbl's input, one statement at a time. Rules and spans have no form in markdown; the cells are kept. */
export class TableReader {
  private readonly table: Table = { kind: "table", rows: [], hasHeader: false, alignments: [] };
  private readonly text: TextReader;
  private separator = "\t";
  private formats: string[][] = [];
  private isInFormat = true;
  private formatLine: number | undefined;
  private rowsSinceFormat = 0;
  private width = 0;
  /** Between `T{` and `T}`. */
  private isInCell = false;

  constructor(
    private readonly line: number,
    private readonly log: Log,
  ) {
    this.text = new TextReader(log, ({ spans }) => {
      const cell = this.table.rows.at(-1)?.at(-1);
      for (const span of spans) cell?.spans.push(span);
      cell?.spans.push({ text: " ", font: "R" });
    });
  }

  read(statement: Statement): void {
    const { line, text } = statement;
    if (statement.kind === "request") {
      if (statement.name === "T&") [this.isInFormat, this.formats, this.rowsSinceFormat] = [true, [], 0];
      else if (!isLayout(statement.name)) {
        if (!this.isInCell) this.table.rows.push([{ line, spans: [] }]);
        // The proof reports the words of a macro that cannot stand in a cell.
        this.text.read(statement);
      }
    } else if (this.isInFormat) this.readFormat(text.trim(), line);
    else if (!this.isInCell) this.readRow(statement, line);
    else if (text.startsWith("T}")) this.readCells(this.cellsIn(sliced(statement, 2)).slice(1), line);
    else this.text.read(statement);
  }

  /** Every row counts as wide as the widest. */
  get cellCount(): number {
    return this.table.rows.length * this.width;
  }

  finish(): Table {
    this.text.finishParagraph();
    if (this.isInFormat) this.log.error(this.formatLine ?? this.line, BAD_FORMAT);
    const rows = this.table.rows.filter((row) => row.some((cell) => folded(textOf(cell)) !== ""));
    return { ...this.table, rows, hasHeader: this.table.hasHeader && rows.length > 1 };
  }

  private readFormat(text: string, line: number): void {
    const isFirst = this.formatLine === undefined;
    this.formatLine ??= line;
    if (isFirst && text.endsWith(";")) {
      this.separator = /tab ?\((.)\)/i.exec(text)?.[1] ?? this.separator;
      return;
    }
    if (!FORMAT.test(text)) this.log.error(line, BAD_FORMAT);
    for (const row of text.split(",").map(formatRow)) {
      if (row.some((column) => /^[a-z^]/i.test(column))) this.formats.push(row);
    }
    this.isInFormat = !text.endsWith(".");
    if (this.isInFormat || this.table.rows.length > 0) return;
    const [first = [], last = []] = [this.formats[0], this.formats.at(-1)];
    const look = (row: string[]): string =>
      row.map((column) => column[0] + (/b/i.test(column) ? "b" : "")).join();
    this.table.hasHeader = look(first).toLowerCase() !== look(last).toLowerCase();
    this.table.alignments = last.map((column) => column.charAt(0).toLowerCase());
  }

  private cellsIn(row: Located): Located[] {
    let start = 0;
    const cells = row.text.split(this.separator, MAX_CELLS_IN_ROW + 1);
    if (cells.length > MAX_CELLS_IN_ROW) throw tooManyCells(this.line);
    return cells.map(({ length }) => {
      start += length + 1;
      return sliced(row, start - length - 1, start - 1);
    });
  }

  private readRow(row: Located, line: number): void {
    if (RULE.test(row.text.trim())) {
      if (this.table.rows.length === 1) this.table.hasHeader = true;
      return;
    }
    this.text.finishParagraph();
    this.table.rows.push([]);
    this.rowsSinceFormat++;
    this.readCells(this.cellsIn(row), line);
  }

  private readCells(cells: readonly Located[], line: number): void {
    const row: TextLine[] = this.table.rows.at(-1) ?? [];
    const format = this.formats[this.rowsSinceFormat - 1] ?? this.formats.at(-1) ?? [];
    const columns =
      this.formats.length > 0 ? Math.max(format.length, this.formats[0]?.length ?? 0) : MAX_COLUMNS;
    this.isInCell = cells.at(-1)?.text === "T{";
    for (const [index, cell] of cells.entries()) {
      this.text.finishParagraph();
      while (row.length < MAX_COLUMNS && /^s/i.test(format[row.length] ?? "")) row.push({ line, spans: [] });
      const column = format[row.length] ?? "";
      if (row.length >= columns && cell.text.trim() !== "") {
        const message = `${quoted(cell.text.trim())} is not printed, because the row has more cells than the table's format has columns. Add a column, or remove a separator.`;
        this.log.slip({ kind: "lost-text", ...positionOf(cell.origin(0)), message });
        this.log.notice(
          line,
          "A row has more cells than its format. They are kept, though formatters left them out.",
        );
      }
      if (row.length < MAX_COLUMNS) row.push({ line, spans: [] });
      this.width = Math.max(this.width, row.length, index + 1);
      if (RULE.test(cell.text) || (this.isInCell && index === cells.length - 1)) continue;
      const font = /b/i.test(column) ? "\\fB" : /i/i.test(column) ? "\\fI" : "";
      this.text.read({ kind: "text", line, ...joined([standingAt(font, cell.origin(0)), cell]) });
    }
  }
}

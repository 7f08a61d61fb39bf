import type { Table } from "../document/tree.js";
import { filledStretches } from "./roff-inline.js";
import { COLUMN_GAP, planColumns } from "./table-columns.js";

/** Each line of a cell costs a row with every column before it, so wider tables keep a cell's lines together. */
const MOST_COLUMNS_WITH_BREAKS = 32;

/** A table for tbl, which `man` runs on every page and mandoc has built in. `room` is in columns. */
export function tableLines(table: Table, room: number): string {
  const columns = planColumns(table);
  const format = columns.map(
    ({ width, wraps }, index) => `${table.alignments[index]?.[0]}${wraps ? `w(${width}n)` : ""}`,
  );
  // `\&` keeps tbl from reading a cell's `_`, `=`, `.` or `T}` as its own. `\%` must stay first in its word.
  const cell = (roff: string, wraps: boolean | undefined): string => {
    const text = roff.trim().replace(/^(?:\\%)?/, "$&\\&");
    return wraps && roff ? `T{\n${text}\nT}` : text.replaceAll("\n", " ");
  };
  const rows = table.rows.flatMap((row, index) => {
    const cells = row.map(({ content }) => {
      const stretches = filledStretches(content, index === 0 && !table.headless ? "B" : "R");
      return columns.length > MOST_COLUMNS_WITH_BREAKS ? [stretches.join(" ")] : stretches;
    });
    // mandoc allows no request in a cell, so what follows a line break gets a row of its own.
    const height = cells.reduce((most, { length }) => Math.max(most, length), 1);
    return Array.from({ length: height }, (_, line) =>
      cells
        .slice(0, line === 0 ? undefined : cells.findLastIndex((stretches) => stretches.length > line) + 1)
        .map((stretches, column) => cell(stretches[line] ?? "", columns[column]?.wraps))
        .join("\t"),
    );
  });
  // Words that no line holds stay whole, and tbl would warn of them.
  const options =
    columns.reduce((sum, { width }) => sum + width + COLUMN_GAP, 0) > room + COLUMN_GAP ? ["nowarn;"] : [];
  return [".TS", ...options, `${format.join(" ")}.`, ...rows, ".TE"].join("\n");
}

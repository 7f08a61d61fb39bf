import type { Table } from "../document/tree.js";
import { filledStretches } from "./roff-inline.js";
import { planColumns } from "./table-columns.js";

/** A table for tbl, which `man` runs on every page and mandoc has built in. */
export function tableLines(table: Table): string {
  const columns = planColumns(table);
  const format = columns.map(
    ({ width, wraps }, index) => `${table.alignments[index]?.[0]}${wraps ? `w(${width}n)` : ""}`,
  );
  // `\&` keeps tbl from reading a cell's `_`, `=`, `.` or `T}` as its own. `\%` must stay first in its word.
  const cell = (roff: string, wraps: boolean | undefined): string => {
    const text = roff.trim().replace(/^(?:\\%)?/, "$&\\&");
    return wraps && roff ? `T{\n${text}\nT}` : text;
  };
  const rows = table.rows.flatMap((row, index) => {
    const cells = row.map(({ content }) => filledStretches(content, index === 0 ? "B" : "R"));
    // mandoc allows no request in a cell, so what follows a line break gets a row of its own.
    const height = cells.reduce((most, { length }) => Math.max(most, length), 1);
    return Array.from({ length: height }, (_, line) =>
      cells
        .slice(0, line === 0 ? undefined : cells.findLastIndex((stretches) => stretches.length > line) + 1)
        .map((stretches, column) => cell(stretches[line] ?? "", columns[column]?.wraps))
        .join("\t"),
    );
  });
  // Narrow columns cannot be justified.
  return [".na", ".TS", `${format.join(" ")}.`, ...rows, ".TE", ".ad"].join("\n");
}

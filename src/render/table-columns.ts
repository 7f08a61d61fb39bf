import { plainText } from "../document/runs.js";
import type { Table } from "../document/tree.js";
import { widthOf } from "./width.js";

/** Between two columns, as tbl sets them. */
export const COLUMN_GAP = 3;
/** What `man` leaves of an 80-column terminal for a table under an item. */
const TABLE_WIDTH = 64;

export interface Column {
  width: number;
  /** Its longer cells are wrapped. */
  wraps: boolean;
}

/** Narrow columns keep their width. The others share what is left, but none is narrower than its longest word. */
export function planColumns({ alignments, rows }: Table): Column[] {
  const columns = alignments.map((_, index) => {
    const texts = rows.map((row) => plainText(row[index]?.content ?? []));
    const widest = (separator: RegExp): number =>
      texts.flatMap((text) => text.split(separator)).reduce((most, part) => Math.max(most, widthOf(part)), 1);
    return { width: widest(/\n/), least: widest(/\s+/), wraps: false };
  });
  let room = TABLE_WIDTH - COLUMN_GAP * (columns.length - 1);
  const bySlack = columns.toSorted(
    (first, second) => first.width - first.least - (second.width - second.least),
  );
  room -= columns.reduce((sum, { least }) => sum + least, 0);
  for (const [index, column] of bySlack.entries()) {
    const extra = Math.max(0, Math.floor(room / (columns.length - index)));
    column.wraps = column.least + extra < column.width;
    if (column.wraps) column.width = column.least + extra;
    room -= column.width - column.least;
  }
  return columns;
}

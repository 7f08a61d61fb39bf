import type { Place, SourceFile } from "./place.js";

/** One row of a list in the form of curl's `symbols-in-versions`. */
export interface Versions extends Place {
  added: string;
  deprecated: string | undefined;
  /** The last version that had it. */
  last: string | undefined;
}

const ROW =
  /^[ \t]*([A-Za-z_]\w*)[ \t]+(\d[\d.]*)(?:[ \t]+(?:(\d[\d.]*)|-))?(?:[ \t]+(\d[\d.]*))?[ \t]*(?:#.*)?$/gm;

export function readVersionList(file: SourceFile): Map<string, Versions> {
  const rows = new Map<string, Versions>();
  for (const row of file.text.matchAll(ROW)) {
    rows.set(row[1] as string, {
      file,
      at: row.index + row[0].search(/\S/),
      added: row[2] as string,
      deprecated: row[3],
      last: row[4],
    });
  }
  return rows;
}

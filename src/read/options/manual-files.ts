import { fileNameOf } from "../../snapshot/paths.js";
import { INDEX_NAME } from "./manual.js";
import { isVersionHeader } from "./settings.js";
import { VERSION_TABLE_NAME } from "./version-table.js";

/** The files that an option manual reads besides its markdown, by their paths alone. */
export function isReadByManuals(path: string): boolean {
  return [INDEX_NAME, VERSION_TABLE_NAME].includes(fileNameOf(path)) || isVersionHeader(path);
}

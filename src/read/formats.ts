import { curldownFormat } from "./curldown/format.js";
import { optionManualFormat } from "./options/format.js";
import { roffFormat } from "./roff/format.js";
import type { SourceFormat } from "./source-format.js";

/** Every kind of source. Trees are listed in this order. */
export const SOURCE_FORMATS: readonly SourceFormat[] = [curldownFormat, optionManualFormat, roffFormat];

/** Whether a file could be a source, by its path alone. */
export function mayBeSource(path: string): boolean {
  return SOURCE_FORMATS.some((format) => format.mayHold(path));
}

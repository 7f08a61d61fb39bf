import { CONFIG_NAMES, type Config } from "../config/config.js";
import { mayHoldFacts } from "../facts/sources.js";
import { mayBeSource } from "../read/formats.js";
import { isReadByManuals } from "../read/options/manual-files.js";
import { fileNameOf } from "../snapshot/paths.js";

/**
 * Whether a change to a file could alter a page or its findings. It goes by the path, so nothing is read.
 * A stub or a link that gives a page another name is named like a page.
 */
export function mayAffectPages(path: string, config: Config): boolean {
  return (
    mayBeSource(path) ||
    CONFIG_NAMES.includes(path) ||
    isReadByManuals(path) ||
    mayHoldFacts(path, config) ||
    /^cd2nroff(?:\.pl)?$/.test(fileNameOf(path))
  );
}

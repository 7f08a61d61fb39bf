import { rememberLast } from "../base/last-result-cache.js";
import { CONFIG_NAMES, type Config } from "../config/config.js";
import { headerMatcher, isVersionList } from "../facts/sources.js";
import { isReadByManuals } from "../read/options/manual-files.js";
import { isMarkdown } from "../snapshot/paths.js";

const headersIn = rememberLast(headerMatcher);

/** Whether a change to a file could alter a page or its findings. It goes by the path, so nothing is read. */
export function mayAffectPages(path: string, config: Config): boolean {
  return (
    isMarkdown(path) ||
    CONFIG_NAMES.includes(path) ||
    isReadByManuals(path) ||
    isVersionList(path, config) ||
    headersIn(config)(path)
  );
}

import { rememberLast } from "../base/last-result-cache.js";
import { CONFIG_NAMES, type Config } from "../config/config.js";
import { fileNameOf } from "../curldown/page.js";
import { headerMatcher, isVersionList } from "../facts/sources.js";
import { INDEX_NAME } from "../options/manual.js";
import { VERSION_TABLE_NAME } from "../options/version-table.js";
import { isMarkdown } from "../snapshot/paths.js";

const headersIn = rememberLast(headerMatcher);

/** Whether a change to a file could alter a page or its findings. It goes by the path, so nothing is read. */
export function mayAffectPages(path: string, config: Config): boolean {
  return (
    isMarkdown(path) ||
    CONFIG_NAMES.includes(path) ||
    [INDEX_NAME, VERSION_TABLE_NAME].includes(fileNameOf(path)) ||
    path.endsWith("ver.h") ||
    isVersionList(path, config) ||
    headersIn(config)(path)
  );
}

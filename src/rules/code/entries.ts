import { rememberLast } from "../../base/last-result-cache.js";
import type { ParsedPage } from "../../document/page.js";
import type { Span } from "../../document/tree.js";
import { textOfPage } from "../machinery/body-text.js";
import { lineOf } from "../machinery/line-fixes.js";

/** A `## NAME` heading, perhaps with a value, and the text under it. */
export interface Entry extends Span {
  name: string;
  value: string | undefined;
}

export const entriesOf = rememberLast((page: ParsedPage): Entry[] => {
  const entries: Entry[] = [];
  if (!/\n## [*`]*[A-Z][A-Z\d]*_/.test(textOfPage(page).text)) return entries;
  let open: Entry | undefined;
  for (const { kind, line, endLine } of page.blocks) {
    if (kind === "section" || kind === "outdent") open = undefined;
    else if (kind === "item") {
      const [, name, value] =
        /^## [*`]*([A-Z][A-Z\d]*_\w+)[*`]*(?: \((-?\d+)\))?/.exec(lineOf(page, line)) ?? [];
      open = name ? { name, value, line, endLine } : undefined;
      if (open) entries.push(open);
    } else if (open && kind === "paragraph") open.endLine = endLine;
  }
  return entries;
});

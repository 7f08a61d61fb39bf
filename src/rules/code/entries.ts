import { rememberLast } from "../../base/last-result-cache.js";
import type { ParsedPage } from "../../document/page.js";
import type { Block, Span } from "../../document/tree.js";
import { type Excerpt, excerptOf } from "./excerpt.js";

/** An item or a definition that is headed by a constant's name, perhaps with a value, and the text under it. */
export interface Entry extends Span {
  name: string;
  value: string | undefined;
  label: Excerpt;
}

function entryFor(page: ParsedPage, block: Block): Entry | undefined {
  const label = excerptOf(page, [{ block, isNested: false }]);
  const [, name, value] = /^([A-Z][A-Z\d]*_\w+)(?: \((-?\d+)\))?/.exec(label.text) ?? [];
  return name ? { name, value, label, line: block.line, endLine: block.endLine } : undefined;
}

export const entriesOf = rememberLast((page: ParsedPage): Entry[] => {
  const entries: Entry[] = [];
  let open: Entry | undefined;
  for (const block of page.blocks) {
    const { kind, endLine } = block;
    if (kind === "section" || kind === "outdent") open = undefined;
    else if (kind === "item") {
      open = entryFor(page, block);
      if (open) entries.push(open);
    } else if (open && kind === "paragraph") open.endLine = endLine;
    else if (kind === "definitions" && !open) {
      for (const { term, blocks } of block.items) {
        const entry = entryFor(page, term);
        if (entry) entries.push({ ...entry, endLine: (blocks.at(-1) ?? term).endLine });
      }
    }
  }
  return entries;
});

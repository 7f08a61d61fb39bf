import { rememberLast } from "../../base/last-result-cache.js";
import type { Construct } from "../../document/body-log.js";
import type { ParsedPage } from "../../document/page.js";
import { allBlocks } from "../../document/runs.js";

const PLAIN_KINDS = new Set<Construct["kind"]>([
  "code-in-prose",
  "wrapped-dash",
  "code-after-prose",
  "formula",
]);

/** The lines that hold markdown which the script does not know. Respelling one would hide the fault, not mend it. */
export const richLines = rememberLast((page: ParsedPage): Map<number, Set<Construct["kind"]>> => {
  const lines = new Map<number, Set<Construct["kind"]>>();
  const add = (line: number, kind: Construct["kind"]): void => {
    lines.set(line, (lines.get(line) ?? new Set()).add(kind));
  };
  for (const { line, kind } of page.constructs) {
    if (!PLAIN_KINDS.has(kind)) add(line, kind);
  }
  for (const { kind, line, endLine } of lines.size > 0 ? allBlocks(page.blocks) : []) {
    if (kind !== "table" && kind !== "quote" && kind !== "definitions") continue;
    for (let inside = line; inside <= endLine; inside++) add(inside, kind);
  }
  return lines;
});

import { plainText } from "../document/runs.js";
import type { Block } from "../document/tree.js";
import { folded } from "../read/roff/outline.js";

/** One entry and what follows it: `name(3)`, or between commas a single word or an RFC's number. */
const ENTRY =
  /([\w@][\w.+:@-]*) ?\((\d[A-Za-z]{0,8})\)(?:[ ,]+|\.?$)|(RFC \d+|\w[^\s,()#]*\w)(?: ?,[ ,]*|$)/y;

function entriesIn(blocks: readonly Block[]): string[] | undefined {
  const lines: string[] = [];
  for (const block of blocks) {
    if (block.kind === "space") continue;
    if (block.kind !== "paragraph" || block.content.some(({ kind }) => kind === "link")) return undefined;
    lines.push(plainText(block.content).replaceAll("\n", " "));
  }
  const text = folded(lines.join(" "));
  const entries: string[] = [];
  for (ENTRY.lastIndex = 0; ENTRY.lastIndex < text.length; ) {
    const match = ENTRY.exec(text);
    if (!match) return undefined;
    entries.push(match[3] ?? `${match[1]} (${match[2]})`);
  }
  return entries.some((entry) => entry.endsWith(")") || entry.startsWith("RFC")) ? entries : undefined;
}

/**
 * Takes a plain list out of SEE ALSO, for the header of a page that cd2nroff will build. The section that is built
 * from the header comes last, so one with others below it stays where its author put it.
 */
export function splitSeeAlso(blocks: readonly Block[]): { blocks: readonly Block[]; seeAlso: string[] } {
  const index = blocks.findLastIndex(({ kind }) => kind === "section");
  const last = blocks[index];
  const isSeeAlso = last?.kind === "section" && folded(plainText(last.content)) === "SEE ALSO";
  const seeAlso = isSeeAlso ? entriesIn(blocks.slice(index + 1)) : undefined;
  return seeAlso ? { blocks: blocks.slice(0, index), seeAlso } : { blocks, seeAlso: [] };
}

import { type Block, folded, type Section, textOf } from "../read/roff/outline.js";

/** One entry and what follows it: `name(3)`, or between commas a single word or an RFC's number. */
const ENTRY =
  /([\w@][\w.+:@-]*) ?\((\d[A-Za-z]{0,8})\)(?:[ ,]+|\.?$)|(RFC \d+|\w[^\s,()#]*\w)(?: ?,[ ,]*|$)/y;

function entriesIn(blocks: readonly Block[]): string[] | undefined {
  const lines: string[] = [];
  for (const block of blocks) {
    if (block.kind === "comment") continue;
    if (block.kind !== "paragraph" || block.lines.some(({ spans }) => spans.some(({ url }) => url)))
      return undefined;
    for (const line of block.lines) lines.push(textOf(line));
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
 * Takes a plain list out of SEE ALSO, for the header. The section that is built from the header comes last, so
 * one with others below it stays where its author put it.
 */
export function takeSeeAlso(sections: Section[]): string[] {
  const last = sections.at(-1);
  const entries = last?.title && folded(textOf(last.title)) === "SEE ALSO" && entriesIn(last.blocks);
  if (!last || !entries) return [];
  sections[sections.length - 1] = {
    title: undefined,
    blocks: last.blocks.filter(({ kind }) => kind === "comment"),
  };
  return entries;
}

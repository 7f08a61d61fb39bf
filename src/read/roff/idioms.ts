/** Finds what an author meant by roff that has no macro for it: lists, tags and code. */
import type { Log } from "./log.js";
import { type Block, folded, type Item, type Section, type TextLine, textOf } from "./outline.js";
import { separateCode } from "./unmarked-code.js";

export const BULLET = "•";
/** These are bullets only when they come twice in a row: one alone may be the very thing described. */
const BULLET_STAND_INS = /^[-*+o·–—∗○]$/;

function markerOf(block: Block | undefined): string | undefined {
  return block?.kind === "item" && block.tags.length === 1 && block.blocks.length > 0
    ? folded(textOf(block.tags[0] as TextLine))
    : undefined;
}

/** A short line that starts with a font and is no sentence. Above an indented block, it is a tag. */
function asTag(block: Block | undefined): TextLine | undefined {
  const line = block?.kind === "paragraph" && block.lines.length === 1 ? block.lines[0] : undefined;
  return line && line.spans[0]?.font !== "R" && /^.{0,79}[^.:]$/.test(textOf(line).trim()) ? line : undefined;
}

export class Idioms {
  /** The tags that became bullets, though they were another character. */
  readonly replacedBullets: TextLine[] = [];

  constructor(private readonly log: Log) {}

  apply({ title, blocks }: Section): Section {
    return { title, blocks: this.within(blocks, /^SYNOPSIS$/i.test(folded(title ? textOf(title) : ""))) };
  }

  private within(blocks: readonly Block[], isSynopsis: boolean): Block[] {
    const result: Block[] = [];
    for (const block of blocks) {
      if (block.kind === "paragraph")
        for (const part of separateCode(block, isSynopsis)) this.append(part, result);
      else if (block.kind === "item" || block.kind === "indent") {
        const inner = this.within(block.blocks, isSynopsis);
        const tags = block.kind === "item" ? block.tags.filter((tag) => textOf(tag).trim() !== "") : [];
        const above = block.kind === "indent" && inner[0]?.kind === "paragraph" && asTag(result.at(-1));
        if (above) result[result.length - 1] = { kind: "item", tags: [above], blocks: inner };
        else if (tags.length > 0) result.push({ kind: "item", tags, blocks: inner });
        else if (inner.length > 0) result.push({ kind: "indent", blocks: inner });
      } else this.append(block, result);
    }
    return this.withLists(result);
  }

  /** Code that follows code is one block. */
  private append(block: Block, blocks: Block[]): void {
    const last = blocks.at(-1);
    if (block.kind !== "code" || last?.kind !== "code") blocks.push(block);
    else {
      const end = last.lines.at(-1);
      if (end && textOf(end).trim() !== "") last.lines.push({ line: end.line, spans: [] });
      for (const line of block.lines) last.lines.push(line);
    }
  }

  private withLists(blocks: readonly Block[]): Block[] {
    const result: Block[] = [];
    const markers = blocks.map(markerOf);
    for (const [index, block] of blocks.entries()) {
      const written = markers[index] ?? "";
      const isStandIn =
        BULLET_STAND_INS.test(written) && (markers[index - 1] === written || markers[index + 1] === written);
      const marker = written === BULLET || isStandIn ? "-" : written;
      const last = result.at(-1);
      const previous = last?.kind === "list" ? last.items.at(-1)?.marker : undefined;
      // GitHub counts for itself, so a number that skips stays a tag.
      const follows =
        previous === "-" ? marker === "-" : marker === `${Number.parseInt(previous ?? "", 10) + 1}.`;
      const isNumber =
        /^(?:0|[1-9]\d{0,2})\.$/.test(marker) && (follows || previous === undefined || previous === "-");
      if (!(written === BULLET || isStandIn || isNumber)) {
        result.push(block);
        continue;
      }
      const { tags, blocks: inner } = block as Item;
      const line = tags[0]?.line ?? 1;
      if (isStandIn && tags[0]) {
        this.replacedBullets.push(tags[0]);
        this.log.notice(
          tags[0].line,
          `Items marked \`${written}\` became a list, which is printed with ${BULLET}.`,
        );
      }
      if (last?.kind === "list" && follows) last.items.push({ marker, line, blocks: inner });
      else result.push({ kind: "list", items: [{ marker, line, blocks: inner }] });
    }
    return result;
  }
}

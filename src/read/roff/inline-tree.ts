/** Lines of spans to the tree's inline nodes. */
import { findReferences } from "../../document/references.js";
import type { Inline } from "../../document/tree.js";
import { type Piece, placeOf, positionOf } from "./origin.js";
import type { Font, TextLine } from "./outline.js";

/** A page that is a template leaves some sections to the build: `pcap-filter(@MAN_MISC_INFO@)`. */
const SECTION = /\((\d[A-Za-z]{0,8}|@\w{1,40}@)\)/g;

/** A node, and the font that it is yet to be wrapped in. */
interface Leaf {
  node: Inline;
  font: Font;
}

interface Styled extends Piece {
  font: Font;
}

function textLeaf({ text, place, font }: Styled): Leaf {
  const { line, column } = positionOf(place);
  const node: Inline =
    font === "C" ? { kind: "code", text, line, column, upright: true } : { kind: "text", text, line, column };
  return { node, font };
}

/** Splits pieces at the offsets asked for, going forwards. */
class Cutter {
  private index = 0;
  private used = 0;
  private offset = 0;

  constructor(private readonly pieces: readonly Styled[]) {}

  takeUpTo(end: number): Styled[] {
    const taken: Styled[] = [];
    for (let piece = this.pieces[this.index]; piece && this.offset < end; piece = this.pieces[this.index]) {
      const text = piece.text.slice(this.used, this.used + end - this.offset);
      taken.push({ text, place: piece.place + this.used, font: piece.font });
      this.offset += text.length;
      this.used += text.length;
      if (this.used === piece.text.length) [this.index, this.used] = [this.index + 1, 0];
    }
    return taken;
  }
}

/** `name(3)` becomes one node, whatever its fonts. */
function addLeaves(pieces: readonly Styled[], leaves: Leaf[]): void {
  const cutter = new Cutter(pieces);
  for (const { name, section, index } of findReferences(pieces.map(({ text }) => text).join(""), SECTION)) {
    for (const piece of cutter.takeUpTo(index)) leaves.push(textLeaf(piece));
    const parts = cutter.takeUpTo(index + name.length);
    const brackets = cutter.takeUpTo(index + name.length + section.length + "()".length);
    // `.BI tide_ name (3)` stands for many pages, and one node could not keep its fonts.
    if (![parts, brackets].every((list) => list.every(({ font }) => font === list[0]?.font))) {
      for (const piece of [...parts, ...brackets]) leaves.push(textLeaf(piece));
      continue;
    }
    const [{ place, font }, last] = [parts[0] as Styled, brackets[0] as Styled];
    const node: Inline = { kind: "reference", name, section, italic: false, ...positionOf(place) };
    const isNameOnly = last.font === "R" && (font === "B" || font === "I");
    leaves.push(isNameOnly ? { node: { ...node, nameFont: font }, font: "R" } : { node, font });
  }
  for (const piece of cutter.takeUpTo(Number.POSITIVE_INFINITY)) leaves.push(textLeaf(piece));
}

function wrapped(leaves: readonly Leaf[]): Inline[] {
  const nodes: Inline[] = [];
  let [children, openFont]: [Inline[], Font] = [nodes, "R"];
  for (const { node, font } of leaves) {
    if (font !== openFont) {
      [children, openFont] = [nodes, font];
      for (const letter of font === "R" || font === "C" ? "" : font) {
        const inner: Inline[] = [];
        const kind = letter === "B" ? "strong" : "emphasis";
        children.push({ kind, children: inner, line: node.line, column: node.column });
        children = inner;
      }
    }
    children.push(node);
  }
  return nodes;
}

function withoutTrailingSpace<T extends Piece>(pieces: T[]): T[] {
  for (let last = pieces.pop(); last; last = pieces.pop()) {
    const text = last.text.trimEnd();
    if (text === "") continue;
    pieces.push({ ...last, text });
    break;
  }
  return pieces;
}

function addLine({ spans, line }: TextLine, isCode: boolean, leaves: Leaf[]): void {
  let pending: Styled[] = [];
  const flush = (): void => {
    if (isCode) for (const piece of pending) leaves.push(textLeaf(piece));
    else addLeaves(pending, leaves);
    pending = [];
  };
  let place = placeOf(line, 1);
  for (const span of spans) {
    const font = isCode && span.font === "C" ? "R" : span.font;
    const pieces = (span.pieces ?? [{ text: span.text, place }]).map((piece) => ({ ...piece, font }));
    if (span.url === undefined) for (const piece of pieces) pending.push(piece);
    else {
      flush();
      const children = withoutTrailingSpace(pieces).map((piece) => textLeaf(piece).node);
      leaves.push({ node: { kind: "link", url: span.url, children, line, column: 1 }, font });
    }
    const last = pieces.at(-1);
    if (last) place = last.place + last.text.length;
  }
  withoutTrailingSpace(pending);
  flush();
}

/** The lines of a paragraph, a heading or a cell. */
export function proseNodes(lines: readonly TextLine[]): Inline[] {
  const leaves: Leaf[] = [];
  for (const line of lines) {
    const last = leaves.at(-1)?.node;
    if (last) {
      const end = { line: last.line, column: last.column + ("text" in last ? last.text.length : 0) };
      const node: Inline = line.isAfterBreak
        ? { kind: "break", ...end }
        : { kind: "text", text: "\n", ...end };
      leaves.push({ node, font: "R" });
    }
    addLine(line, false, leaves);
  }
  return wrapped(leaves);
}

export function codeNodes(line: TextLine): Inline[] {
  const leaves: Leaf[] = [];
  addLine(line, true, leaves);
  return wrapped(leaves);
}

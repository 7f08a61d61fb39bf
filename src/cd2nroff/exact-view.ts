import type { ParsedPage } from "../document/page.js";
import { type Run, textOf } from "../document/runs.js";
import type { Block, Document, Inline, Verbatim } from "../document/tree.js";
import { renderExact } from "./exact.js";
import { readArguments, readHeadingText, readRoffText, romanFonts } from "./roff-text.js";

const NOWHERE = { line: 1, endLine: 1 };

function toInline({ text, font }: Pick<Run, "text" | "font">): Inline {
  const node: Inline = { kind: "text", text, line: 1, column: 1 };
  return font === "R"
    ? node
    : { kind: font === "B" ? "strong" : "emphasis", children: [node], line: 1, column: 1 };
}

function alternatingFonts(request: string): Inline[] {
  return readArguments(request).map((word, index) =>
    toInline({ text: textOf(readRoffText(word, romanFonts(), 1)), font: index % 2 ? "R" : "B" }),
  );
}

/** The page that the exact style's reader gets, read back from its roff: lost text is not in it. */
export function exactView(page: ParsedPage): Document {
  const blocks: Block[] = [];
  let fonts = romanFonts();
  let verbatim: Verbatim | undefined;
  for (const roff of renderExact(page, "").split("\n").slice(2, -1)) {
    const request = /^\.(\w+)/.exec(roff)?.[1];
    if (request === "SH" || request === "IP" || request === "PP") fonts = romanFonts();
    if (request === "SH" || request === "fi") verbatim = undefined;

    if (request === "SH" || request === "IP") {
      const content = [toInline({ text: readHeadingText(roff), font: "R" })];
      blocks.push({ kind: request === "SH" ? "section" : "item", content, ...NOWHERE });
    } else if (request === "nf") {
      verbatim = { kind: "verbatim", lines: [], fence: "", language: "", closed: true, ...NOWHERE };
      blocks.push(verbatim);
    } else if (request === "PP") blocks.push({ kind: "outdent", ...NOWHERE });
    else if (request === "BR") {
      blocks.push({ kind: "paragraph", content: alternatingFonts(roff), ...NOWHERE });
    } else if (request) continue;
    else if (verbatim) verbatim.lines.push(textOf(readRoffText(roff, fonts, 1)));
    else if (roff === "") blocks.push({ kind: "space", ...NOWHERE });
    else blocks.push({ kind: "paragraph", content: readRoffText(roff, fonts, 1).map(toInline), ...NOWHERE });
  }
  return { fileName: page.fileName, meta: { ...page.meta, seeAlso: [] }, blocks };
}

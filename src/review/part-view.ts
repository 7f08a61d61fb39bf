import type { ParsedPage } from "../document/page.js";
import type { Block, Document } from "../document/tree.js";
import { textNode } from "../read/options/body-text.js";
import type { Part } from "../read/options/manual.js";

const OPTIONS_HEADING: Block = {
  kind: "section",
  content: [textNode("OPTIONS", { line: 1, column: 1 })],
  line: 1,
  endLine: 1,
};

/**
 * What a review shows for one file of an option manual. An option or a section is its own text. The index is the
 * manual's headings and its version, so that no change is shown twice.
 */
export function partView({ role }: Part, { fileName, meta, blocks }: ParsedPage): Document {
  if (role === "index") return { fileName, meta, blocks: blocks.filter(({ kind }) => kind === "section") };
  return {
    fileName,
    meta: { ...meta, source: meta.title },
    blocks: role === "option" ? [OPTIONS_HEADING, ...blocks] : blocks,
  };
}

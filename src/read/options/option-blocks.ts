import { plainText } from "../../document/runs.js";
import type { Block, Definitions, Inline, Paragraph } from "../../document/tree.js";
import { textNode } from "./body-text.js";
import type { OptionPart } from "./manual.js";
import { type SentenceField, sentenceFor } from "./option-sentences.js";

const EXAMPLE_URL = "https://example.com";

/** The option is itself an item, so its own `##` items become a list inside it. Its `#` title is left out. */
function nestItems(body: readonly Block[]): Block[] {
  const blocks: Block[] = [];
  let list: Definitions | undefined;
  for (const block of body) {
    const { line, endLine } = block;
    if (block.kind === "item") {
      if (!list) {
        list = { kind: "definitions", items: [], line, endLine };
        blocks.push(list);
      }
      const term: Paragraph = {
        kind: "paragraph",
        content: [textNode(plainText(block.content), { line, column: 4 })],
        line,
        endLine,
      };
      list.items.push({ term, blocks: [] });
    } else if (block.kind === "outdent" || block.kind === "section") {
      if (block.kind === "outdent") list = undefined;
      (list?.items.at(-1)?.blocks ?? blocks).push({ kind: "space", line, endLine });
    } else (list?.items.at(-1)?.blocks ?? blocks).push(block);
    if (list) list.endLine = endLine;
  }
  const start = blocks.findIndex(({ kind }) => kind !== "space");
  return start < 0 ? [] : blocks.slice(start);
}

/** An option's part of the manual: its label, its body, and what its header gives. */
export function optionBlocks(part: OptionPart, body: readonly Block[]): Block[] {
  const { option, manual } = part;
  const made = (content: Inline[], line: number): Paragraph => ({
    kind: "paragraph",
    content,
    line,
    endLine: line,
    generated: true,
  });
  // What comes after the body stands at the file's end, so that blocks stay in the order of their lines.
  const [top, bottom] = [option.header.endLine, body.at(-1)?.endLine ?? option.header.endLine];
  const at = { line: top, column: 1 };
  const space: Block = { kind: "space", line: bottom, endLine: bottom };
  const sentences = (...fields: SentenceField[]): Block[] => {
    const found = fields.map((field) => sentenceFor(field, part)).filter(({ length }) => length > 0);
    return found.length > 0 ? [space, ...found.map((content) => made(content, bottom))] : [];
  };

  const protocols = option
    .words("Protocols")
    .map(({ text }) => text)
    .join(" ");
  const warning = sentenceFor("Experimental", part);
  const lines = option
    .values("Example")
    .map(({ text }) => `${manual.settings.command} ${text.replaceAll("$URL", EXAMPLE_URL)}`);
  const examples: Block[] = [
    space,
    made([textNode(lines.length > 1 ? "Examples:" : "Example:", at)], bottom),
    {
      kind: "verbatim",
      lines,
      fence: "",
      language: "",
      closed: true,
      generated: true,
      line: bottom,
      endLine: bottom,
    },
  ];
  const label: Block = {
    kind: "item",
    content: [textNode(option.label, at)],
    line: top,
    endLine: top,
    generated: true,
  };
  const lead: Block[] = [
    ...(protocols ? [made([textNode(`(${protocols})`, at)], top)] : []),
    ...(warning.length > 0 ? [made(warning, top), { ...space, line: top, endLine: top }] : []),
  ];
  return [
    label,
    ...lead,
    ...nestItems(body),
    ...sentences("Scope"),
    ...sentences("Multi"),
    ...(lines.length > 0 ? examples : []),
    ...sentences("Requires", "Mutexed", "Added", "See-also"),
  ];
}

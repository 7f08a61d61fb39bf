import { allBlocks, plainText } from "../../document/runs.js";
import type { Block, Inline } from "../../document/tree.js";
import { oneLine } from "../printable.js";
import { anchorsOf, isHeading, namesIn } from "./anchors.js";

/** What the index's search finds inside one page. */
export interface SearchTerms {
  /** The headings of items and the terms of definition lists, each with the names that it defines. */
  items: { label: string; anchor: string; names: string[] }[];
  /** For each C symbol in the text, the anchor above its first mention. */
  mentions: Map<string, string>;
}

const MAX_TERM_LENGTH = 100;

/** `CURL_MAX_WRITE_SIZE`, `curl_off_t` and `CURLcode`, but not `URLs`. */
function isSymbol(word: string): boolean {
  return word.length <= MAX_TERM_LENGTH && /[A-Za-z\d]_\w|^[A-Z]{3,}[a-z]{3}/.test(word);
}

function textOf(block: Block): string {
  if (block.kind === "verbatim") return block.lines.join("\n");
  return block.kind === "paragraph" ? plainText(block.content) : "";
}

export function searchTermsOf(blocks: readonly Block[]): SearchTerms {
  const { anchorOf, termIds } = anchorsOf(blocks);
  const terms: SearchTerms = { items: [], mentions: new Map() };
  let anchor = "content";
  const addItem = (content: readonly Inline[], id: string): void => {
    const label = oneLine(plainText(content).slice(0, MAX_TERM_LENGTH));
    terms.items.push({ label, anchor: id, names: namesIn(label) });
  };
  for (const block of allBlocks(blocks)) {
    if (isHeading(block)) anchor = anchorOf(block).id;
    if (isHeading(block) && block.kind !== "section") addItem(block.content, anchor);
    if (block.kind === "paragraph" && termIds.has(block))
      addItem(block.content, termIds.get(block) ?? anchor);
    for (const word of textOf(block).match(/\w+/g) ?? []) {
      if (isSymbol(word) && !terms.mentions.has(word)) terms.mentions.set(word, anchor);
    }
  }
  return terms;
}

/**
 * For each page, `[items, mentions]`, as the index's script reads them: an item is `[label, anchor, ...names]` and a
 * mention `[symbol, anchor]`. A symbol that a page or an item defines leads only there, because hundreds may mention it.
 */
export function searchData(pages: readonly { names: readonly string[]; terms: SearchTerms }[]): string {
  const defined = new Set(
    pages.flatMap(({ names, terms }) => [...names, ...terms.items.flatMap((item) => item.names)]),
  );
  const data = pages.map(({ terms: { items, mentions } }) => [
    items.map(({ label, anchor, names }) => [label, anchor, ...names]),
    [...mentions].filter(([symbol]) => !defined.has(symbol)),
  ]);
  // One page a line keeps the diff of a committed site small. No `<` may be left to end the element.
  return `[\n${data.map((page) => JSON.stringify(page)).join(",\n")}\n]`.replaceAll("<", "\\u003c");
}

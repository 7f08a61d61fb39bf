import { emptyLog } from "../../document/body-log.js";
import { Budget } from "../../document/budget.js";
import { silencesAtTop } from "../../document/comments.js";
import type { Page, ParsedPage } from "../../document/page.js";
import { contentsOf } from "../../document/reader.js";
import { linesOf } from "../../document/source.js";
import type { Block } from "../../document/tree.js";
import { parseBlocks } from "../curldown/markdown/block-tree.js";
import { DATE_PLACEHOLDER, expandText, REFERENCE_COST, withDate } from "./body-text.js";
import { INDEX_NAME, isPart, type OptionPart, type Part } from "./manual.js";
import { optionBlocks } from "./option-blocks.js";

export type ParsedPart = ParsedPage & Part;

/** A file gets the share of the manual's budget that its size earns it, less what its header will print. */
function budgetOf({ source, manual, option }: Part): Budget {
  const { length } = source.text;
  const budget = new Budget(length, length < manual.size ? length / manual.size : 1);
  if (!option) return budget;
  budget.spendMarkup(REFERENCE_COST * (option.words("See-also").length + option.words("Mutexed").length));
  budget.spendGrowth(option.values("Example").length * manual.settings.command.length, "Examples");
  if (option.text("Requires")) budget.spendGrowth(manual.settings.builtThing.length, "The manual's settings");
  return budget;
}

/** A file's own part of the manual. The index has none. Throws a PageError for a file that cannot be read. */
export function parsePart(part: Part): ParsedPart {
  const lines = linesOf(part.source);
  const log = emptyLog();
  const prefixes = [part.manual.settings.command.toLowerCase()];
  const budget = budgetOf(part);
  const context = { referencePrefixes: prefixes, log, env: { isOptionManual: true, budget } };
  log.silences = silencesAtTop(lines, part.header.endLine);
  const body = part.role === "index" ? [] : parseBlocks(lines, part.header.endLine, context);
  expandText(body, part.manual, budget);
  return {
    ...part,
    ...log,
    fileName: INDEX_NAME,
    lines,
    blocks: part.option ? optionBlocks(part as OptionPart, body) : body,
    sections: [],
    referencePrefixes: prefixes,
    impliedProtocolsLine: undefined,
  };
}

/** The whole manual, from its index and the trees of what that lists. */
export function assemble(index: ParsedPage, contents: readonly ParsedPage[]): ParsedPage {
  const startsApart = ({ blocks: [first] }: ParsedPage): Block[] =>
    first?.kind === "paragraph" || first?.kind === "verbatim" ? [{ kind: "space", line: 1, endLine: 1 }] : [];
  return { ...index, blocks: contents.flatMap((part) => [...startsApart(part), ...part.blocks]) };
}

export function mentionsDate(page: Page): boolean {
  return (
    isPart(page) && [page, ...contentsOf(page)].some(({ source }) => source.text.includes(DATE_PLACEHOLDER))
  );
}

/** The date is known only when a page is rendered. */
export function dated(document: ParsedPage, date: string): ParsedPage {
  return mentionsDate(document) ? { ...document, blocks: withDate(document.blocks, date) } : document;
}

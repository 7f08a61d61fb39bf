/** What an option manual's text has beyond a page's: references to options, quoted code, and placeholders. */

import type { Budget } from "../../document/budget.js";
import { PLACEHOLDERS } from "../../document/generated-sections.js";
import { allBlocks } from "../../document/runs.js";
import type { Block, Inline, Position } from "../../document/tree.js";
import { Locator } from "../curldown/markdown/locator.js";
import type { Manual } from "./manual.js";
import { isOld } from "./settings.js";

/** `--name`, without any full stop after it. */
export const LONG_OPTION = /(?<![\w-])--[a-z\d](?:[\w.-]{0,100}[a-z\d])?/g;
/** It stays in the tree until the page is rendered. */
export const DATE_PLACEHOLDER = "%DATE";
export const GLOBALS_PLACEHOLDER = "%GLOBALS";
/** A reference to an option is a link around italics. */
export const REFERENCE_COST = 2;
const VERSION_NOTE = /\(added\sin\s([\d.]{0,20}\d)\.?\)/gi;

export function textNode(text: string, { line, column }: Position): Inline {
  return { kind: "text", text, line, column };
}

/** In italics, and in HTML a link if the option exists. */
export function optionReference(name: string, manual: Manual, { line, column }: Position): Inline {
  const reference: Inline = { kind: "emphasis", children: [textNode(name, { line, column })], line, column };
  const long = manual.optionMeantBy(name)?.option.long;
  return long ? { kind: "link", url: `#--${long}`, children: [reference], line, column } : reference;
}

/** `--a, --b and --c`. */
export function joinedReferences(longNames: readonly string[], manual: Manual, at: Position): Inline[] {
  return longNames.flatMap((long, index) => [
    ...(index > 0 ? [textNode(index < longNames.length - 1 ? ", " : " and ", at)] : []),
    optionReference(`--${long}`, manual, at),
  ]);
}

function splitText(
  node: Inline & { text: string },
  manual: Manual,
  budget: Budget,
  isInLink: boolean,
): Inline[] {
  const { text } = node;
  if (!text.includes("--") && !text.includes("(")) return [node];
  const locator = new Locator(text, node.line, (row) => (row === 0 ? node.column : 1));
  const isDropped = (match: RegExpExecArray): boolean => isOld(match[1] ?? "", manual.settings);
  const matches = [
    ...(isInLink ? [] : text.matchAll(LONG_OPTION)),
    ...[...text.matchAll(VERSION_NOTE)].filter(isDropped),
  ];
  budget.spendMarkup(REFERENCE_COST * matches.length);
  const nodes: Inline[] = [];
  let done = 0;
  for (const { 0: found, index } of matches.sort((first, second) => first.index - second.index)) {
    const isNote = found.startsWith("(");
    const before = isNote ? text.slice(done, index).trimEnd() : text.slice(done, index);
    if (before) nodes.push(textNode(before, locator.locate(done)));
    if (!isNote) nodes.push(optionReference(found, manual, locator.locate(index)));
    done = index + found.length;
  }
  if (done < text.length) nodes.push(textNode(text.slice(done), locator.locate(done)));
  return nodes;
}

function expandCode(node: Inline & { text: string }, manual: Manual, budget: Budget): Inline[] {
  if (node.text === "%VERSION") {
    budget.spendGrowth(manual.settings.version.length, PLACEHOLDERS);
    return [textNode(manual.settings.version, node)];
  }
  if (node.text === GLOBALS_PLACEHOLDER) {
    const { globals } = manual;
    budget.spendMarkup(REFERENCE_COST * globals.length);
    budget.spendGrowth(globals.join().length, PLACEHOLDERS);
    return joinedReferences(globals, manual, node);
  }
  return node.text === DATE_PLACEHOLDER ? [node] : [textNode('"', node), node, textNode('"', node)];
}

function expandInline(nodes: readonly Inline[], manual: Manual, budget: Budget, isInLink: boolean): Inline[] {
  return nodes.flatMap((node): Inline | Inline[] => {
    if (node.kind === "text") return splitText(node, manual, budget, isInLink);
    if (node.kind === "code") return expandCode(node, manual, budget);
    if (!("children" in node)) return node;
    return {
      ...node,
      children: expandInline(node.children, manual, budget, isInLink || node.kind === "link"),
    };
  });
}

/** Changes the paragraphs among `blocks` in place. Headings show code without quotes, so they stay as they are. */
export function expandText(blocks: readonly Block[], manual: Manual, budget: Budget): void {
  for (const block of allBlocks(blocks)) {
    budget.line = block.line;
    if (block.kind === "paragraph") block.content = expandInline(block.content, manual, budget, false);
  }
}

/** A copy of `blocks` with the date in place of each `%DATE`. */
export function withDate(blocks: readonly Block[], date: string): Block[] {
  const dated = (_key: string, node: Inline | undefined): unknown =>
    node?.kind === "code" && node.text === DATE_PLACEHOLDER ? textNode(date, node) : node;
  return JSON.parse(JSON.stringify(blocks, dated));
}

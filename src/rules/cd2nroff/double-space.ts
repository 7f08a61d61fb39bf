import { kindOfLine } from "../../cd2nroff/lines.js";
import { applyEmphasis } from "../../cd2nroff/prose.js";
import { scriptLines } from "../../cd2nroff/scan.js";
import { listMarkerIn } from "../../document/list-marker.js";
import type { Block } from "../../document/tree.js";
import { replaceLine } from "../machinery/line-fixes.js";
import { ifReadsTheSame } from "../machinery/reading-guard.js";
import type { Fix, Rule } from "../rule.js";
import { blocksByLine } from "./body-lines.js";
import { richLines } from "./rich-lines.js";

const hasDoubleSpace = (text: string): boolean => applyEmphasis(text).includes("  ");

function fixFor(text: string, line: number, block: Block | undefined, isTopLevel: boolean): Fix | undefined {
  if (block?.kind !== "paragraph") return undefined;
  const squeezed = text
    .replace(/^ {2,}/, "")
    .replace(/ {2,}/g, " ")
    .replace(/ (?=<!--[^>]{0,500}--> )/g, "")
    .trimEnd();
  // In a list, the indent says which item a nested item or a later paragraph belongs to.
  const losesPlace =
    text.startsWith("  ") && (listMarkerIn(squeezed) !== undefined || (!isTopLevel && block.line === line));
  if (losesPlace || kindOfLine(squeezed) !== "prose" || hasDoubleSpace(squeezed)) return undefined;
  return replaceLine(line, squeezed, true);
}

function remedyFor(text: string, block: Block | undefined): string {
  if (block?.kind === "verbatim") return "Put the code between unindented `~~~` lines.";
  if (!text.startsWith("  ")) return "Use one.";
  return listMarkerIn(text)
    ? "It knows no nested lists: flatten this one, or use `## item` headings."
    : "Remove the indent.";
}

export const doubleSpace: Rule = {
  name: "double-space",
  severity: "error",
  needs: ["cd2nroff", "whole-page"],
  reason: "cd2nroff fails on two spaces in a row outside code blocks.",
  *check(page) {
    const lines = scriptLines(page, / {2}|-->/).filter(
      ({ kind, text }) => kind === "prose" && hasDoubleSpace(text),
    );
    if (lines.length === 0) return;
    const blocks = blocksByLine(page);
    const topLevel = new Set(page.blocks);
    for (const { text, line } of lines) {
      const block = blocks.get(line);
      const kinds = [...(richLines(page).get(line) ?? [])];
      const isBreak = kinds.includes("space-break");
      const isRich = kinds.some((kind) => kind !== "html" && kind !== "entity");
      const remedy = isBreak
        ? "It knows no line breaks: start a new paragraph, or remove the spaces if no break was meant."
        : isRich
          ? "It does not know this kind of markdown at all."
          : remedyFor(text, block);
      yield {
        line,
        column: Math.max(1, text.indexOf("  ") + 1),
        message: `cd2nroff fails on two spaces in a row. ${remedy}`,
        fix: isRich
          ? undefined
          : ifReadsTheSame(page, fixFor(text, line, block, block !== undefined && topLevel.has(block))),
      };
    }
  },
};

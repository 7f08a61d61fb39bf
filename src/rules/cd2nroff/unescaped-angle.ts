import { applyEmphasis, hasBareAngle } from "../../cd2nroff/prose.js";
import { outsideCodeAndComments } from "../../cd2nroff/respell.js";
import { scriptLines } from "../../cd2nroff/scan.js";
import { outsideCode } from "../../curldown/comments.js";
import type { Block } from "../../curldown/tree.js";
import { replaceLine, replaceLines } from "../machinery/line-fixes.js";
import type { Fix, Rule } from "../rule.js";
import { blocksByLine } from "./body-lines.js";

const MAX_FIXED_LENGTH = 10_000;

function escapeAngles(text: string): string {
  // GitHub links a bare address too.
  const unwrap = (part: string): string => part.replace(/(?<!\\)<(https?:\/\/[^\s<>\\]+)>/g, "$1");
  return outsideCodeAndComments(text, (part) => unwrap(part).replace(/(?<!\\)[<>]/g, "\\$&"));
}

function fixFor(text: string, line: number, block: Block | undefined): Fix | undefined {
  if (!block || text.length > MAX_FIXED_LENGTH) return undefined;
  if (block.kind !== "verbatim") {
    const escaped = escapeAngles(text);
    const isSafe = !/<(?:https?:|!--)/.test(text.replace(/<!--.*?-->/g, ""));
    return hasBareAngle(applyEmphasis(escaped)) ? undefined : replaceLine(line, escaped, isSafe);
  }
  // A backslash would be printed in a code block, but the script does not look inside fences.
  const canFence =
    !block.fence &&
    block.lines.length === block.endLine - block.line + 1 &&
    text === `    ${block.lines[0]}` &&
    !block.lines.some((code) => code.startsWith("~~~"));
  return canFence ? replaceLines(block, ["~~~", ...block.lines, "~~~"], true) : undefined;
}

export const unescapedAngle: Rule = {
  name: "unescaped-angle",
  severity: "error",
  reason: "cd2nroff fails on a bare `<` or `>`, and GitHub may hide the text between them as HTML.",
  onlyForCd2nroff: true,
  *check(page) {
    let blocks: Map<number, Block> | undefined;
    for (const { text, line } of scriptLines(page, /[<>]/)) {
      if (!hasBareAngle(applyEmphasis(text))) continue;
      blocks ??= blocksByLine(page);
      const block = blocks.get(line);
      const remedy = !block
        ? "Keep each comment on one line."
        : block.kind === "verbatim"
          ? "Put the code between `~~~` lines."
          : "Write `\\<` and `\\>`, or put the text in backticks.";
      const column = outsideCode(text).search(/(?<!\\)[<>]/) + 1;
      yield {
        line,
        column: column || 1,
        message: `cd2nroff fails on an unescaped \`<\` or \`>\`. ${remedy}`,
        fix: fixFor(text, line, block),
      };
    }
  },
};

import { applyEmphasis, hasBareAngle } from "../../cd2nroff/prose.js";
import { outsideCodeAndComments } from "../../cd2nroff/respell.js";
import { scriptLines } from "../../cd2nroff/scan.js";
import { outsideCode } from "../../document/comments.js";
import type { ParsedPage } from "../../document/page.js";
import { toRuns } from "../../document/runs.js";
import type { Block } from "../../document/tree.js";
import { replaceLine, replaceLines } from "../machinery/line-fixes.js";
import { ifReadsTheSame } from "../machinery/reading-guard.js";
import type { Fix, Rule } from "../rule.js";
import { blocksByLine } from "./body-lines.js";
import { richLines } from "./rich-lines.js";

const MAX_FIXED_LENGTH = 10_000;
const MAX_FIXED_LINES = 200;

function escapeAngles(text: string): string {
  // GitHub links a bare address too.
  const unwrap = (part: string): string => part.replace(/(?<!\\)<(https?:\/\/[^\s<>\\]+)>/g, "$1");
  return outsideCodeAndComments(text, (part) => unwrap(part).replace(/(?<!\\)[<>]/g, "\\$&"));
}

function fixFor(page: ParsedPage, text: string, line: number, block: Block | undefined): Fix | undefined {
  if (!block || text.length > MAX_FIXED_LENGTH) return undefined;
  if (block.kind !== "verbatim") {
    const escaped = escapeAngles(text);
    const isSafe = !/<(?:https?:|!--)/.test(text.replace(/<!--.*?-->/g, ""));
    // In a code span that runs over lines, GitHub would show the backslash.
    const hasLongCode =
      "content" in block &&
      (block.endLine - block.line > MAX_FIXED_LINES ||
        toRuns(block.content).some((run) => run.isCode && run.text.includes("\n")));
    if (hasLongCode || hasBareAngle(applyEmphasis(escaped))) return undefined;
    return isSafe
      ? ifReadsTheSame(page, replaceLine(line, escaped, true))
      : replaceLine(line, escaped, false);
  }
  // A backslash would be printed in a code block, but the script does not look inside fences.
  const canFence =
    !block.fence &&
    block.lines.length === block.endLine - block.line + 1 &&
    text === `    ${block.lines[0]}` &&
    !block.lines.some((code) => code.startsWith("~~~"));
  return canFence
    ? ifReadsTheSame(page, replaceLines(block, ["~~~", ...block.lines, "~~~"], true))
    : undefined;
}

function remedyFor(block: Block | undefined, kinds: ReadonlySet<string> | undefined): string {
  if (kinds?.has("html") || kinds?.has("other-html")) {
    return "It knows no HTML: use `*italic*`, `**bold**` or backticks, and a new paragraph for `<br>`.";
  }
  if (kinds?.has("quote"))
    return "It knows no block quotes either: make this a plain paragraph, with `\\<` and `\\>`.";
  if (kinds?.has("link-definition")) return "Leave the brackets around the address out.";
  if (!block) return "Keep each comment on one line.";
  if (block.kind === "verbatim") return "Put the code between `~~~` lines.";
  return "Write `\\<` and `\\>`, or put the text in backticks.";
}

export const unescapedAngle: Rule = {
  name: "unescaped-angle",
  severity: "error",
  needs: ["cd2nroff", "whole-page"],
  reason: "cd2nroff fails on a bare `<` or `>`, and GitHub may hide the text between them as HTML.",
  *check(page) {
    let blocks: Map<number, Block> | undefined;
    for (const { text, line } of scriptLines(page, /[<>]/)) {
      if (!hasBareAngle(applyEmphasis(text))) continue;
      blocks ??= blocksByLine(page);
      const block = blocks.get(line);
      const kinds = richLines(page).get(line);
      const remedy = remedyFor(block, kinds);
      const column = outsideCode(text).search(/(?<!\\)[<>]/) + 1;
      yield {
        line,
        column: column || 1,
        message: `cd2nroff fails on an unescaped \`<\` or \`>\`. ${remedy}`,
        fix: kinds ? undefined : fixFor(page, text, line, block),
      };
    }
  },
};

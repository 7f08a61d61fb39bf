import { outsideCodeAndComments } from "../../cd2nroff/respell.js";
import { outsideCode } from "../../document/comments.js";
import type { ParsedPart } from "../../read/options/parse-part.js";
import { richLines } from "../cd2nroff/rich-lines.js";
import { lineOf, replaceLine, replaceLines } from "../machinery/line-fixes.js";
import { ifReadsTheSame } from "../machinery/reading-guard.js";
import { quote } from "../machinery/wording.js";
import type { Problem } from "../rule.js";
import { partRule } from "./part-rule.js";

const SPOILS = "managen prints one digit in place of this whole file's text, and still succeeds";
const BARE_ANGLE = /(?<=[^\\])[<>]/;
const MAX_FIXED_LENGTH = 10_000;

function* proseProblems(part: ParsedPart, text: string, line: number): Iterable<Problem> {
  const canFix = text.length < MAX_FIXED_LENGTH && !richLines(part).has(line);
  const fixTo = (mended: string): Problem["fix"] =>
    canFix && mended !== text ? ifReadsTheSame(part, replaceLine(line, mended, true)) : undefined;
  if (text.includes("  ")) {
    const fix = fixTo(text.trim().replace(/ {2,}/g, " "));
    yield {
      line,
      column: text.indexOf("  ") + 1,
      message: `With two spaces in a row, ${SPOILS}. Use one.`,
      fix,
    };
  }
  const angle = outsideCode(text).search(BARE_ANGLE);
  if (angle >= 0) {
    const isComment = /<!--|-->/.test(text);
    const remedy = isComment
      ? "Give each comment one line of its own."
      : "Write `\\<` and `\\>`, or put the text in backticks.";
    const fix = isComment
      ? undefined
      : fixTo(outsideCodeAndComments(text, (words) => words.replace(/(?<!\\)[<>]/g, "\\$&")));
    yield { line, column: angle + 1, message: `With an unescaped \`<\` or \`>\`, ${SPOILS}. ${remedy}`, fix };
  }
  const request = /^\.(?:SH|IP|B|RS|RE)\w*/.exec(text)?.[0];
  if (request)
    yield {
      line,
      message: `${quote(request)} is roff, so ${SPOILS}. Write markdown, or wrap the line elsewhere.`,
    };
}

function* headingProblems(part: ParsedPart, text: string, line: number): Iterable<Problem> {
  if (text.startsWith("###")) {
    const fix = replaceLine(line, text.replace(/^#+/, "##"), false);
    yield { line, message: "managen fails on a `###` heading. Make it a `##` item.", fix };
  } else if (text.trim() === "##" && part.role === "section") {
    yield {
      line,
      message: "managen fails on a bare `##` outside an option. Remove it, or start a new `#` section.",
    };
  }
}

export const spoiledBody = partRule(
  {
    name: "spoiled-body",
    severity: "error",
    reason:
      "managen fails on `###`, on a bare `##` in a section, and on an empty last line. Two spaces, a bare `<` or `>`, or a roff request make it drop a whole text in silence.",
    needs: ["cd2nroff"],
  },
  function* (part) {
    const { lines, header, role } = part;
    if (role === "index") return;
    let isInFence = false;
    for (let line = header.endLine + 1; line <= lines.length; line++) {
      const text = lineOf(part, line);
      if (/^(?:~~~|```)/.test(text)) isInFence = !isInFence;
      else if (isInFence || /^(?: {4}|<!--|# |\s*$)/.test(text)) continue;
      else if (text.startsWith("##")) yield* headingProblems(part, text, line);
      else yield* proseProblems(part, text, line);
    }
    const line = lines.findLastIndex((text) => text.trim() !== "") + 2;
    if (line > lines.length || isInFence) return;
    const fix = replaceLines({ line, endLine: lines.length }, [], true);
    yield { line, message: "managen fails on an empty line at the end of a file. Remove it.", fix };
  },
);

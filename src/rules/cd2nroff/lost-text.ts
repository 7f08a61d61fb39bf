import { findSection, type ParsedPage } from "../../document/page.js";
import { allBlocks, plainText } from "../../document/runs.js";
import type { Heading, Verbatim } from "../../document/tree.js";
import { fieldValues, lineOf, replaceLine, replaceLines } from "../machinery/line-fixes.js";
import { ifReadsTheSame } from "../machinery/reading-guard.js";
import { quote } from "../machinery/wording.js";
import type { Problem, Rule } from "../rule.js";
import { damagedLines } from "./line-damage.js";
import { richLines } from "./rich-lines.js";

function headingProblem(page: ParsedPage, { kind, line, content }: Heading): Problem | undefined {
  const text = lineOf(page, line);
  if (!text.startsWith("##") || text.startsWith("## ")) return undefined;
  const title = text.replace(/^#+\s*/, "");
  const spelling = kind === "item" ? `## ${title}` : `**${title.trimEnd()}**`;
  const canFix = kind === "item" || !/[*`\\]|\(3\)/.test(title);
  const padded = [
    ...(kind !== "item" && lineOf(page, line - 1) ? [""] : []),
    spelling,
    ...(kind !== "item" && lineOf(page, line + 1) ? [""] : []),
  ];
  return {
    line,
    message: `cd2nroff drops the heading ${quote(plainText(content))}: readers see nothing. Write ${quote(spelling)}.`,
    fix: canFix
      ? replaceLines({ line, endLine: line }, padded, kind === "item" && lineOf(page, line + 1) === "")
      : undefined,
  };
}

function fenceProblem(page: ParsedPage, block: Verbatim): Problem | undefined {
  const opening = lineOf(page, block.line);
  if (!block.fence) return undefined;
  if (opening.startsWith("~~~")) {
    const endsElsewhere =
      block.lines.some((line) => line.startsWith("~~~")) ||
      (block.closed && lineOf(page, block.endLine)[0] !== "~");
    const message =
      "cd2nroff ends this code at the next line that starts with `~~~`, and GitHub ends it elsewhere. Close it with an unindented `~~~`, and indent any inside it by four spaces.";
    return endsElsewhere ? { line: block.line, message } : undefined;
  }
  const canFix =
    block.closed && opening.startsWith("`") && !block.lines.some((line) => line.startsWith("~~~"));
  return {
    line: block.line,
    message:
      "cd2nroff does not know this fence: readers see stray marks, and the code run together as prose. Use unindented `~~~` lines.",
    fix: canFix
      ? ifReadsTheSame(
          page,
          replaceLines(block, [opening.replace(/^`+/, "~~~"), ...block.lines, "~~~"], true),
        )
      : undefined,
  };
}

function* headerProblems(page: ParsedPage): Iterable<Problem> {
  const { protocols, backends } = page.meta;
  const values = fieldValues(page, "Protocol");
  const [first, tls] = [values[0], values[protocols.indexOf("TLS")]];
  if (first && tls && first !== tls && backends.length > 0 && findSection(page, "%PROTOCOLS%")) {
    const lines = page.lines.slice(first.line - 1, tls.line);
    const isOneEach = lines.length === protocols.indexOf("TLS") + 1 && first.entry.kind === "item";
    yield {
      line: tls.line,
      message:
        "cd2nroff prints the TLS backends only when `TLS` is the first protocol: readers see none. List it first.",
      fix: isOneEach
        ? replaceLines(
            { line: first.line, endLine: tls.line },
            [...lines.slice(-1), ...lines.slice(0, -1)],
            true,
          )
        : undefined,
    };
  }
}

export const cd2nroffLostText: Rule = {
  name: "cd2nroff-lost-text",
  severity: "warning",
  needs: ["cd2nroff", "whole-page"],
  reason:
    "cd2nroff passes some text to roff unescaped, or drops it, without a word. Its reader sees something else than you wrote.",
  *check(page) {
    yield* headerProblems(page);
    yield* damagedLines(page, "lost");
    for (const block of allBlocks(page.blocks)) {
      const isHeading = block.kind === "item" || block.kind === "subheading";
      const problem = isHeading
        ? headingProblem(page, block)
        : block.kind === "verbatim" && fenceProblem(page, block);
      if (problem) yield problem;
    }
    for (const comment of page.longComments) {
      const joined = page.lines
        .slice(comment.line - 1, comment.endLine)
        .map((line) => line.trim())
        .filter(Boolean)
        .join(" ");
      const message =
        "cd2nroff removes a comment only from a single line: readers see this one. Keep it on one line.";
      yield {
        line: comment.line,
        message,
        fix: ifReadsTheSame(page, replaceLines(comment, [joined], joined.length <= 200)),
      };
    }
    for (const { title, line } of page.sections) {
      if (
        !/^%(?:PROTOCOLS|AVAILABILITY)%$/.test(title) ||
        lineOf(page, line) === `# ${title}` ||
        richLines(page).has(line) ||
        richLines(page).has(line + 1)
      )
        continue;
      const message = `cd2nroff may not know a placeholder with anything around it, and print \`${title}\`. Write just \`# ${title}\`.`;
      yield { line, message, fix: replaceLine(line, `# ${title}`, !lineOf(page, line).includes("<!--")) };
    }
    const line = page.lines.length;
    const lastBlock = page.blocks.at(-1);
    if (
      page.source.endsWithNewline ||
      lastBlock?.kind !== "paragraph" ||
      lastBlock.generated ||
      lastBlock.endLine < line
    ) {
      return;
    }
    yield {
      line,
      message: "With cd2nroff, readers see `.SH SEE ALSO` glued to this line. End the file with a newline.",
    };
  },
};

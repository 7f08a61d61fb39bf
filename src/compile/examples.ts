import type { ParsedPage } from "../document/page.js";
import { allBlocks, plainText } from "../document/runs.js";
import type { Block, Position, Verbatim } from "../document/tree.js";
import { bareCode } from "../facts/c/tokens.js";

/** A line of code, and where its first character stands in the page. */
export interface CodeLine extends Position {
  text: string;
}

/** What may stand at the top of a file; what may stand in a function; or some of each. */
export type Shape = "functions" | "statements" | "mixed";

export interface Example {
  lines: CodeLine[];
  shape: Shape;
}

/** A page's C code, as a compiler needs it. */
export interface PageExamples {
  /** The SYNOPSIS's `#include` lines, and the feature macros that it defines before them. */
  directives: string[];
  examples: Example[];
}

const CONTROL = /^(?:if|else|for|while|do|switch|return|goto)\b/;
/** An assignment or a call, as against a declaration. */
const EXPRESSION = /^[(*]*\w+\s*(?:[-+|&]?=|->|\.|\[|\+\+|--)|^[a-z_]\w*\s*\(/;

function shapeOf(text: string): Shape {
  const code = bareCode(text).replace(/^[ \t]*#(?:.*\\\n)*.*/gm, "");
  let [depth, start, hasFunction, hasStatement] = [0, 0, false, false];
  for (const { 0: mark, index } of code.matchAll(/[{}();]/g)) {
    if (depth === 0 && (mark === "{" || mark === ";")) {
      const head = code.slice(start, index).trim();
      const isFunction =
        mark === "{" && head.endsWith(")") && !CONTROL.test(head) && /^\w+[\s*]+\w/.test(head);
      hasFunction ||= isFunction;
      hasStatement ||= !isFunction && (CONTROL.test(head) || EXPRESSION.test(head));
    }
    depth += Number("{(".includes(mark)) - Number("})".includes(mark));
    if (depth === 0 && mark !== ")") start = index + 1;
  }
  return !hasFunction ? "statements" : hasStatement ? "mixed" : "functions";
}

function linesOf(block: Verbatim, page: ParsedPage): CodeLine[] {
  let line = block.line + Number(block.fence !== "") - 1;
  return block.lines.map((text, index) => {
    line = block.styled ? (block.styled[index]?.[0]?.line ?? line) : line + 1;
    const column = Math.max(0, page.lines[line - 1]?.indexOf(text) ?? 0) + 1;
    // Dots alone on a line stand for code that is left out.
    return { text: /^\s*(?:\.\.\.|…);?\s*$/.test(text) ? "" : text, line, column };
  });
}

/** With no language named, a block may as well be a command or its output. */
function isC({ language, lines }: Verbatim, page: ParsedPage): boolean {
  if (language !== "") return /^c$/i.test(language);
  const isAboutCode = !/^[1568]/.test(page.meta.section);
  return (
    isAboutCode && lines.some((line) => /\);\s*$/.test(line)) && !lines.some((line) => /^\s*\$ /.test(line))
  );
}

function shownText(block: Block): string {
  if (block.kind === "verbatim") return block.lines.join("\n");
  return "content" in block ? plainText(block.content) : "";
}

export function examplesIn(page: ParsedPage): PageExamples {
  const found: PageExamples = { directives: [], examples: [] };
  let title = "";
  for (const block of allBlocks(page.blocks)) {
    if (block.kind === "section") title = plainText(block.content).trim().toUpperCase();
    else if (title === "SYNOPSIS") {
      const directives = /#\s*include\s*[<"][\w./+-]+[>"]|#\s*define\s+_[A-Z_]+(?: +\w+$)?/gm;
      found.directives.push(...(shownText(block).match(directives) ?? []).slice(0, 100));
    } else if (block.kind === "verbatim" && isC(block, page)) {
      const lines = linesOf(block, page);
      const shape = shapeOf(lines.map(({ text }) => text).join("\n"));
      // Elsewhere, a block without a function mostly quotes a header.
      if (title.includes("EXAMPLE") || shape === "functions") found.examples.push({ lines, shape });
    }
  }
  return found;
}

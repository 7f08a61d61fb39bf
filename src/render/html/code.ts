import highlighter from "highlight.js/lib/core";
import c from "highlight.js/lib/languages/c";
import type { Inline, Verbatim } from "../../document/tree.js";
import { printable } from "../printable.js";
import { escapeHtml } from "./escape.js";

highlighter.registerLanguage("c", c);

/** The highlighter's time is not linear on every input, so larger blocks and longer lines stay plain. */
const MAX_BLOCK_LENGTH = 20_000;
const MAX_LINE_LENGTH = 300;

function highlighted({ lines, language }: Verbatim): string {
  const code = lines.join("\n");
  const isModest = code.length <= MAX_BLOCK_LENGTH && lines.every((line) => line.length <= MAX_LINE_LENGTH);
  const isHighlighted = isModest && language.toLowerCase() === "c";
  return isHighlighted ? highlighter.highlight(printable(code), { language: "c" }).value : escapeHtml(code);
}

/** An author's own fonts say more than the highlighter's colours: italics mark what the reader fills in. */
export function codeHtml(block: Verbatim, textHtml: (content: readonly Inline[]) => string): string {
  const hasFonts = block.styled?.some((line) => line.some(({ kind }) => kind !== "text"));
  const html = hasFonts ? block.styled?.map(textHtml).join("\n") : highlighted(block);
  // A block that scrolls sideways must be reachable by keyboard.
  return `<pre tabindex="0"><code>${html}</code></pre>`;
}

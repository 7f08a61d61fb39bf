import highlighter from "highlight.js/lib/core";
import c from "highlight.js/lib/languages/c";
import type { Verbatim } from "../../document/tree.js";
import { printable } from "../printable.js";
import { escapeHtml } from "./escape.js";

highlighter.registerLanguage("c", c);

/** The highlighter's time is not linear on every input, so larger blocks and longer lines stay plain. */
const MAX_BLOCK_LENGTH = 20_000;
const MAX_LINE_LENGTH = 300;

export function codeHtml({ lines, language }: Verbatim): string {
  const code = lines.join("\n");
  const isModest = code.length <= MAX_BLOCK_LENGTH && lines.every((line) => line.length <= MAX_LINE_LENGTH);
  const isHighlighted = isModest && language.toLowerCase() === "c";
  const html = isHighlighted
    ? highlighter.highlight(printable(code), { language: "c" }).value
    : escapeHtml(code);
  // A block that scrolls sideways must be reachable by keyboard.
  return `<pre tabindex="0"><code>${html}</code></pre>`;
}

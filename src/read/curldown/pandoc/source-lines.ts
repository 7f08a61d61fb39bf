/** Respells the lines that pandoc, or a project's script before it, reads otherwise than CommonMark. None is added or removed. */

/** A Jekyll tag on a line of its own is for the project's web site, and a `:::` line only groups blocks. */
const UNPRINTED = /^(?:\{%.*%\}|:::+(?: *[\w-]+| *\{[^{}]*\})?)\s*$/;
const HIGHLIGHT = /^\{% *(?:highlight +(\w*)|endhighlight).*%\}\s*$/;
const INDENTED_FENCE = /^([ \t]+)(?:```|~~~)/;

/** Code inside a definition or a list item need not be indented, so long as it has no empty line. */
function indentLazyCode(lines: string[]): void {
  for (let start = 0; start < lines.length; start++) {
    const indent = INDENTED_FENCE.exec(lines[start] ?? "")?.[1];
    if (!indent) continue;
    let end = start + 1;
    while (lines[end]?.trim() && !/^\s*(?:```|~~~)/.test(lines[end] ?? "")) end++;
    const code = lines.slice(start + 1, end);
    if (lines[end]?.startsWith(indent) && indent.length <= 16 && code.some((text) => /^\S/.test(text))) {
      for (const [row, text] of code.entries()) lines[start + 1 + row] = indent + text;
    }
    start = end;
  }
}

export function asCommonMark(source: readonly string[]): string[] {
  const lines = source.map((text) => {
    const highlight = text.length < 200 && HIGHLIGHT.exec(text);
    return highlight ? `\`\`\`${highlight[1] ?? ""}` : text.length < 200 && UNPRINTED.test(text) ? "" : text;
  });
  indentLazyCode(lines);
  return lines;
}

import type { Inline, Table } from "../../document/tree.js";

export function tableHtml(
  { alignments, rows, headless }: Table,
  textHtml: (content: readonly Inline[]) => string,
): string {
  const body = rows.map((row, index) => {
    const tag = index === 0 && !headless ? "th" : "td";
    const cells = row.map(
      ({ content }, column) => `<${tag} class="${alignments[column]}">${textHtml(content)}</${tag}>`,
    );
    return `<tr>${cells.join("")}</tr>`;
  });
  const head = headless ? "" : `<thead>${body.shift()}</thead>\n`;
  // A table that scrolls sideways must be reachable by keyboard.
  return `<table tabindex="0">\n${head}<tbody>${body.join("\n")}</tbody>\n</table>`;
}

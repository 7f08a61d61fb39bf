import type { Inline, Table } from "../../document/tree.js";

export function tableHtml(
  { alignments, rows }: Table,
  textHtml: (content: readonly Inline[]) => string,
): string {
  const [head, ...body] = rows.map((row, index) => {
    const tag = index === 0 ? "th" : "td";
    const cells = row.map(
      ({ content }, column) => `<${tag} class="${alignments[column]}">${textHtml(content)}</${tag}>`,
    );
    return `<tr>${cells.join("")}</tr>`;
  });
  // A table that scrolls sideways must be reachable by keyboard.
  return `<table tabindex="0">\n<thead>${head}</thead>\n<tbody>${body.join("\n")}</tbody>\n</table>`;
}

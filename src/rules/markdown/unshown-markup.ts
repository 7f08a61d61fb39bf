import type { Construct } from "../../document/body-log.js";
import type { Rule } from "../rule.js";

const MESSAGES: Partial<Record<Construct["kind"], string>> = {
  image: "A man page cannot show an image: readers get its text and its address. Say in words what it shows.",
  strikethrough:
    "A man page cannot strike text out: readers see the `~~` marks. Delete the text, or say that it no longer holds.",
  footnote: "A man page has no footnotes: readers see the brackets and marks. Move the note into the text.",
  "other-html":
    "This HTML has no meaning in a man page: readers see the tag. Use markdown, or backticks if the tag is to be seen.",
  "extra-cells":
    "This row has more cells than the table's header, and nobody sees the extra ones. Write `\\|` for a bar in a cell, or add a column.",
};

export const unshownMarkup: Rule = {
  name: "unshown-markup",
  severity: "warning",
  needs: ["markdown"],
  reason:
    "A man page has no images, struck text, footnotes or HTML layout, and a table no cells beyond its header's.",
  *check({ constructs }) {
    let last: Construct | undefined;
    for (const construct of constructs) {
      const { kind, line, column } = construct;
      const message = MESSAGES[kind];
      if (!message) continue;
      // The tags of one HTML table are one fault.
      const isRepeat = last?.kind === kind && line - last.line <= Number(kind === "other-html");
      if (!isRepeat) yield { line, column, message };
      last = construct;
    }
  },
};

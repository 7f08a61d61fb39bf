import { findSection } from "../../document/page.js";
import { plainText } from "../../document/runs.js";
import { lineOf, replaceLine } from "../machinery/line-fixes.js";
import { quote } from "../machinery/wording.js";
import type { Rule } from "../rule.js";

/** As lexgrog reads it: names, one of them a single word, then a hyphen with a space on either side, then text. */
function isReadable(text: string): boolean {
  const dash = /\s-|-\s/.exec(text);
  if (!dash || !/[^\s-]/.test(text.slice(dash.index))) return false;
  return text
    .slice(0, dash.index)
    .split(",")
    .some((name) => /^\S+$/.test(name.trim()));
}

export const unreadableName: Rule = {
  name: "unreadable-name",
  severity: "warning",
  needs: ["whole-page"],
  reason:
    "`whatis` and `apropos` find a page only if its NAME section starts with `name - what it does`, with a plain hyphen.",
  *check(page) {
    const heading = findSection(page, "NAME");
    const first = heading && page.blocks.find(({ line, kind }) => line > heading.line && kind !== "space");
    // With no text there at all, name-mismatch says so.
    if (!first || first.kind === "section") return;
    const text =
      first.kind === "paragraph"
        ? plainText(first.content)
        : first.kind === "verbatim"
          ? first.lines.join(" ")
          : "";
    if (isReadable(text)) return;
    const { line } = first;
    const source = lineOf(page, line).slice(0, 1000);
    const mended = source.replace(
      /^([^\s,]+?(?:, *[^\s,]+?)*?)(?: *(?:[\u2010-\u2015\u2212]|&[mn]dash;) *|: +)(?=\S)/,
      "$1 - ",
    );
    const canFix = mended !== source && source === lineOf(page, line);
    const { title } = page.meta;
    const rest = source.startsWith(title) ? /^[ -](\w.*)/.exec(source.slice(title.length))?.[1] : undefined;
    const guess = rest && source === lineOf(page, line) ? `${title} - ${rest}` : undefined;
    const form = quote(canFix ? mended : (guess ?? `${title} - what it does`));
    yield {
      line,
      message: `\`whatis\` and \`apropos\` cannot read this NAME line, and will not find the page. Write ${form}, with a plain hyphen.`,
      fix: canFix ? replaceLine(line, mended, true) : guess ? replaceLine(line, guess, false) : undefined,
    };
  },
};

import { outputStemOf, type ParsedPage } from "../../document/page.js";
import { offers } from "../../document/reader.js";
import type { Block } from "../../document/tree.js";
import { lineOf, replaceLine } from "../machinery/line-fixes.js";
import { quote } from "../machinery/wording.js";
import type { Rule, RuleOptions } from "../rule.js";
import { hasReadableDashes, nameSectionOf, separatorIn, textIn } from "./name-section.js";

/** As lexgrog reads it: names, one of them a single word, then a hyphen with a space on either side, then text. */
export function isReadableName(page: ParsedPage, block: Block, options: RuleOptions): boolean {
  const text = hasReadableDashes(page, block, options)
    ? textIn(block).replace(/[\u2010\u2013\u2014\u2212]/, " - ")
    : textIn(block);
  const dash = /\s-|-\s/.exec(text);
  if (!dash || !/[^\s-]/.test(text.slice(dash.index))) return false;
  return text
    .slice(0, dash.index)
    .split(
      offers(page, "roff") && /^\.br/m.test(page.lines.slice(block.line, block.endLine).join("\n"))
        ? /[,\n]/
        : ",",
    )
    .some((name) => /^\S+$/.test(name.trim()));
}

export const unreadableName: Rule = {
  name: "unreadable-name",
  severity: "warning",
  needs: ["whole-page"],
  reason:
    "`whatis` and `apropos` find a page only if its NAME section starts with `name - what it does`, with a plain hyphen.",
  *check(page, options) {
    const [first] = nameSectionOf(page)?.blocks ?? [];
    // With no text there at all, name-mismatch says so.
    if (!first || isReadableName(page, first, options)) return;
    const hyphen = separatorIn(page);
    const isCurldown = offers(page, "curldown-header");
    const { line } = first;
    const source = lineOf(page, line).slice(0, 1000);
    const mended = source.replace(
      /^([^\s,]+?(?:, *[^\s,]+?)*?)(?: *(?:[\u2010-\u2015\u2212]|&[mn]dash;) *|: +)(?=\S)/,
      `$1 ${hyphen} `,
    );
    // In a macro's line, the spaces would part its arguments.
    const isText = source === lineOf(page, line) && !(offers(page, "roff") && /^[.']/.test(source));
    const canFix = mended !== source && isText;
    const title = isCurldown ? page.meta.title : outputStemOf(page);
    const rest = source.startsWith(title) ? /^[ -](\w.*)/.exec(source.slice(title.length))?.[1] : undefined;
    const guess =
      rest && isText && !/^(?:and |or )?\S+ \\?- /.test(rest) ? `${title} ${hyphen} ${rest}` : undefined;
    const form = quote(canFix ? mended : (guess ?? `${title} ${hyphen} what it does`));
    const hasHyphen = /\s-\s+\S/.test(textIn(first));
    const how = hasHyphen ? "with commas between any further names" : "with a plain hyphen";
    const habit = {
      practice: "have a NAME line that `whatis` and `apropos` cannot read",
      advice: `Write ${quote(`name ${hyphen} what it does`)}, with commas between any further names.`,
      mayBeIn: () => true,
    };
    yield {
      line,
      message: `\`whatis\` and \`apropos\` cannot read this NAME line, and will not find the page. Write ${form}, ${how}.`,
      habit: isCurldown ? undefined : habit,
      fix: canFix ? replaceLine(line, mended, true) : guess ? replaceLine(line, guess, false) : undefined,
    };
  },
};

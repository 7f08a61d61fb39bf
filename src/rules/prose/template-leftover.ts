import { nameLineIn, proseMatches } from "../machinery/body-text.js";
import { isTemplate } from "../machinery/conventions.js";
import { quote } from "../machinery/wording.js";
import type { Rule } from "../rule.js";

/** Not `docs/TODO` or "the TODO file". */
const MARKER =
  /(?:TODO|FIXME|TBD)(?<![\w/]\w{4}|[Tt]he TODO|\wTBD)\b(?!\.\w| (?:file|list|doc))|\?\.\?+(?:\.\?+)?/g;
/** "Added in x.y.z", "Added in 8.XX.0". A lone small `x`, as in "7.x", may mean any. */
const OPEN_VERSION =
  /dded in (?:\w+ )?([xX]\.[xXyY](?:\.[xXzZ])?|\d+(?:\.\d+)?\.(?:[XY?]{1,2}|xx|yy)(?:\.\w+)?)(?!\w)/g;
const STOCK_SUMMARY = /^(?:short|brief|one-line) (?:function )?(?:description|summary)\.?$/i;

export const templateLeftover: Rule = {
  name: "template-leftover",
  severity: "warning",
  reason: "Text that only holds a place is published like any other.",
  *check(page, _options, neighbours) {
    if (isTemplate(page)) return;
    for (const { match, line, column } of proseMatches(page, MARKER)) {
      const wanted = match[0].startsWith("?") ? "the version" : "the text that belongs here";
      yield { line, column, message: `${quote(match[0])} is a placeholder. Write ${wanted}.` };
    }
    for (const { match, line, column } of page.source.text.includes("dded in ")
      ? proseMatches(page, OPEN_VERSION)
      : []) {
      const version = match[1] ?? "";
      if (version.includes("?.?")) continue;
      const message = `${quote(version)} is a placeholder. Write the version.`;
      yield { line, column: column + match[0].length - version.length, message };
    }
    const templates = neighbours?.conventions.prompts ?? [];
    const { description = "", line = 1 } = nameLineIn(page) ?? {};
    const source = templates.find(({ summary }) => description && summary === description);
    if (description !== "TODO" && (source || STOCK_SUMMARY.test(description))) {
      const origin = source ? `that of ${quote(source.path)}` : "a template's";
      yield {
        line,
        message: `The summary ${quote(description)} is ${origin}. Say what ${quote(page.meta.title)} does.`,
      };
    }
    for (const { path, instructions } of templates) {
      for (const [index, text] of page.lines.entries()) {
        if (!instructions.has(text)) continue;
        yield {
          line: index + 1,
          message: `${quote(text)} is an instruction from ${quote(path)}. Follow it, or remove it.`,
        };
      }
    }
  },
};

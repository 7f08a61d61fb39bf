import { nameLineIn } from "../machinery/body-text.js";
import { lineOf, replaceLine } from "../machinery/line-fixes.js";
import { quote } from "../machinery/wording.js";
import type { Rule } from "../rule.js";

/** The names, any `(3)` or `()` after them, the dashes, and the summary. */
const PARTS = /^([\w.+-]*[\w+](?:, [\w.+-]*[\w+])*)( ?\(\d?\))?((?: (?:\\?-)+)+ | (?:\\?-)+|-+ )(.*)$/;
const MAX_LINE_LENGTH = 500;

export const malformedName: Rule = {
  name: "malformed-name",
  severity: "warning",
  needs: ["whole-page"],
  reason: "`whatis` and other tools expect exactly `name - summary`.",
  *check(page) {
    const line = nameLineIn(page)?.line ?? 0;
    const text = lineOf(page, line);
    if (text.length > MAX_LINE_LENGTH) return;
    const [, names, suffix, dashes, rest = ""] = PARTS.exec(text) ?? [];
    const summary = rest.startsWith(`${names} - `) ? rest.slice(`${names} - `.length) : rest;
    if (!names || !summary || (!suffix && summary === rest && /^ \\?- $/.test(dashes ?? ""))) return;
    const mended = `${names} - ${summary}`;
    yield {
      line,
      message: `The NAME line starts ${quote(text.slice(0, -summary.length))}. Write ${quote(mended)}.`,
      fix: replaceLine(line, mended, false),
    };
  },
};

import { offers } from "../../document/reader.js";
import { nameLineIn } from "../machinery/body-text.js";
import { lineOf, replaceLine } from "../machinery/line-fixes.js";
import { quote } from "../machinery/wording.js";
import type { Rule } from "../rule.js";
import { separatorIn } from "./name-section.js";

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
    const isCurldown = offers(page, "curldown-header");
    // `whatis` reads roff's `--`, and what pandoc makes of it.
    const isRead = /^ (?:--|\\-)|^ - $/.test(dashes ?? "") && !/\\-\\?-|- \\?-/.test(dashes ?? "");
    if (
      (offers(page, "roff") && text.startsWith(".")) ||
      (!isCurldown && !suffix && summary === rest && isRead)
    )
      return;
    const mended = `${names} ${separatorIn(page)} ${summary}`;
    const written = `${suffix?.replace(/\d/, "3") ?? ""}${dashes}`;
    const habit = {
      practice: `start NAME as ${quote(`name${written}summary`)}`,
      advice: `Tools expect ${quote(`name ${separatorIn(page)} summary`)}.`,
      mayBeIn: (source: string) => source.includes(dashes ?? ""),
    };
    yield {
      line,
      message: `The NAME line starts ${quote(text.slice(0, -summary.length))}. Write ${quote(mended)}.`,
      habit: isCurldown ? undefined : habit,
      fix: replaceLine(line, mended, false),
    };
  },
};

import type { LooseMark } from "../../document/body-log.js";
import type { ParsedPage } from "../../document/page.js";
import { lineOf } from "../machinery/line-fixes.js";
import { quote } from "../machinery/wording.js";
import type { Rule } from "../rule.js";

const C_TYPE = /\b(?:char|void|int|long|short|double|float|const|\w+_t|[A-Z]{3}\w*|struct \w+) $/;

/** The names that the page's code declares as pointers. */
function pointerNames(page: ParsedPage): Set<string> {
  const code = page.blocks.flatMap((block) => (block.kind === "verbatim" ? block.lines : [])).join("\n");
  return new Set(code.match(/(?<=\*)\w+/g));
}

/** `void *ptr`, `*.txt`, `*BSD` and `a*b` all have a star that was never meant to close. */
function isMeantAsMarkup(
  page: ParsedPage,
  { mark, line, column }: LooseMark,
  pointers: ReadonlySet<string>,
): boolean {
  const text = lineOf(page, line);
  // `word' is an old way to quote.
  if (!mark.startsWith("*")) return !/^`[\w-]+'(?!\w)/.test(text.slice(column - 1, column + 100));
  const before = text.slice(Math.max(0, column - 60), column - 1);
  const word = /^(?:--)?[\p{L}_][\p{L}\w]*/u.exec(text.slice(column - 1 + mark.length, column + 100))?.[0];
  if (!word || /\S$/.test(before) || C_TYPE.test(before) || pointers.has(word)) return false;
  return mark === "**" || !/^(?:BSD|NIX|nix)$/.test(word);
}

export const unclosedEmphasis: Rule = {
  name: "unclosed-emphasis",
  severity: "warning",
  needs: ["markdown"],
  reason: "A `*`, `**`, backtick or `<!--` that nothing closes is printed as it is.",
  *check(page) {
    if (page.looseMarks.length === 0) return;
    const pointers = pointerNames(page);
    for (const loose of page.looseMarks) {
      if (!isMeantAsMarkup(page, loose, pointers)) continue;
      const { line, column } = loose;
      const around = lineOf(page, line).slice(Math.max(0, column - 30), column + 3);
      const contraction = loose.mark === "`" && /\w+`(?:s|t|ll|re|ve|d)\b/.exec(around)?.[0];
      if (contraction) {
        const message = `${quote(contraction)} has a backtick for an apostrophe. Write ${quote(contraction.replace("`", "'"))}.`;
        yield { line, column, message };
        continue;
      }
      const rest = loose.mark === "**" ? lineOf(page, line).slice(column + 1, column + 200) : "";
      const pointer = /^[^*]* (\*\*\w+)[^*]*\S\*\*/.exec(rest)?.[1];
      if (pointer) {
        const escaped = quote(pointer.replaceAll("*", "\\*"));
        yield {
          line,
          column,
          message: `The stars of ${quote(pointer)} break the bold around them. Write ${escaped}.`,
        };
        continue;
      }
      const word = quote(
        lineOf(page, line)
          .slice(column - 1, column + 59)
          .match(/^\S ?\S*(?:(?<=<!--) \S+)?/)?.[0] ?? "",
      );
      yield {
        line,
        column,
        message: `Nothing closes the ${quote(loose.mark)} in ${word}. Close it, or put a backslash before it.`,
      };
    }
  },
};

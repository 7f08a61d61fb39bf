import { replaceText } from "../machinery/line-fixes.js";
import { closest, quote, suggestion } from "../machinery/wording.js";
import type { Rule } from "../rule.js";

export const unknownRule: Rule = {
  name: "unknown-rule",
  severity: "warning",
  reason: "A silencing comment with a misspelt name silences nothing.",
  *check(page, _options, neighbours) {
    const known = neighbours?.ruleNames ?? [];
    for (const { rules, ...silence } of page.silences) {
      const line = silence.commentLine ?? silence.line;
      if (rules.length === 0) {
        yield { line, message: "This comment silences nothing. Name the rules after `curldown-disable`." };
      }
      for (const name of rules.filter((candidate) => !known.includes(candidate))) {
        const guess = closest(name, known);
        const column = (page.lines[line - 1]?.indexOf("curldown-disable") ?? 0) + 1;
        yield {
          line,
          column,
          message: `${quote(name)} is not a rule.${suggestion(guess) || " Write `curldown-disable` or `curldown-disable-line`, then the names that findings end with."}`,
          fix: guess ? replaceText(page, { line, column }, ` ${name}`, ` ${guess}`, false) : undefined,
        };
      }
    }
  },
};

import { fieldValues } from "../machinery/line-fixes.js";
import { quote } from "../machinery/wording.js";
import type { Rule } from "../rule.js";

export const unusableAlias: Rule = {
  name: "unusable-alias",
  severity: "warning",
  needs: ["curldown-header"],
  reason:
    "An entry of `Aliases` leads to its page only if it can be a file's name, and no other page has that name.",
  looksBeyondPage: true,
  *check(page, _options, neighbours) {
    if (!page.meta.aliases?.length) return;
    const refused = new Map(neighbours?.outputs.refusedAliasesOf(page).map((alias) => [alias.name, alias]));
    for (const { text, line, column } of fieldValues(page, "Aliases")) {
      const alias = refused.get(text);
      if (alias)
        yield { line, column, message: `${quote(text)} will not lead to this page: ${alias.reason}` };
    }
  },
};

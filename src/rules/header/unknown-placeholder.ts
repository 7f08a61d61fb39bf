import { findSection } from "../../document/page.js";
import { replaceLine } from "../machinery/line-fixes.js";
import { closest, quote, suggestion } from "../machinery/wording.js";
import type { Rule } from "../rule.js";

const NAMES = ["PROTOCOLS", "AVAILABILITY"];
/** At any heading level or none, and with either `%` missing. */
const ATTEMPT = /^(#*)\s*(%?)\s?([A-Za-z_-]{3,30})\s?(%?)\s*$/;

export const unknownPlaceholder: Rule = {
  name: "unknown-placeholder",
  severity: "warning",
  needs: ["curldown-header"],
  reason: "A misspelt placeholder is printed as it is, and its section is never generated.",
  *check(page) {
    for (const block of page.blocks) {
      const text = page.lines[block.line - 1] ?? "";
      if (!text.includes("%") || text.length > 100 || !("content" in block)) continue;
      if (/^# \s*%(?:PROTOCOLS|AVAILABILITY)%\s*$/.test(text)) continue;
      const [, hashes, before, word = "", after] = ATTEMPT.exec(text) ?? [];
      const name = word && closest(word, NAMES, 3);
      if (!name && !(hashes === "#" && before && after)) continue;
      const guess = name ? `# %${name}%` : undefined;
      const hasData = name === "PROTOCOLS" ? page.meta.protocols.length > 0 : page.meta.addedIn !== "";
      yield {
        line: block.line,
        message: `${quote(text)} is not a placeholder.${suggestion(guess) || " Use `# %PROTOCOLS%` or `# %AVAILABILITY%`."}`,
        fix:
          guess && hasData && !findSection(page, `%${name}%`)
            ? replaceLine(block.line, guess, hashes === "#")
            : undefined,
      };
    }
  },
};

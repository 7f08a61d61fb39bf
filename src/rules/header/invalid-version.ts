import { isVersion } from "../../cd2nroff/header.js";
import { findSection } from "../../document/page.js";
import { fieldValues, replaceText } from "../machinery/line-fixes.js";
import { isForScript } from "../machinery/page-generation.js";
import { quote, suggestion } from "../machinery/wording.js";
import type { Rule } from "../rule.js";

const DOTTED = /^\d+(?:\.\d+)+$/;
/** What other projects call a version: `3`, `1.2.0-rc1`, `1.1.1w`. */
const LOOSE = /^\d+(?:\.\d+)*(?:[-+~][\w.]+|[a-z]+\d*)?$/;

export const invalidVersion: Rule = {
  name: "invalid-version",
  severity: "error",
  needs: ["curldown-header"],
  reason:
    "`Added-in` is digits and dots, or `n/a`. With `cd2nroff: false`, a suffix such as `-rc1` is allowed.",
  *check(page, options) {
    const version = page.meta.addedIn;
    if (version === "" || version === "n/a" || DOTTED.test(version)) return;
    if (LOOSE.test(version) && (!isForScript(page, options) || isVersion(version))) return;
    const value = fieldValues(page, "Added-in").at(-1);
    if (!value) return;
    const bare = version
      .slice(0, 100)
      .replace(/^(?:v|[a-z]\w* )|\.$/gi, "")
      .replaceAll(",", ".");
    const guess = DOTTED.test(bare) ? bare : undefined;
    yield {
      line: value.line,
      column: value.column,
      message: `${quote(version)} is not a version.${suggestion(guess) || " Write digits and dots, such as `8.4.0`, or `n/a`."}`,
      blocksRendering: !LOOSE.test(version) && findSection(page, "%AVAILABILITY%") !== undefined,
      fix: guess ? replaceText(page, value, version, guess, /^v[\d.]+$/i.test(version)) : undefined,
    };
  },
};

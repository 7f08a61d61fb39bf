import { scriptLines } from "../../cd2nroff/scan.js";
import { quote } from "../machinery/wording.js";
import type { Rule } from "../rule.js";

export const cd2nroffHyphen: Rule = {
  name: "cd2nroff-hyphen",
  severity: "notice",
  needs: ["cd2nroff", "whole-page"],
  reason:
    "cd2nroff leaves some hyphens of an option unescaped. Newer groff prints those as typographic ones, which do not work when pasted.",
  isOptIn: true,
  *check(page) {
    for (const { text, line, kind } of scriptLines(page, /--\w|^-\w|^## .*-/)) {
      const pattern = kind === "item" ? /(?<![\w\\-])--?\w[\w-]*/ : /^-\w[\w-]*|(?<![\\!-])--\w[\w-]*/;
      const match = kind === "item" || kind === "prose" ? pattern.exec(text) : null;
      if (!match) continue;
      const message = `With cd2nroff and a newer groff, ${quote(match[0])} gets a typographic hyphen. Only curldown's default style avoids that.`;
      yield { line, column: match.index + 1, message };
    }
  },
};

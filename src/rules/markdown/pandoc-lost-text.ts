import { rememberLast } from "../../base/last-result-cache.js";
import type { Construct } from "../../document/body-log.js";
import type { ParsedPage } from "../../document/page.js";
import { lineOf, replaceLine, replaceLines, replaceText } from "../machinery/line-fixes.js";
import { quote } from "../machinery/wording.js";
import type { Problem, Rule } from "../rule.js";

const closingTagsIn = rememberLast((page: ParsedPage) => new Set(page.source.text.match(/<\/\w*>/g)));

function problemWith(page: ParsedPage, { kind, line, column }: Construct): Problem | undefined {
  const text = lineOf(page, line);
  if (kind === "unspaced-heading") {
    const spaced = text.replace(/^#+/, "$& ").replace(/(?<=\w)#{2,6}$/, "");
    return {
      line,
      message: `pandoc prints ${quote(text)} as text, not as a heading. Write ${quote(spaced)}.`,
      fix: replaceLine(line, spaced, true),
    };
  }
  if (kind === "heading-below-text") {
    return {
      line,
      message: `pandoc runs the heading ${quote(text)} into the text above it. Put an empty line before it.`,
      fix: replaceLines({ line, endLine: line }, ["", text], true),
    };
  }
  const tag = kind === "bare-tag" ? /^<[^<>]*>/.exec(text.slice(column - 1, column + 200))?.[0] : undefined;
  // A tag that is closed is meant as HTML.
  if (!tag || closingTagsIn(page).has(`</${/\w*/y.exec(tag.slice(1))?.[0]}>`)) return undefined;
  const escaped = `\\${tag.slice(0, -1)}\\>`;
  return {
    line,
    column,
    message: `pandoc takes ${quote(tag)} for HTML, and leaves it out of the man page. Write ${quote(escaped)}.`,
    fix: replaceText(page, { line, column }, tag, escaped, false),
  };
}

export const pandocLostText: Rule = {
  name: "pandoc-lost-text",
  severity: "warning",
  needs: ["markdown"],
  reason:
    "pandoc drops a bare `<word>`, and needs a space after a heading's hashes and an empty line above it. Only pages written for pandoc are checked.",
  *check(page) {
    for (const construct of page.constructs) {
      const problem = problemWith(page, construct);
      if (problem) yield problem;
    }
  },
};

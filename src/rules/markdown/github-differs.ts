import type { Construct } from "../../document/body-log.js";
import type { ParsedPage } from "../../document/page.js";
import { lineOf, replaceLine, replaceLines } from "../machinery/line-fixes.js";
import { ifReadsTheSame } from "../machinery/reading-guard.js";
import { quote } from "../machinery/wording.js";
import type { Problem, Rule } from "../rule.js";

function problemWith(page: ParsedPage, { kind, line, column }: Construct): Problem | undefined {
  const text = lineOf(page, line);
  if (kind === "glued-heading") {
    const message =
      "GitHub shows this line as text, hashes and all, while the man page has a heading. Put a space after the hashes.";
    return {
      line,
      message,
      fix: replaceLine(line, text.replace(/^#+/, "$& "), lineOf(page, line + 1) === ""),
    };
  }
  if (kind === "code-after-prose") {
    const message =
      "GitHub runs this line into the paragraph above, while the man page shows it as code. Put an empty line before it, or remove the indent.";
    return { line, message, fix: replaceLines({ line, endLine: line }, ["", text], false) };
  }
  if (kind === "wrapped-dash") {
    const message = `GitHub starts a list at this ${quote(text.charAt(0))}, while the man page goes on with the sentence. Move it to the end of the line above, or put an empty line before a list.`;
    const moved = [`${lineOf(page, line - 1).trimEnd()} ${text.charAt(0)}`, text.slice(1).trimStart()];
    return {
      line,
      message,
      fix: ifReadsTheSame(page, replaceLines({ line: line - 1, endLine: line }, moved, false)),
    };
  }
  if (kind !== "code-in-prose") return undefined;
  const word =
    text
      .slice(text.lastIndexOf(" ", column - 1) + 1)
      .slice(0, 100)
      .split(" ", 1)[0] ?? "";
  const message = `GitHub takes a part of ${quote(column === 1 && text[0] === "#" ? text : word)} for markup and hides it, while the man page prints it. Put it in backticks.`;
  return { line, column, severity: "notice", message };
}

export const githubDiffers: Rule = {
  name: "github-differs",
  severity: "warning",
  needs: ["markdown"],
  reason:
    "In a few places the man page follows what the author most likely meant, and GitHub shows something else. For the stars and underscores of C, it is a notice.",
  *check(page) {
    const seen = new Set<string>();
    for (const construct of page.constructs) {
      const key = `${construct.kind} ${construct.line}`;
      const problem = !seen.has(key) && problemWith(page, construct);
      seen.add(key);
      if (problem) yield problem;
    }
  },
};

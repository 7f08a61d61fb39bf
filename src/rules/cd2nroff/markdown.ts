import type { Construct } from "../../document/body-log.js";
import { listMarkerIn } from "../../document/list-marker.js";
import type { ParsedPage } from "../../document/page.js";
import { allBlocks } from "../../document/runs.js";
import { isPart } from "../../read/options/manual.js";
import { lineOf, replaceLine, replaceLines } from "../machinery/line-fixes.js";
import { ifReadsTheSame } from "../machinery/reading-guard.js";
import type { Fix, Problem, Rule } from "../rule.js";

const USE_ITEMS = "Use `## item` headings.";
const NEW_PARAGRAPH = "Start a new paragraph instead.";

/** HTML and two spaces at a line's end are missing here, because they fail the script and other rules say so. */
const MESSAGES: Partial<Record<Construct["kind"], string>> = {
  table: `cd2nroff knows no tables: readers see the rows run together, bars and all. ${USE_ITEMS}`,
  quote: "cd2nroff knows no block quotes: readers see each `>` in the text. Make it a plain paragraph.",
  definitions: `cd2nroff knows no definition lists: readers see the term, a colon and the text in one line. ${USE_ITEMS}`,
  rule: "cd2nroff knows no horizontal rules: readers see these marks. Remove them.",
  "underlined-heading":
    "cd2nroff knows no underlined headings: readers see the title and this line as prose. Start the title with `#` or `##`.",
  "closing-hashes": "cd2nroff prints the hashes after this heading. Remove them.",
  "indented-heading":
    "cd2nroff knows a heading only in the first column: readers see the hashes. Move it there.",
  "tab-indented-code":
    "cd2nroff takes code that is indented with a tab for prose. Put it between `~~~` lines.",
  "indented-text":
    "cd2nroff sets this line apart as code, though it continues the paragraph. Remove the indent.",
  "renumbered-list":
    "cd2nroff prints this number as written, while GitHub counts the items. Number them in order.",
  "backslash-break": `cd2nroff knows no line breaks: readers see the next line glued to this one. ${NEW_PARAGRAPH}`,
  entity:
    "cd2nroff prints this entity as written. Write the character itself, with a backslash before `<` or `>`.",
  "link-definition": "cd2nroff prints this link definition as text. Put the address where the link is.",
  "reference-link": "cd2nroff prints this link's brackets, and no address. Write the address out.",
  "page-link":
    "cd2nroff prints this link's brackets and its target, which a man page's reader cannot follow. Write just the name.",
};

function headingFix(page: ParsedPage, { kind, line }: Construct): Fix | undefined {
  const text = lineOf(page, line);
  if (kind === "closing-hashes")
    return replaceLine(
      line,
      text
        .trimEnd()
        .replace(/(?<=[ \t])#+$/, "")
        .trimEnd(),
      true,
    );
  if (kind === "indented-heading" && text[0] === " ") return replaceLine(line, text.trimStart(), true);
  if (kind !== "underlined-heading") return undefined;
  const heading = `${text.includes("=") ? "#" : "##"} ${lineOf(page, line - 1).trim()}`;
  return replaceLines({ line: line - 1, endLine: line }, [heading], true);
}

/** Four spaces start code for the script, even inside a list. */
function* paragraphsTakenForCode(page: ParsedPage): Iterable<Problem> {
  for (const list of page.blocks) {
    if (list.kind !== "list") continue;
    for (const { kind, line, endLine } of allBlocks([list])) {
      const at =
        kind === "paragraph"
          ? page.lines.slice(line - 1, endLine).findIndex((text) => text.startsWith("    "))
          : -1;
      if (at < 0 || listMarkerIn(lineOf(page, line + at))) continue;
      yield {
        line: line + at,
        message: `cd2nroff knows no lists: readers see this indented text as code, marks and all. ${USE_ITEMS}`,
      };
    }
  }
}

export const cd2nroffMarkdown: Rule = {
  name: "cd2nroff-markdown",
  severity: "warning",
  needs: ["cd2nroff"],
  reason:
    "cd2nroff knows only a little markdown. It prints the marks of the rest, or runs the text together.",
  *check(page) {
    // An option manual's script knows no more markdown than a page's.
    const forScript = (message: string): string =>
      isPart(page) ? message.replace("cd2nroff", "managen") : message;
    const seen = new Set<string>();
    for (const construct of page.constructs) {
      const { kind, line, column } = construct;
      const message = MESSAGES[kind];
      if (!message || seen.has(`${kind} ${line}`)) continue;
      seen.add(`${kind} ${line}`);
      const fix = ifReadsTheSame(page, headingFix(page, construct));
      yield { line, column, message: forScript(message), fix };
    }
    for (const { line, message } of paragraphsTakenForCode(page)) yield { line, message: forScript(message) };
  },
};

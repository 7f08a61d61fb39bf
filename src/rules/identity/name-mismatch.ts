import { findSection, stemOf } from "../../document/page.js";
import { nameLineIn } from "../machinery/body-text.js";
import { replaceText } from "../machinery/line-fixes.js";
import { quote } from "../machinery/wording.js";
import type { Rule } from "../rule.js";

export const nameMismatch: Rule = {
  name: "name-mismatch",
  severity: "warning",
  needs: ["whole-page"],
  reason:
    "`apropos` and `whatis` read the NAME line, so it must name the page. It may name more functions too.",
  *check(page) {
    const { title } = page.meta;
    const nameLine = nameLineIn(page);
    if (!nameLine) {
      const message = `The page has no NAME line. Start the body with \`# NAME\` and ${quote(`${title} - what it does`)}.`;
      yield { line: findSection(page, "NAME")?.line ?? page.header.endLine, message };
      return;
    }
    const { names, line } = nameLine;
    if (names.includes(title)) return;
    // `name(3)`, `name:` and `name-` are for the rules on the line's form to report.
    const words = names.flatMap((name) => [name, ...name.split(/[-:]? |\(/), name.replace(/-\w+ .*/, "")]);
    // Where only the title is the odd one out, title-mismatch says so.
    if (words.some((name) => name === stemOf(page.path) || name === title || name.toUpperCase() === title)) {
      return;
    }
    const [only] = names.length === 1 && !names[0]?.includes(" ") ? names : [];
    yield {
      line,
      message: `The NAME line names ${quote(names.join(", "))}, but this page is ${quote(title)}. Name it there.`,
      fix:
        only && /^[\w.+-]+$/.test(title)
          ? replaceText(page, { line, column: 1 }, only, title, false)
          : undefined,
    };
  },
};

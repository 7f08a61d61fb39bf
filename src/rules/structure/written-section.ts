import { findSection } from "../../document/page.js";
import { offers } from "../../document/reader.js";
import type { Rule } from "../rule.js";
import { insertPlaceholder, migrate } from "./migration.js";

export const writtenSection: Rule = {
  name: "written-section",
  severity: "warning",
  needs: ["curldown-header"],
  reason:
    "PROTOCOLS and AVAILABILITY read alike on every page, and can be searched, when they come from the header.",
  *check(page, options) {
    // The generated sentences are curl's. A page that is not meant for its script keeps its own.
    if (!offers(page, "cd2nroff")) return;
    for (const [title, field] of [
      ["PROTOCOLS", "Protocol"],
      ["AVAILABILITY", "Added-in"],
    ] as const) {
      const line = findSection(page, title)?.line;
      if (!line) continue;
      const fix = migrate(page, title, line, options);
      const remedy = fix
        ? `\`curldown fix\` turns it into \`${field}\` and \`# %${title}%\`.`
        : `\`curldown fix\` cannot turn this text into a field. Set \`${field}\` in the header and write \`# %${title}%\` here.`;
      const habit = {
        practice: `write ${title} out`,
        advice: `With \`${field}\` in the header and \`# %${title}%\` here, it would read alike on all of them.`,
        mayBeIn: (text: string) => text.includes(`# ${title}`) || text.includes(`\n${title}`),
        isMendable: true,
      };
      yield { line, subject: title, message: `${title} is written out. ${remedy}`, habit, fix };
    }
    const line = page.impliedProtocolsLine;
    if (!line) return;
    const message =
      "PROTOCOLS is generated here, as in curl 8.7 and 8.8. Today's format needs `# %PROTOCOLS%` above this line.";
    const habit = {
      practice: "have no place for PROTOCOLS",
      advice: message,
      mayBeIn: (text: string) => !text.includes("%PROTOCOLS%"),
    };
    yield { line, message, habit, fix: { edits: [insertPlaceholder(page, line)], isSafe: true } };
  },
};

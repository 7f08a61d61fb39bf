import type { ParsedPage } from "../../document/page.js";
import { outputStemOf } from "../../document/page.js";
import { offers } from "../../document/reader.js";
import { positionIn } from "../../facts/place.js";
import type { Versions } from "../../facts/version-list.js";
import { proseMatches, suggest, textOfPage } from "../machinery/body-text.js";
import { fieldValues, replaceText } from "../machinery/line-fixes.js";
import { quote } from "../machinery/wording.js";
import type { Problem, Rule } from "../rule.js";
import { cite, related } from "./both-sides.js";
import { entriesOf } from "./entries.js";

/** A sentence of its own. Within one, "added in" is mostly about a part of the feature. */
const STATEMENT =
  /(?:(Added)\sin|Deprecated\s(?:since|in)|This\s(?:option|function)\s(?:is|was)\s(?:(added)|deprecated)\s(?:since|in))\s(?:([\w-]+)\s)?(\d+(?:\.\d+)+)(?=\)|\.?\n|\.\s)/g;

const RENAMED = /known\sas|this\sname|renamed|formerly|was\scalled/;
const MAX_STATEMENTS = 1000;

const withoutZero = (version: string): string => version.replace(/\.0$/, "");

/** What the text says of the symbol of its `##` entry, or else of the page's own. */
function* statedVersions(page: ParsedPage, versions: ReadonlyMap<string, Versions>): Iterable<Problem> {
  const file = textOfPage(page);
  for (const { match, line, column } of proseMatches(page, STATEMENT).slice(0, MAX_STATEMENTS)) {
    // Another library's version is not the list's.
    const { project } = page.meta;
    if (match[3] && !["version", project, `lib${project}`].includes(match[3])) continue;
    const isAdded = (match[1] ?? match[2]) !== undefined;
    const entry = entriesOf(page).find((one) => one.line <= line && line <= one.endLine);
    // Later paragraphs may be about something else than the entry.
    if (entry && page.lines.slice(entry.line + 1, line).includes("")) continue;
    const section = page.sections.findLast((one) => one.line < line);
    const isOwn = isAdded
      ? section?.title === "AVAILABILITY" && line <= section.line + 2
      : /^(?:AVAILABILITY|DEPRECATED)$/.test(section?.title ?? "");
    const name = entry?.name ?? (isOwn ? outputStemOf(page) : "");
    const listed = versions.get(name);
    const [found = "", wanted] = [match[4], isAdded ? listed?.added : listed?.deprecated];
    if (!listed || !wanted || withoutZero(found) === withoutZero(wanted)) continue;
    // The list goes by today's name.
    if (!entry && isAdded && RENAMED.test(file.text)) continue;
    // An entry that gives the listed version too tells of a later change here.
    if (entry && page.lines.slice(entry.line, entry.endLine).some((text) => text.includes(wanted))) continue;
    const end = match.index + match[0].length;
    const at = end - found.length;
    yield {
      ...(offers(page, "roff") ? { line, column } : positionIn(file, at)),
      subject: `${name} ${isAdded ? "added" : "deprecated"} ${found} for ${wanted}`,
      related: related(listed),
      message: `The page says that ${quote(name)} was ${isAdded ? "added" : "deprecated"} in ${quote(found)}, but ${cite(listed)} says ${quote(wanted)}.`,
      fix: suggest(page, file, [{ at, end, replacement: wanted }]),
    };
  }
}

export const versionMismatch: Rule = {
  name: "version-mismatch",
  severity: "warning",
  needs: ["whole-page"],
  reason: "Readers go by `Added-in` to decide which releases their program needs.",
  looksBeyondPage: true,
  *check(page, _options, neighbours) {
    if (!neighbours?.facts.versions.size) return;
    yield* statedVersions(page, neighbours.facts.versions);
    const name = outputStemOf(page);
    const { addedIn } = page.meta;
    // Other text than a version is invalid-version's to report.
    const listed = /^(?:\d+(?:\.\d+)*|n\/a)$/.test(addedIn) ? neighbours.facts.versions.get(name) : undefined;
    const value = listed && listed.added !== addedIn && fieldValues(page, "Added-in").at(-1);
    if (!value) return;
    yield {
      line: value.line,
      column: value.column,
      subject: `${name} added ${addedIn} for ${listed.added}`,
      related: related(listed),
      message: `The page says that ${quote(name)} was added in ${quote(addedIn)}, but ${cite(listed)} says ${quote(listed.added)}.`,
      fix: replaceText(page, value, value.text, listed.added, false),
    };
  },
};

import { namesOf, outputStemOf, type ParsedPage } from "../../document/page.js";
import type { Mismatch } from "../../facts/mismatch.js";
import type { PageCode } from "../../facts/page-code.js";
import { subjectOf, synopsisMismatches } from "../../facts/synopsis.js";
import { textOfPage } from "../machinery/body-text.js";
import { quote } from "../machinery/wording.js";
import type { Problem, Rule } from "../rule.js";
import { cite, mismatchProblem, related } from "./both-sides.js";
import { hasWord, type InPage, synopsisCodeOf } from "./code-blocks.js";
import { shownCodeOf } from "./shown-code.js";
import { suggestIn } from "./suggestions.js";

/** A SYNOPSIS that was copied from another page agrees with the header, but is about something else. */
function otherSubject(page: ParsedPage, code: InPage<PageCode>): Problem | undefined {
  const own = outputStemOf(page);
  const [place] = code.headers.placesOf(own);
  const subject = place && !hasWord(code.text, own) ? subjectOf(code) : undefined;
  if (!place || !subject) return undefined;
  const { name, at } = subject;
  // A page on a type or a family shows the functions that its NAME lists.
  const isFunction = code.headers.declarationsOf(own, "function").length > 0;
  if (!isFunction && (namesOf(page).includes(name) || code.headers.declarations.has(own))) return undefined;
  const isAlone = code.declarations.filter(({ kind }) => kind === "function").length === 1 || !isFunction;
  return {
    ...code.file.locate(at),
    subject: isAlone ? name : own,
    message: isAlone
      ? `The SYNOPSIS shows ${quote(name)}, but the page is about ${quote(own)}, which ${cite(place)} declares.`
      : `The SYNOPSIS does not show ${quote(own)}, which the page is named after and ${cite(place)} declares.`,
    related: related(place),
    fix: isAlone ? suggestIn(page, code.file, [{ at, end: at + name.length, replacement: own }]) : undefined,
  };
}

const SOME_MEMBERS =
  /\b(?:at\sleast|includ(?:es?|ing))\sthe\sfollowing\s(?:members|fields)|\b(?:relevant|public|important)\s(?:members|fields)\b/i;

/** Whether all that is wrong is that members are left out, on a page that says that it shows only some. */
function isExcused(page: ParsedPage, mismatch: Mismatch): boolean {
  const lacksOnly =
    "differences" in mismatch && mismatch.differences.every(({ kind, found }) => kind === "member" && !found);
  return lacksOnly && SOME_MEMBERS.test(textOfPage(page).text);
}

export const synopsisMismatch: Rule = {
  name: "synopsis-mismatch",
  severity: "warning",
  needs: ["whole-page", "headers"],
  reason: "Readers copy a page's prototypes, typedefs and structs, so these must be the header's.",
  looksBeyondPage: true,
  *check(page, _options, neighbours) {
    const synopsis = synopsisCodeOf(page, neighbours);
    if (!synopsis) return;
    const { headers, file } = synopsis;
    const copied = otherSubject(page, synopsis);
    if (copied) yield copied;
    for (const mismatch of synopsisMismatches(synopsis)) {
      if (mismatch.name !== copied?.subject && !isExcused(page, mismatch))
        yield mismatchProblem(page, file, mismatch, headers);
    }
    const code = shownCodeOf(page, headers);
    if (!code) return;
    for (const mismatch of synopsisMismatches(code)) {
      // Outside the SYNOPSIS, a name that the headers lack may be the reader's own.
      if (!("home" in mismatch) && !isExcused(page, mismatch))
        yield mismatchProblem(page, code.file, mismatch, headers);
    }
  },
};

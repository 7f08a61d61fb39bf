import type { ParsedPage } from "../../document/page.js";
import { stemOf } from "../../document/page.js";
import { type PageCode, readPageCode } from "../../facts/page-code.js";
import { positionIn } from "../../facts/place.js";
import { definitionMismatches, subjectOf, synopsisMismatches } from "../../facts/synopsis.js";
import { suggest } from "../machinery/body-text.js";
import { quote } from "../machinery/wording.js";
import type { Problem, Rule } from "../rule.js";
import { cite, mismatchProblem } from "./both-sides.js";
import { codeBlocksOf, codeIn, hasWord, synopsisOf } from "./code-blocks.js";

/** A SYNOPSIS that was copied from another page agrees with the header, but is about something else. */
function otherSubject(page: ParsedPage, code: PageCode): Problem | undefined {
  const own = stemOf(page.path);
  const [place] = code.headers.placesOf(own);
  const subject = place && !hasWord(code.text, own) ? subjectOf(code) : undefined;
  if (!place || !subject) return undefined;
  const { name, at } = subject;
  return {
    ...positionIn(code.file, at),
    subject: name,
    message: `The SYNOPSIS shows ${quote(name)}, but the page is about ${quote(own)}, which ${cite(place)} declares.`,
    fix: suggest(page, code.file, [{ at, end: at + name.length, replacement: own }]),
  };
}

export const synopsisMismatch: Rule = {
  name: "synopsis-mismatch",
  severity: "warning",
  needs: ["whole-page", "headers"],
  reason: "Readers copy a page's prototypes, typedefs and structs, so these must be the header's.",
  looksBeyondPage: true,
  *check(page, _options, neighbours) {
    const synopsis = synopsisOf(page, neighbours);
    if (!synopsis) return;
    const { headers, file } = synopsis;
    const copied = otherSubject(page, synopsis);
    if (copied) yield copied;
    for (const mismatch of synopsisMismatches(synopsis)) {
      if (mismatch.name !== copied?.subject) yield mismatchProblem(page, file, mismatch, headers);
    }
    const definitions = codeBlocksOf(page).other.filter(({ lines }) =>
      lines.some((line) => /^\s*(?:typedef |(?:struct|union|enum) \w+ *(?:\{|$))/.test(line)),
    );
    if (definitions.length === 0) return;
    const code = readPageCode(codeIn(page, definitions), headers);
    for (const mismatch of definitionMismatches(code)) {
      // Outside the SYNOPSIS, a name that the headers lack may be the reader's own.
      if (!("home" in mismatch)) yield mismatchProblem(page, code.file, mismatch, headers);
    }
  },
};

import type { ParsedPage } from "../../document/page.js";
import { familyOf, type Headers } from "../../facts/headers.js";
import type { Absence, Disagreement, Mismatch } from "../../facts/mismatch.js";
import { describePlace, type Place, positionIn, type SourceFile } from "../../facts/place.js";
import { type Replacement, suggest } from "../machinery/body-text.js";
import { closest, quote, suggestion } from "../machinery/wording.js";
import type { Problem } from "../rule.js";

const MAX_DIFFERENCES_NAMED = 4;

export function cite(place: Place): string {
  return quote(describePlace(place));
}

function disagreementProblem(page: ParsedPage, file: SourceFile, mismatch: Disagreement): Problem {
  const { name, differences, place, wrapped } = mismatch;
  const said = (text: string): string => (text ? quote(text) : "nothing");
  const clauses = differences
    .slice(0, MAX_DIFFERENCES_NAMED)
    .map(
      ({ part, found, expected }, index) =>
        `for ${part} the page says ${said(found)}, ${index === 0 ? cite(place) : "the header"} says ${said(expected)}`,
    );
  const others = differences.length - clauses.length;
  const origin = wrapped ? ` The macro calls ${quote(wrapped.name)}, at ${cite(wrapped.place)}.` : "";
  const replacements = differences.filter(
    (one): one is typeof one & Replacement => one.replacement !== undefined,
  );
  return {
    ...positionIn(file, differences[0]?.at ?? 0),
    // The fault stays the same when the header's line moves, or its parameter is renamed.
    subject: `${name} ${differences.map(({ found, expected, replacement: mended }) => `${found}: ${mended ?? expected}`)}`,
    message: `In ${quote(name)}, ${clauses.join("; ")}${others > 0 ? `; and ${others} more` : ""}.${origin}`,
    fix: suggest(page, file, replacements),
  };
}

export function absenceProblem(
  page: ParsedPage,
  file: SourceFile,
  absence: Absence,
  headers: Headers,
): Problem {
  const { name, home, at, end } = absence;
  const guess = closest(
    name,
    [...headers.names].filter((other) => other.startsWith(familyOf(name))),
  );
  return {
    ...positionIn(file, at),
    subject: name,
    message: `The page names ${quote(name)}, but neither ${quote(home.path)} nor any other header has it.${suggestion(guess) || " Correct or remove it."}`,
    fix: guess ? suggest(page, file, [{ at, end, replacement: guess }]) : undefined,
  };
}

/** Words a mismatch so that it names both the page's side and the header's. */
export function mismatchProblem(
  page: ParsedPage,
  file: SourceFile,
  mismatch: Mismatch,
  headers: Headers,
): Problem {
  return "home" in mismatch
    ? absenceProblem(page, file, mismatch, headers)
    : disagreementProblem(page, file, mismatch);
}

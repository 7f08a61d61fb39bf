import type { ParsedPage } from "../../document/page.js";
import { stemOf } from "../../document/page.js";
import { includeName } from "../../facts/include-graph.js";
import type { PageCode } from "../../facts/page-code.js";
import { positionIn } from "../../facts/place.js";
import { suggest } from "../machinery/body-text.js";
import { lineOf, replaceLines } from "../machinery/line-fixes.js";
import { quote } from "../machinery/wording.js";
import type { Habit, Neighbours, Problem, Rule } from "../rule.js";
import { cite } from "./both-sides.js";
import { hasWord, synopsisOf } from "./code-blocks.js";

function habitOfIncluding(path: string, wanted: string): Habit {
  return {
    practice: `include ${quote(path)} for ${quote(wanted)}`,
    advice: "That works only if users put the header's folder on their search path.",
    mayBeIn: (text) => text.includes(`<${path}>`) || text.includes(`"${path}"`),
  };
}

function* lackingInclude(page: ParsedPage, code: PageCode, { conventions }: Neighbours): Iterable<Problem> {
  const name = stemOf(page.path);
  const [place] = code.headers.placesOf(name);
  if (!place || !hasWord(code.text, name) || page.source.text.includes("#include")) return;
  if (!conventions.showsIncludes) return;
  const { line } = positionIn(code.file, code.text.search(/\S/));
  const header = includeName(code.headers.includes.entryTo(place.file));
  const [wanted, first] = [`#include <${header}>`, lineOf(page, line)];
  const indent = /^ */.exec(first)?.[0];
  yield {
    line,
    subject: header,
    message: `The SYNOPSIS has no \`#include\`, unlike the other pages', and ${cite(place)} declares ${quote(name)}. Add ${quote(wanted)}.`,
    fix: replaceLines(
      { line, endLine: line },
      [indent + wanted, ...(first.includes(header) ? [] : ["", first])],
      false,
    ),
  };
}

export const wrongInclude: Rule = {
  name: "wrong-include",
  severity: "warning",
  needs: ["whole-page", "headers"],
  reason: "A program with only the `#include` lines of the SYNOPSIS must compile.",
  looksBeyondPage: true,
  *check(page, _options, neighbours) {
    const synopsis = synopsisOf(page, neighbours);
    const last = synopsis?.includes.at(-1);
    if (synopsis && !last && neighbours) yield* lackingInclude(page, synopsis, neighbours);
    if (!synopsis || !last) return;
    const { headers, includes, file } = synopsis;
    const graph = headers.includes;
    const name = stemOf(page.path);
    const places = headers.placesOf(name);
    const reaches = (header: typeof file | undefined): boolean =>
      header !== undefined && places.some((place) => graph.reaches(header, place.file));
    const [place] = places;
    if (!place || includes.some(({ path }) => reaches(graph.resolve(path)))) return;

    const misplaced = includes.find(({ path }) => graph.namesakesOf(path).some(reaches));
    const hasKnownHeader = includes.some(({ path }) => graph.resolve(path));
    // The header may be one that the build makes.
    if (!misplaced && !graph.isClosed) return;
    const wanted = includeName(
      (misplaced && graph.namesakesOf(misplaced.path).find(reaches)) ?? graph.entryTo(place.file),
    );
    const { path, at } = misplaced ?? last;
    const position = positionIn(file, at);
    const { line } = position;
    const isAdded = !misplaced && hasKnownHeader;
    const included = includes.map((include) => `<${include.path}>`).join(", ");
    yield {
      ...position,
      subject: wanted,
      message: `The page includes ${quote(included)}, which does not reach ${quote(name)} at ${cite(place)}. ${isAdded ? "Add" : "Write"} ${quote(`#include <${wanted}>`)}.`,
      habit: misplaced && habitOfIncluding(path, wanted),
      fix: isAdded
        ? replaceLines(
            { line, endLine: line },
            [lineOf(page, line), lineOf(page, line).replace(path, () => wanted)],
            false,
          )
        : suggest(page, file, [{ at, end: at + path.length, replacement: wanted }]),
    };
  },
};

import { outputStemOf, type ParsedPage } from "../../document/page.js";
import { offers } from "../../document/reader.js";
import type { Include } from "../../facts/c/macros.js";
import { isSystemHeader } from "../../facts/finding/header-kinds.js";
import { includeName, isHeaderFile } from "../../facts/include-graph.js";
import type { PageCode } from "../../facts/page-code.js";
import type { Place, SourceFile } from "../../facts/place.js";
import { lineOf, replaceLines } from "../machinery/line-fixes.js";
import { quote } from "../machinery/wording.js";
import type { Fix, Habit, Neighbours, Problem, Rule } from "../rule.js";
import { cite, related } from "./both-sides.js";
import { codeBlocksOf, hasWord, type InPage, synopsisCodeOf } from "./code-blocks.js";
import { suggestIn } from "./suggestions.js";

function habitOfIncluding(path: string, wanted: string): Habit {
  return {
    practice: `include ${quote(path)} for ${quote(wanted)}`,
    advice: "That works only if users put the header's folder on their search path.",
    mayBeIn: (text) => text.includes(path.replace(/-.*/, "")),
  };
}

/** Where the library itself declares a name, as against a copy of another's header. */
function ownPlacesOf(name: string, { headers }: PageCode): Place[] {
  return headers.placesOf(name).filter(({ file }) => isHeaderFile(file) && !file.isForeign);
}

function isInCodeBlock(page: ParsedPage, line: number): boolean {
  return codeBlocksOf(page).synopsis.some((block) => block.line <= line && line <= block.endLine);
}

function lackingInclude(
  page: ParsedPage,
  code: InPage<PageCode>,
  { conventions }: Neighbours,
): Problem | undefined {
  const name = outputStemOf(page);
  const [place] = ownPlacesOf(name, code);
  if (!place || !hasWord(code.text, name) || /#\s*include/.test(page.source.text)) return undefined;
  if (!conventions.showsIncludes) return undefined;
  const { line } = code.file.locate(code.text.search(/\S/));
  const header = includeName(code.headers.includes.entryTo(place.file));
  const [wanted, first] = [`#include <${header}>`, lineOf(page, line)];
  const added = [/^ */.exec(first)?.[0] + wanted, ...(first.includes(header) ? [] : ["", first])];
  const isPlain = offers(page, "markdown") && isInCodeBlock(page, line);
  return {
    line,
    subject: header,
    message: `The SYNOPSIS has no \`#include\`, unlike the other pages', and ${cite(place)} declares ${quote(name)}. Add ${quote(wanted)}.`,
    related: related(place),
    fix: isPlain ? replaceLines({ line, endLine: line }, added, false) : undefined,
  };
}

/** Puts `wanted` in the place of an `#include`, or in a copy of its line. */
function fixFor(
  page: ParsedPage,
  code: InPage<PageCode>,
  { path, at }: Include,
  wanted: string,
  isAdded: boolean,
): Fix | undefined {
  const fix = suggestIn(page, code.file, [{ at, end: at + path.length, replacement: wanted }]);
  const [edit] = fix?.edits ?? [];
  if (!isAdded || !edit) return fix;
  const row = code.text.slice(code.text.lastIndexOf("\n", at) + 1).split("\n", 1)[0] ?? "";
  const hasOwnLine =
    /^\s*#\s*include\s*[<"][^<>"]*[>"]\s*$/.test(row) && lineOf(page, edit.line).includes("include");
  if (!hasOwnLine || edit.endLine !== edit.line || !isInCodeBlock(page, edit.line)) return undefined;
  return replaceLines(edit, [lineOf(page, edit.line), ...edit.lines], false);
}

function unreached(
  page: ParsedPage,
  code: InPage<PageCode>,
  name: string,
  last: Include,
): Problem | undefined {
  const { includes, headers } = code;
  const graph = headers.includes;
  const places = ownPlacesOf(name, code);
  const reaches = (header: SourceFile): boolean => places.some((place) => graph.reaches(header, place.file));
  const included = includes.flatMap(({ path }) => graph.candidatesFor(path));
  const [place] = places;
  if (!place || included.some(reaches)) return undefined;

  const misplaced = includes.find(
    ({ path }) => !isSystemHeader(path) && graph.namesakesOf(path).some(reaches),
  );
  // A header that the build makes may include the right one, and a system call is in the system's headers too.
  const isSystemCall = page.meta.section.startsWith("2") && included.length === 0;
  if (!misplaced && (!graph.hasAllFunctions || isSystemCall)) return undefined;
  const wanted = includeName(
    (misplaced && graph.namesakesOf(misplaced.path).find(reaches)) ?? graph.entryTo(place.file),
  );
  const odd = misplaced ?? includes.find(({ path }) => !isSystemHeader(path) && included.length === 0);
  const written = includes.map(({ path }) => `<${path}>`).join(", ");
  return {
    ...code.file.locate((odd ?? last).at),
    subject: wanted,
    message: `The page includes ${quote(written)}, which does not reach ${quote(name)} at ${cite(place)}. ${odd ? "Write" : "Add"} ${quote(`#include <${wanted}>`)}.`,
    related: related(place),
    habit: misplaced && habitOfIncluding(misplaced.path, wanted),
    fix: fixFor(page, code, odd ?? last, wanted, !odd),
  };
}

export const wrongInclude: Rule = {
  name: "wrong-include",
  severity: "warning",
  needs: ["whole-page", "headers"],
  reason: "A program with only the `#include` lines of the SYNOPSIS must compile.",
  looksBeyondPage: true,
  *check(page, _options, neighbours) {
    const code = synopsisCodeOf(page, neighbours);
    if (!code || !neighbours) return;
    const last = code.includes.at(-1);
    if (!last) {
      const problem = lackingInclude(page, code, neighbours);
      if (problem) yield problem;
      return;
    }
    const functions = code.declarations.filter(({ kind }) => kind === "function").map(({ name }) => name);
    const wanted = new Set<string | undefined>();
    for (const name of new Set([outputStemOf(page), ...functions])) {
      const problem = unreached(page, code, name, last);
      if (!problem || wanted.has(problem.subject)) continue;
      wanted.add(problem.subject);
      yield problem;
    }
  },
};

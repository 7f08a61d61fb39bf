/** Words a mismatch so that it names both the page's side and the header's. */
import type { ParsedPage } from "../../document/page.js";
import { familyOf, type Headers } from "../../facts/headers.js";
import type { Absence, Difference, Disagreement, Mismatch } from "../../facts/mismatch.js";
import { describePlace, type Place, positionIn } from "../../facts/place.js";
import type { Replacement } from "../machinery/body-text.js";
import { closest, quote, suggestion } from "../machinery/wording.js";
import type { Problem, RelatedPlace } from "../rule.js";
import type { Excerpt } from "./excerpt.js";
import { suggestIn } from "./suggestions.js";

const MAX_DIFFERENCES_NAMED = 4;

export function cite(place: Place): string {
  return quote(describePlace(place));
}

export function related({ file, at }: Place): RelatedPlace {
  return { file: file.path, ...positionIn(file, at) };
}

const counted = (number: number, noun: string): string => `${number} ${noun}${number === 1 ? "" : "s"}`;

/** What a sentence calls the page, the thing in it, and the header. Later sentences are shorter. */
interface Voice {
  page: string;
  name: string;
  of: string;
  header: string;
}

function oneSidedMembers(
  { found, expected, counts = [0, 0] }: Difference,
  { page, of, header }: Voice,
): string {
  const members = (number: number, text: string): string =>
    `the member${number === 1 ? "" : "s"} ${quote(text)}`;
  if (!found) return `${page} lacks ${members(counts[1], expected)}${of}, which ${header} has.`;
  const extra = `${page} shows ${members(counts[0], found)}${of}, which ${header} does not have.`;
  return expected ? `${extra} It lacks ${members(counts[1], expected)}.` : extra;
}

function otherCount({ found, expected }: Difference, [own, wanted]: [number, number], voice: Voice): string {
  const start = `${voice.page} gives ${voice.name} ${counted(own, "parameter")}, but ${voice.header} has ${wanted}.`;
  if (!found) return `${start} The page lacks ${quote(expected)}.`;
  if (!expected) return `${start} The header has no ${quote(found)}.`;
  return `${start} The page has ${quote(found)} where the header has ${quote(expected)}.`;
}

function sentence(difference: Difference, voice: Voice): string {
  const { kind, part, counts, unknownType } = difference;
  const { page, name, of, header } = voice;
  const [found, expected] = [quote(difference.found), quote(difference.expected)];
  const unknown = unknownType ? ` There is no type ${quote(unknownType)}.` : "";
  if (counts)
    return kind === "member" ? oneSidedMembers(difference, voice) : otherCount(difference, counts, voice);
  switch (kind) {
    case "result":
      return `${page} says that ${name} returns ${found}, but in ${header} it returns ${expected}.${unknown}`;
    case "dots":
      return difference.found
        ? `${page} ends the parameters${of} with \`...\`, but ${header} takes no further arguments.`
        : `${page} lacks the \`...\` that ends the parameters${of} in ${header}.`;
    case "name":
      return `The page shows ${name} twice, and this prototype has the parameters of ${expected} in ${header}. Did you mean that name?`;
    case "target":
      return `The example stores the result of ${name} in ${found}, but in ${header} it returns ${expected}.`;
    case "argument":
      return `The example passes ${found} as ${part}${of}, but ${header} takes ${expected}.`;
    case "count":
      return `The example calls ${name} with ${counted(Number(difference.found), "argument")}, but in ${header} it takes ${difference.expected}.`;
    default:
      return `${page} gives ${part}${of} as ${found}, but ${header} has ${expected}.${unknown}`;
  }
}

/** A tab stands between two faults, so that a review can tell a new one from those that remain. */
function subjectOf({ name, differences }: Disagreement): string {
  const seen = new Map<string, number>();
  const faults = differences.flatMap((difference) => difference.faults);
  return faults
    .map((fault) => {
      seen.set(fault, (seen.get(fault) ?? 0) + 1);
      return `${name.replace(" ", ":")} ${fault.replace(/\s+/g, " ")} ${seen.get(fault)}`;
    })
    .join("\t");
}

function disagreementProblem(page: ParsedPage, file: Excerpt, mismatch: Disagreement): Problem {
  const { differences, place, wrapped } = mismatch;
  const name = quote(mismatch.name);
  const first: Voice = { page: "The page", name, of: ` of ${name}`, header: cite(place) };
  const later: Voice = { page: "It", name: "the function", of: "", header: "the header" };
  const sentences = differences
    .slice(0, MAX_DIFFERENCES_NAMED)
    .map((one, index) => sentence(one, index === 0 ? first : later));
  const others = differences.length - sentences.length;
  if (others > 0) sentences.push(`${others} more ${others === 1 ? "differs" : "differ"}.`);
  if (wrapped)
    sentences.push(`The macro takes its types from ${quote(wrapped.name)}, at ${cite(wrapped.place)}.`);
  const replacements = differences.filter(
    (one): one is typeof one & Replacement => one.replacement !== undefined,
  );
  return {
    ...file.locate(differences[0]?.at ?? 0),
    subject: subjectOf(mismatch),
    message: sentences.join(" "),
    related: related(place),
    fix: suggestIn(page, file, replacements),
  };
}

export function absenceProblem(page: ParsedPage, file: Excerpt, absence: Absence, headers: Headers): Problem {
  const { name, home, at, end } = absence;
  const guess = closest(
    name,
    [...headers.names].filter((other) => other.startsWith(familyOf(name))),
  );
  const [place] = guess ? headers.placesOf(guess) : [];
  return {
    ...file.locate(at),
    subject: name,
    message: `The page names ${quote(name)}, but neither ${quote(home.path)} nor any other header has it.${suggestion(guess) || " Correct or remove it."}`,
    related: place && related(place),
    fix: guess ? suggestIn(page, file, [{ at, end, replacement: guess }]) : undefined,
  };
}

export function mismatchProblem(
  page: ParsedPage,
  file: Excerpt,
  mismatch: Mismatch,
  headers: Headers,
): Problem {
  return "home" in mismatch
    ? absenceProblem(page, file, mismatch, headers)
    : disagreementProblem(page, file, mismatch);
}

import { addTo } from "../../base/multimap.js";
import { outputStemOf, type ParsedPage } from "../../document/page.js";
import { offers } from "../../document/reader.js";
import { absenceOf } from "../../facts/absences.js";
import { isListed, valuesIn } from "../../facts/enumerations.js";
import type { Constant, Headers } from "../../facts/headers.js";
import { textOfPage } from "../machinery/body-text.js";
import { lineOf, replaceLines, replaceText } from "../machinery/line-fixes.js";
import { quote } from "../machinery/wording.js";
import type { Neighbours, Problem, Rule } from "../rule.js";
import { absenceProblem, cite, related } from "./both-sides.js";
import { elsewhereFor, hasWord, headersFor, writtenSynopsisOf } from "./code-blocks.js";
import { type Entry, entriesOf } from "./entries.js";
import { suggestIn } from "./suggestions.js";

/** An index has an entry for this share of an enum's members, and a link in this share of its entries. */
const MIN_SHARE = 2 / 3;
/** The page says that its list is not the whole. */
const PARTIAL =
  /\b(?:not\s(?:an?\s)?(?:exhaustive|complete)|(?:partial|incomplete)\slist|(?:full|complete)\slist,?\ssee|most\scommon\s(?:ones|are|values|errors))\b/i;

function* missingLinks(
  page: ParsedPage,
  entries: readonly Entry[],
  { index }: Neighbours,
): Iterable<Problem> {
  const documented = entries.flatMap((entry) => {
    const target = index.pagesNamed(entry.name).find(({ path }) => path !== page.path);
    return target ? { ...entry, link: `${entry.name}(${target.meta.section})` } : [];
  });
  const unlinked = documented.filter(
    ({ line, endLine, link }) =>
      !page.lines
        .slice(line - 1, endLine)
        .join("")
        .replace(/\\f[BIRP]|[*`" \\]/g, "")
        .includes(link),
  );
  if (unlinked.length > documented.length / 2 || documented.length < 3) return;
  for (const { name, line, endLine, link } of unlinked) {
    const last = lineOf(page, endLine);
    const [, other] =
      /\bSee\s+(\w+\(\d\w*\))\.?$/.exec(page.lines.slice(line, endLine).join(" ").slice(-200)) ?? [];
    yield {
      line: other ? endLine : line,
      subject: `${name} unlinked`,
      message: `The entry for ${quote(name)} ${other ? `links to ${quote(other)}, and not` : "does not link"} to its own page as the others do. Write ${quote(`See ${link}`)}.`,
      fix: !offers(page, "markdown")
        ? undefined
        : other
          ? replaceText(page, { line: endLine, column: 1 }, other, link, false)
          : replaceLines(
              { line: endLine, endLine },
              [last, ...(endLine === line ? [""] : []), `See ${link}`],
              false,
            ),
    };
  }
}

/** A page on a function lists the errors that it can give, or what it can report. Only what it takes must be whole. */
function isAbout(page: ParsedPage, enumeration: string, headers: Headers): boolean {
  const functions = writtenSynopsisOf(page, headers).declarations.flatMap(({ type }) =>
    type.kind === "function" ? type : [],
  );
  return (
    functions.length === 0 ||
    functions.some(({ parameters }) =>
      parameters.some(({ type }) => type?.kind === "named" && type.name === enumeration),
    )
  );
}

/** For the entries that name members of one enum. */
function* missingEntries(
  page: ParsedPage,
  entries: Entry[],
  headers: Headers,
  neighbours: Neighbours,
): Iterable<Problem> {
  const { enumeration } = headers.constants.get(entries[0]?.name ?? "") as Constant;
  const values = valuesIn(enumeration);
  for (const { name, value, line, label } of entries) {
    const expected = values.get(name);
    if (value === undefined || expected === undefined || Number(value) === expected) continue;
    const [place, at] = [headers.constants.get(name) as Constant, `${name} (`.length];
    yield {
      line,
      subject: `${name} is ${value} for ${expected}`,
      message: `The page gives ${quote(name)} the value ${value}, but in ${cite(place)} it is ${expected}.`,
      related: related(place),
      fix: suggestIn(page, label, [{ at, end: at + value.length, replacement: `${expected}` }]),
    };
  }

  const listed = new Set(entries.map(({ name }) => name));
  const members = enumeration.members.filter((member) => isListed(member, enumeration));
  const lacking = members.filter(({ name }) => !listed.has(name));
  if (members.length - lacking.length < Math.max(2, members.length * MIN_SHARE)) return;
  // A page on one option may list just the values that suit it.
  if (headers.constants.has(outputStemOf(page)) || !isAbout(page, enumeration.name, headers)) return;
  const { text } = textOfPage(page);
  if (PARTIAL.test(text)) return;
  const lines = new Map(entries.toReversed().map(({ name, line }) => [name, line]));
  const sectionAt = (line = 0): unknown => page.sections.findLast((section) => section.line < line);
  for (const { name, line } of entries.slice(0, 1000)) {
    if (lines.get(name) === line || sectionAt(line) !== sectionAt(lines.get(name))) continue;
    const message = `${quote(name)} has an entry on line ${lines.get(name)} already. Remove one, or name what was meant.`;
    yield { line, subject: `${name} twice`, message };
  }
  for (const { name, at } of lacking.slice(0, 100)) {
    const versions = neighbours.facts.versions.get(name);
    const isRetired =
      (versions?.deprecated ?? versions?.last) && neighbours.index.pagesNamed(name).length === 0;
    if (isRetired || entriesOf(page).some(({ label }) => hasWord(label.text, name))) continue;
    const place = { file: enumeration.file, at };
    const isSorted = entries[0]?.value === undefined;
    const next = entries.find((entry) =>
      isSorted ? entry.name > name : Number(entry.value) > (values.get(name) ?? Infinity),
    );
    yield {
      line: (next ?? (entries.at(-1) as Entry)).line,
      subject: name,
      message: `The page has no entry for ${quote(name)}, which ${cite(place)} declares. Add one ${next ? "above" : "below"} this one.`,
      related: related(place),
    };
  }
}

export const incompleteIndex: Rule = {
  name: "incomplete-index",
  severity: "warning",
  needs: ["whole-page"],
  reason: "Readers take a page that lists an enum's options or error codes for the whole list.",
  looksBeyondPage: true,
  *check(page, _options, neighbours) {
    const entries = entriesOf(page);
    if (!neighbours || entries.length === 0) return;
    yield* missingLinks(page, entries, neighbours);
    const headers = headersFor(page, neighbours);
    if (!headers) return;
    const groups = new Map<unknown, Entry[]>();
    for (const entry of entries) addTo(groups, headers.constants.get(entry.name)?.enumeration, entry);
    const others = groups.get(undefined) ?? [];
    groups.delete(undefined);
    for (const group of groups.values()) yield* missingEntries(page, group, headers, neighbours);
    if (others.length * 2 > entries.length) return;
    const elsewhere = elsewhereFor(page, neighbours.facts);
    for (const { name, label } of others.slice(0, 100)) {
      const absence = absenceOf(name, 0, { text: label.text, headers, elsewhere });
      if (absence) yield absenceProblem(page, label, absence, headers);
    }
  },
};

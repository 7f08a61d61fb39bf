import { rememberLast } from "../../base/last-result-cache.js";
import { addTo } from "../../base/multimap.js";
import type { ParsedPage } from "../../document/page.js";
import { stemOf } from "../../document/page.js";
import { isListed, valuesIn } from "../../facts/enumerations.js";
import type { Constant, Headers } from "../../facts/headers.js";
import { absenceOf } from "../../facts/page-code.js";
import { textOfPage } from "../machinery/body-text.js";
import { lineOf, replaceLine, replaceLines, replaceText } from "../machinery/line-fixes.js";
import { quote } from "../machinery/wording.js";
import type { Neighbours, Problem, Rule } from "../rule.js";
import { absenceProblem, cite } from "./both-sides.js";
import { headersFor } from "./code-blocks.js";
import { type Entry, entriesOf } from "./entries.js";

/** A page is an enum's index if it has an entry for this share of the members. */
const MIN_SHARE = 0.5;

/** One heading may name several members. */
const headingWordsOf = rememberLast(
  ({ lines }: ParsedPage) =>
    new Set(lines.flatMap((text) => (text.startsWith("## ") && text.match(/\w+/g)) || [])),
);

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
        .replace(/[*`]/g, "")
        .includes(link),
  );
  if (unlinked.length > documented.length * MIN_SHARE) return;
  for (const { name, line, endLine, link } of unlinked) {
    const last = lineOf(page, endLine);
    const [, other] =
      /\bSee\s+(\w+\(\d\w*\))\.?$/.exec(page.lines.slice(line, endLine).join(" ").slice(-200)) ?? [];
    yield {
      line: other ? endLine : line,
      subject: name,
      message: `The entry for ${quote(name)} ${other ? `links to ${quote(other)}, and not` : "does not link"} to its own page as the others do. Write ${quote(`See ${link}`)}.`,
      fix: other
        ? replaceText(page, { line: endLine, column: 1 }, other, link, false)
        : replaceLines(
            { line: endLine, endLine },
            [last, ...(endLine === line ? [""] : []), `See ${link}`],
            false,
          ),
    };
  }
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
  for (const { name, value, line } of entries) {
    const expected = values.get(name);
    if (value === undefined || expected === undefined || Number(value) === expected) continue;
    yield {
      line,
      subject: `${name} ${expected}`,
      message: `For the value of ${quote(name)} the page says ${value}, ${cite(headers.constants.get(name) as Constant)} says ${expected}.`,
      fix: replaceLine(line, lineOf(page, line).replace(`(${value})`, `(${expected})`), false),
    };
  }

  const listed = new Set(entries.map(({ name }) => name));
  const members = enumeration.members.filter((member) => isListed(member, enumeration));
  const lacking = members.filter(({ name }) => !listed.has(name));
  if (lacking.length > members.length * MIN_SHARE) return;
  // A page on one option may list just the values that suit it.
  if (headers.constants.has(stemOf(page.path))) return;
  const lines = new Map(entries.toReversed().map(({ name, line }) => [name, line]));
  for (const { name, line } of entries.filter((entry) => lines.get(entry.name) !== entry.line)) {
    const message = `${quote(name)} has an entry on line ${lines.get(name)} already. Remove one, or name what was meant.`;
    yield { line, subject: `${name} twice`, message };
  }
  for (const { name, at } of lacking.slice(0, 100)) {
    const versions = neighbours.facts.versions.get(name);
    const isRetired =
      (versions?.deprecated ?? versions?.last) && neighbours.index.pagesNamed(name).length === 0;
    if (isRetired || headingWordsOf(page).has(name)) continue;
    const isSorted = entries[0]?.value === undefined;
    const next = entries.find((entry) =>
      isSorted ? entry.name > name : Number(entry.value) > (values.get(name) ?? Infinity),
    );
    yield {
      line: (next ?? (entries.at(-1) as Entry)).line,
      subject: name,
      message: `The page has no entry for ${quote(name)}, which ${cite({ file: enumeration.file, at })} declares. Add one ${next ? "above" : "below"} this one.`,
    };
  }
}

export const incompleteIndex: Rule = {
  name: "incomplete-index",
  severity: "warning",
  needs: ["whole-page", "headers"],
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
    const file = textOfPage(page);
    for (const { name, line } of others.slice(0, 100)) {
      const at = page.lines.slice(0, line - 1).reduce((sum, text) => sum + text.length + 1, 0);
      const absence = absenceOf(name, at, { text: file.text, headers });
      if (absence) yield absenceProblem(page, file, absence, headers);
    }
  },
};

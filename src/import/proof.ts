import { differences } from "../base/differences.js";
import { PageError } from "../curldown/fault.js";
import { readPage } from "../curldown/page.js";
import { tryParsePage } from "../curldown/parse.js";
import { renderRoff } from "../render/roff.js";
import { toBytes } from "../snapshot/memory-snapshot.js";
import { Log, quoted, Refusal } from "./log.js";
import { readStatements } from "./roff/statements.js";
import { type PageWords, type Word, wordsIn } from "./words.js";

/** The date is on the bottom line, which is not compared. */
const ANY_DATE = "2000-01-01";
const MAX_SHOWN_WORDS = 30;

/** Words of the roff, on these lines, that the rebuilt page does not have as they were. */
export interface Mismatch {
  line: number;
  endLine: number;
  message: string;
}

/** A SEE ALSO that is built from the header has its own order and commas. */
function withSortedReferences({ words, lastSection }: PageWords): Word[] {
  const references: Word[] = [];
  for (const { text, line } of words.slice(lastSection)) {
    for (const part of text.split(/,|\.$/).filter(Boolean)) {
      const name = part.startsWith("(") ? references.pop()?.text : undefined;
      references.push({ text: (name ?? "") + part, line });
    }
  }
  references.sort((a, b) => (a.text < b.text ? -1 : Number(a.text > b.text)));
  return words.slice(0, lastSection).concat(references);
}

function describe(lost: readonly Word[], gained: readonly Word[]): string {
  const [before, after] = [lost, gained].map((words) =>
    quoted(
      words
        .slice(0, MAX_SHOWN_WORDS)
        .map(({ text }) => text)
        .join(" "),
    ),
  );
  if (gained.length === 0) return `${before} was not carried over. Add it to the new page.`;
  if (lost.length === 0) return `The new page has ${after} here, and the roff does not. Take it out.`;
  return `${before} came out as ${after}. Mend it in the new page.`;
}

/** Builds the markdown again, and compares the words of that man page with the original's. */
export function prove(original: PageWords, markdown: string): Mismatch[] {
  const page = tryParsePage(readPage("page.md", toBytes(markdown), {}), {});
  if (page instanceof PageError) throw new Refusal(1, `The result would not build. ${page.message}`);
  const rebuilt = wordsIn(readStatements(renderRoff(page, ANY_DATE).split("\n"), new Log()));
  const [before = [], after = []] = [original, rebuilt].map((side) =>
    page.meta.seeAlso.length > 0 ? withSortedReferences(side) : side.words,
  );
  const texts = (words: readonly Word[]): string[] => words.map(({ text }) => text.normalize());
  return differences(texts(before), texts(after)).map((difference) => {
    const lost = before.slice(difference.before, difference.before + difference.removed);
    const gained = after.slice(difference.after, difference.after + difference.added);
    const line = (lost[0] ?? before[difference.before] ?? before.at(-1))?.line ?? 1;
    return { line, endLine: lost.at(-1)?.line ?? line, message: describe(lost, gained) };
  });
}

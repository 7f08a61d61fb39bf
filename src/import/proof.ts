import { differences } from "../base/differences.js";
import { PageError } from "../document/fault.js";
import type { ParsedPage } from "../document/page.js";
import { tryParsePage } from "../document/reader.js";
import { readPage } from "../read/curldown/read-page.js";
import { Log, quoted, Refusal } from "../read/roff/log.js";
import { readStatements } from "../read/roff/statements.js";
import { renderRoff } from "../render/roff.js";
import { toBytes } from "../snapshot/memory-snapshot.js";
import { type PageWords, wordsIn } from "./words.js";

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
function withSortedReferences({ words, lines, lastSection }: PageWords): PageWords {
  const references: { text: string; line: number }[] = [];
  for (const [index, word] of words.slice(lastSection).entries()) {
    for (const part of word.split(/,|\.$/).filter(Boolean)) {
      const name = part.startsWith("(") ? references.pop()?.text : undefined;
      references.push({ text: (name ?? "") + part, line: lines[lastSection + index] ?? 1 });
    }
  }
  references.sort((a, b) => (a.text < b.text ? -1 : Number(a.text > b.text)));
  return {
    words: words.slice(0, lastSection).concat(references.map(({ text }) => text)),
    lines: lines.slice(0, lastSection).concat(references.map(({ line }) => line)),
    lastSection,
  };
}

function describe(lost: readonly string[], gained: readonly string[]): string {
  const [before, after] = [lost, gained].map((words) => quoted(words.slice(0, MAX_SHOWN_WORDS).join(" ")));
  if (gained.length === 0) return `${before} was not carried over. Add it to the new page.`;
  if (lost.length === 0) return `The new page has ${after} here, and the roff does not. Take it out.`;
  return `${before} came out as ${after}. Mend it in the new page.`;
}

export function reread(markdown: string): ParsedPage {
  const page = tryParsePage(readPage("page.md", toBytes(markdown), {}), {});
  if (page instanceof PageError) throw new Refusal(1, `The result would not build. ${page.message}`);
  return page;
}

/** Builds the imported page again, and compares the words of that man page with the original's. */
export function prove(original: PageWords, page: ParsedPage): Mismatch[] {
  const rebuilt = wordsIn(readStatements(renderRoff(page, ANY_DATE).split("\n"), new Log()));
  const comparable = (side: PageWords): PageWords =>
    page.meta.seeAlso.length > 0 ? withSortedReferences(side) : side;
  const [{ words, lines }, { words: newWords }] = [comparable(original), comparable(rebuilt)];
  return differences(words, newWords).map(({ before, removed, after, added }) => {
    const line = lines[before] ?? lines.at(-1) ?? 1;
    const message = describe(words.slice(before, before + removed), newWords.slice(after, after + added));
    return { line, endLine: removed > 0 ? (lines[before + removed - 1] ?? line) : line, message };
  });
}

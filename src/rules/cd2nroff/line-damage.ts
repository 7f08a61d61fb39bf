import { rememberLast } from "../../base/last-result-cache.js";
import { compareLine, type Difference, intendedRuns, readsTheSame } from "../../cd2nroff/compare.js";
import { respell, type Spelling } from "../../cd2nroff/respell.js";
import { type ScriptLine, scriptLines } from "../../cd2nroff/scan.js";
import { listMarkerIn } from "../../document/list-marker.js";
import type { ParsedPage } from "../../document/page.js";
import { type Run, textOf, toRuns } from "../../document/runs.js";
import type { Block } from "../../document/tree.js";
import { replaceLine } from "../machinery/line-fixes.js";
import { sparingCode } from "../machinery/reading-guard.js";
import { quote } from "../machinery/wording.js";
import { ROFF_ESCAPE } from "../prose/roff-leftover.js";
import type { Habit, Problem } from "../rule.js";
import { blocksByLine } from "./body-lines.js";
import { richLines } from "./rich-lines.js";

/** A line with none of these reads the same in both styles. */
const MARKUP = /[\\*`]|\]\(|\b_|_\b|^#.*(?:["']|<!--)/;

/** Nor does one whose only markup is around plain words. */
const PLAIN_MARKUP = /(?<![^ ])(\*\*?|`)[a-z\d]\w{0,60}[a-z\d](?: [a-z\d]{1,60}){0,4}\1(?![^ .,:])/gi;

/** Emphasis that the script garbles so that it reads as another name or value. */
const LOUD_MARKS = /__\w|=_\w|\*{3}\w/;

const LEFTOVER_ESCAPE = new RegExp(String.raw`(?<!\\)${ROFF_ESCAPE}`);

const MARKED_REFERENCE: Habit = {
  practice: "put stars around references",
  advice: "cd2nroff then leaves a font switched on. Write a plain `name(3)`, which it sets in italics.",
  mayBeIn: (text) => /\(\d\)\*/.test(text),
  isMendable: true,
};

function needsComparing({ text, kind }: ScriptLine): boolean {
  if (kind === "item") return !/^## `[^`'"\\]+`$/.test(text);
  return kind === "section" || (kind === "prose" && MARKUP.test(text.replace(PLAIN_MARKUP, "a")));
}

function runsByLine(runs: readonly Run[], lines: Map<number, Run[]>): void {
  const add = (run: Run): void => {
    const found = lines.get(run.line);
    if (found) found.push(run);
    else lines.set(run.line, [run]);
  };
  for (const run of runs) {
    if (!run.text.includes("\n")) add(run);
    else {
      for (const [offset, text] of run.text.split("\n").entries()) {
        add({ ...run, text, line: run.line + offset });
      }
    }
  }
}

/** The stretch of `text` around the place where it first departs from `other`, with both marks of a pair. */
function excerpt(text: string, other: string): string {
  let index = 0;
  while (index < text.length && text[index] === other[index]) index++;
  const start = index < 30 ? 0 : text.lastIndexOf(" ", index - 20) + 1;
  const closing = /[*`]/.test(text.charAt(index)) ? text.indexOf(text.charAt(index), index + 2) : -1;
  const end = text.indexOf(" ", Math.max(index + 25, closing < index + 60 ? closing : 0));
  return quote(`${start > 0 ? "…" : ""}${end < 0 ? text.slice(start) : `${text.slice(start, end)}…`}`);
}

function describe({ kind, seen }: Difference, intended: string, source: string): string {
  const [shown, meant] = [seen.trim(), intended.trim()];
  if (kind === "run-on") return `cd2nroff leaves a font switched on after ${quote(source)}.`;
  if (kind === "font") return `cd2nroff sets parts of ${quote(source)} in the wrong font.`;
  if (kind === "warning") {
    return `cd2nroff leaves a backslash in the heading ${quote(shown)}, and formatters warn.`;
  }
  return `With cd2nroff, readers see ${shown ? excerpt(shown, meant) : "nothing"} instead of ${excerpt(meant, shown)}.`;
}

/** The script takes bare angles in a heading that is all code, and so does GitHub. */
function headingAsCode(text: string): Spelling | undefined {
  const inner = /^## (`?)([^`*"']+)\1$/.exec(text)?.[2];
  const bare = inner?.replace(/\\(?=[<>])/g, "");
  return bare && bare !== inner && !bare.includes("\\")
    ? { text: `## \`${bare}\``, isEquivalent: false }
    : undefined;
}

interface Damage extends ScriptLine {
  /** A list marker, which is no part of `text`. */
  marker: string;
  intended: Run[];
  difference: Difference;
}

function findDamage(page: ParsedPage): Damage[] {
  const candidates = scriptLines(page, MARKUP).filter(needsComparing);
  if (candidates.length === 0) return [];
  const blocks = blocksByLine(page);
  const read = new Set<Block>();
  const runs = new Map<number, Run[]>();
  return candidates.flatMap(({ text: whole, line, kind }) => {
    const block = blocks.get(line);
    if (!block || !("content" in block) || richLines(page).has(line)) return [];
    if (!read.has(block)) runsByLine(toRuns(block.content), runs);
    read.add(block);
    const intended = runs.get(line) ?? [];
    const marker = whole.slice(0, block.line === line ? (listMarkerIn(whole)?.length ?? 0) : 0);
    const text = whole.slice(marker.length);
    const difference = compareLine(text, intended, page.referencePrefixes);
    return difference ? { text, line, kind, marker, intended, difference } : [];
  });
}

const damageIn = rememberLast(findDamage);

/** For a line that no other spelling of the same words would mend. */
function remedyByHand({ text, intended }: Damage, page: ParsedPage): string {
  if (LEFTOVER_ESCAPE.test(text)) return "Write it without roff's escapes.";
  if (text.includes("](")) return "It knows no links: write the text, and then the bare address.";
  if (!readsTheSame(intended, intendedRuns(text, page.referencePrefixes))) {
    return "It reads one line at a time: keep both marks on the same line.";
  }
  return "Reword it so that it needs no marks, or build with curldown's default style.";
}

/** The headings and lines of prose where the script loses text, or else those where it only spoils the look. */
export function* damagedLines(page: ParsedPage, wanted: "lost" | "spoilt"): Iterable<Problem> {
  for (const damage of damageIn(page)) {
    const { text, line, marker, intended, difference } = damage;
    if ((difference.kind === "lost") !== (wanted === "lost")) continue;
    // Another spelling would only show the reader the roff more faithfully.
    const isRoff = LEFTOVER_ESCAPE.test(text);
    const spelling = isRoff
      ? undefined
      : (respell(text, intended, page.referencePrefixes) ?? headingAsCode(text));
    // `\"` may be an escape that the page documents, and not one of markdown's.
    const isInDoubt = /\\["'{}]/.test(text);
    const remedy = spelling
      ? `Write ${excerpt(spelling.text, text)}${isInDoubt ? ", or double each backslash that readers should see" : ""}.`
      : remedyByHand(damage, page);
    yield {
      line,
      message: `${describe(difference, textOf(intended), text)} ${remedy}`,
      fix:
        spelling &&
        sparingCode(page, replaceLine(line, marker + spelling.text, spelling.isEquivalent && !isInDoubt)),
      severity: LOUD_MARKS.test(text) ? "warning" : undefined,
      habit: difference.kind === "run-on" && MARKED_REFERENCE.mayBeIn(text) ? MARKED_REFERENCE : undefined,
    };
  }
}

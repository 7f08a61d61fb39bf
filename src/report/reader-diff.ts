import { type Difference, differences } from "../base/differences.js";
import type { Document } from "../curldown/tree.js";
import { FRAME, PREFACE, type Sections, sectionsOf, type Token } from "./reader-tokens.js";
import { groupNearby } from "./unified-diff.js";

export interface SectionChange {
  section: string;
  /** Each starts with `-`, `+` or a space. */
  lines: string[];
  /** The change without the words around it: equal for pages that changed alike. */
  signature: string;
}

const CONTEXT_WORDS = 5;
const LINE_LENGTH = 84;

/** How far a change's context may reach: a few words, and never out of their paragraph. */
function reach(tokens: readonly Token[], from: number, step: 1 | -1): number {
  let words = 0;
  while (words < CONTEXT_WORDS && tokens[from + words * step]?.kind === "word") words++;
  return words;
}

function linesOf(mark: string, tokens: readonly Token[], start: number, end: number): string[] {
  const lines: string[] = [];
  let isOpen = false;
  for (let index = start; index < end; index++) {
    const { kind, text } = tokens[index] as Token;
    const isWord = kind === "word";
    const lead = index === start && isWord && tokens[index - 1]?.kind === "word" ? "… " : "";
    const trail = index === end - 1 && isWord && tokens[end]?.kind === "word" ? " …" : "";
    if (isWord && isOpen && (lines.at(-1)?.length ?? 0) + text.length < LINE_LENGTH) {
      lines[lines.length - 1] += ` ${text}${trail}`;
    } else if (kind !== "break") lines.push(`${mark} ${lead}${text}${trail}`.trimEnd());
    isOpen = isWord;
  }
  return lines;
}

const wordsIn = (tokens: readonly Token[]): string =>
  tokens
    .map(({ text }) => text)
    .filter(Boolean)
    .join(" ");

/** Says what changed where the words did not. */
function styleNote(removed: readonly Token[], added: readonly Token[]): string | undefined {
  if (wordsIn(removed) !== wordsIn(added)) return undefined;
  const fonts = (tokens: readonly Token[]): string =>
    [...new Set(tokens.flatMap(({ kind, style }) => (kind === "break" ? [] : style || "code")))].join(", ");
  if (wordsIn(added) === "") return "(paragraph break or indent changed)";
  return `(font of "${wordsIn(added)}": ${fonts(removed)} → ${fonts(added)})`;
}

function describe(
  before: readonly Token[],
  after: readonly Token[],
  group: Difference[],
): [string[], string] {
  const [first, last] = [group[0] as Difference, group.at(-1) as Difference];
  const [oldEnd, newEnd] = [last.before + last.removed, last.after + last.added];
  const parts = group.map(({ before: from, removed, after: to, added }): [Token[], Token[]] => [
    before.slice(from, from + removed),
    after.slice(to, to + added),
  ]);
  const notes = parts.flatMap(([removed, added]) => styleNote(removed, added) ?? []);
  const signature = JSON.stringify(
    parts.map((sides) => sides.map((tokens) => tokens.map(({ text, style }) => text + style))),
  );

  // Whole paragraphs or lines that come or go need no context.
  const [removed = [], added = []] = parts[0] ?? [];
  const edge = removed.length === 0 ? added : added.length === 0 ? removed : [];
  const isWhole =
    group.length === 1 &&
    notes.length === 0 &&
    edge.length > 0 &&
    ((edge[0]?.kind !== "word" && before[oldEnd]?.kind !== "word") ||
      (edge.at(-1)?.kind !== "word" && before[first.before - 1]?.kind !== "word"));
  const [back, ahead] = isWhole ? [0, 0] : [reach(before, first.before - 1, -1), reach(before, oldEnd, 1)];
  const oldLines = linesOf("-", before, first.before - back, oldEnd + ahead);
  const newLines = linesOf("+", after, first.after - back, newEnd + ahead);
  return [
    oldLines.concat(
      newLines,
      notes.map((note) => `  ${note}`),
    ),
    signature,
  ];
}

/** For each new heading that stands where a lost one stood, the lost one. */
function renamedSections(before: Sections, after: Sections): Map<string, string> {
  const oldNames = [...before.keys()];
  const pairs = [...after.keys()].map((name, index): [string, string] => [name, oldNames[index] ?? name]);
  return new Map(pairs.filter(([name, former]) => !before.has(name) && !after.has(former)));
}

function orderChange(before: Sections, after: Sections): SectionChange[] {
  const shared = (from: Sections, other: Sections): string =>
    [...from.keys()].filter((name) => other.has(name) && name !== FRAME && name !== PREFACE).join(", ");
  const [was, now] = [shared(before, after), shared(after, before)];
  return was === now
    ? []
    : [{ section: "Order of sections", lines: [`- ${was}`, `+ ${now}`], signature: now }];
}

/** What changes for a reader, section by section. Empty when the page only wraps differently in its source. */
export function readerDiff(beforeDocument: Document, afterDocument: Document): SectionChange[] {
  const [oldSections, newSections] = [sectionsOf(beforeDocument), sectionsOf(afterDocument)];
  const renamed = renamedSections(oldSections, newSections);
  const formerNames = new Set(renamed.values());
  const keys = (tokens: readonly Token[]): string[] =>
    tokens.map(({ kind, text, style }) => `${kind} ${style} ${text}`);
  const changes: SectionChange[] = [];
  for (const name of new Set([...newSections.keys(), ...oldSections.keys()])) {
    if (formerNames.has(name)) continue;
    const former = renamed.get(name);
    const [before, after] = [oldSections.get(former ?? name), newSections.get(name)];
    const groups = groupNearby(differences(keys(before ?? []), keys(after ?? [])), CONTEXT_WORDS);
    const found = groups.map((group) => describe(before ?? [], after ?? [], group));
    if (former !== undefined) found.unshift([[`- ${former}`, `+ ${name}`], former]);
    if (found.length === 0) continue;
    const note = !before
      ? " (new section)"
      : !after
        ? " (section removed)"
        : former === undefined
          ? ""
          : " (new heading)";
    const lines = found.flatMap(([hunk], index) => (index > 0 ? [" ", ...hunk] : hunk));
    changes.push({
      section: name + note,
      lines,
      signature: name + found.map(([, signature]) => signature).join(),
    });
  }
  return [...changes, ...orderChange(oldSections, newSections)];
}

/** Which of a page's findings the base had too, however the change touched, moved or converted their lines. */
import { type Difference, differences } from "../base/differences.js";
import { addTo } from "../base/multimap.js";
import { outputStemOf, type Page } from "../document/page.js";
import { linesOf } from "../document/source.js";
import { type Finding, SEVERITIES } from "../rules/rule.js";
import { isConversion } from "./conversions.js";

/** One side of a page's change. */
export interface Examined {
  page: Page;
  findings: readonly Finding[];
}

/** A finding, with where it lies in the page's diff. */
interface Placed {
  finding: Finding;
  subject: string;
  text: string;
  /** Undefined on a line that the change left alone. */
  edit: Difference | undefined;
}

/** How many old findings a new one is tried against. It keeps the work linear. */
const MAX_CANDIDATES = 50;
/** A shorter line, such as `---`, is in any page, so finding it in another is no sign that it moved. */
const MIN_MOVED_LENGTH = 12;
const QUOTED = /(`+)(.+?)\1/g;

/** What a finding is about, without the line numbers in it, which move. */
export function subjectOf({ identity, rule }: Finding): string {
  const end = identity.lastIndexOf("\n");
  const subject = identity.slice(rule.length + 1, end > rule.length ? end : undefined);
  return subject.replace(/(?<=\blines? |\w:)\d+\b/g, "");
}

function textOf({ identity }: Finding): string {
  return identity.slice(identity.lastIndexOf("\n") + 1);
}

function place(
  findings: readonly Finding[],
  edits: readonly Difference[],
  side: "before" | "after",
): Placed[] {
  const size = side === "before" ? "removed" : "added";
  return findings.map((finding) => ({
    finding,
    subject: subjectOf(finding),
    text: textOf(finding),
    edit: edits.find((edit) => edit[side] < finding.line && finding.line <= edit[side] + edit[size]),
  }));
}

/** Whether half of the words of the longer text are in the other. */
function isAlike(first: string, second: string): boolean {
  const [own = [], others = []] = [first, second].map((text) => [...new Set(text.match(/[\p{L}\p{N}_]+/gu))]);
  return 2 * own.filter((word) => others.includes(word)).length >= Math.max(own.length, others.length, 1);
}

/** False for a fault that was mended in one place, and made anew in another. */
function isSamePlace(old: Placed, now: Placed): boolean {
  return !old.edit || !now.edit || old.edit === now.edit || isAlike(old.text, now.text);
}

/** A subject lists its faults with tabs between them, and mending one does not make the others new. */
function hasNoNewPart(old: Placed, now: Placed): boolean {
  const parts = old.subject.split("\t");
  return now.subject.split("\t").every((part) => parts.includes(part));
}

/** A message that quotes the words around its fault changes when one of them does. */
function quotesEditedText(old: Placed, now: Placed): boolean {
  if (!now.finding.identity.includes(now.finding.message)) return false;
  if (old.subject.replace(QUOTED, "") !== now.subject.replace(QUOTED, "")) return false;
  const [before = [], after = []] = [old, now].map(({ subject }) => subject.match(QUOTED) ?? []);
  const isExcerpt = (quoted: string): boolean => quoted.split(" ").length > 2;
  return after.every((quoted, index) => {
    const former = before[index] ?? "";
    return quoted === former || (isExcerpt(quoted) && isAlike(former, quoted));
  });
}

const isNoWorse = (now: Finding, old: Finding): boolean =>
  SEVERITIES.indexOf(now.severity) >= SEVERITIES.indexOf(old.severity);

/** Pairs findings across a change. Each old finding excuses one new one. */
export class OldFindings {
  private readonly excused = new Set<Finding>();
  private readonly spent = new Set<Finding>();
  /** Those on lines that left their page, by identity. */
  private readonly departed = new Map<string, Finding[]>();

  /** Takes in one page's two sides. `after` is undefined for a removed page. */
  compare(before: Examined, after: Examined | undefined): void {
    if (before.findings.length === 0) return;
    const isUntouched = before.page.source.text === after?.page.source.text;
    const edits = isUntouched
      ? []
      : differences(linesOf(before.page.source), after ? linesOf(after.page.source) : []);
    const olds = place(before.findings, edits, "before");
    if (after) this.pair(olds, place(after.findings, edits, "after"), before.page, after.page);
    for (const { finding, edit, text } of olds) {
      const mayMove = edit && finding.line > before.page.header.endLine && text.length >= MIN_MOVED_LENGTH;
      if (mayMove && !this.spent.has(finding)) addTo(this.departed, finding.identity, finding);
    }
  }

  /** Ask once for each finding, after every page is compared: text may have moved from one page to another. */
  has(finding: Finding): boolean {
    if (this.excused.has(finding)) return true;
    const moved = this.departed.get(finding.identity)?.pop();
    return moved !== undefined && isNoWorse(finding, moved);
  }

  /** The surest matches come first, so that the finding which is left over is the one that the author added. */
  private pair(olds: readonly Placed[], news: readonly Placed[], former: Page, page: Page): void {
    const [oldName, newName] = [outputStemOf(former), outputStemOf(page)];
    const isConverted = isConversion(former, page);
    const isNear = (old: Placed, now: Placed): boolean => isConverted || isSamePlace(old, now);
    const bySubject = ({ subject }: Placed): string => subject;
    const byLine = ({ subject, text, edit }: Placed): string => `${subject}\n${text}\n${edit === undefined}`;
    const byPlace = ({ edit }: Placed): string => (isConverted ? "" : `${edit?.before}`);

    this.match(olds, news, byLine, () => true);
    this.match(olds, news, bySubject, (old, now) => old.text === now.text);
    this.match(olds, news, bySubject, (old, now) => isAlike(old.text, now.text));
    this.match(olds, news, bySubject, isNear);
    if (oldName !== newName) {
      const unnamed = ({ subject }: Placed): string =>
        subject.replace(/[\w.+-]*\w/g, (word) => (word === oldName ? newName : word));
      this.match(olds, news, unnamed, isNear);
    }
    this.match(
      olds,
      news,
      () => "",
      (old, now) => isNear(old, now) && hasNoNewPart(old, now),
    );
    this.match(olds, news, byPlace, quotesEditedText);
  }

  private match(
    olds: readonly Placed[],
    news: readonly Placed[],
    keyOf: (placed: Placed) => string,
    isSame: (old: Placed, now: Placed) => boolean,
  ): void {
    const waiting = new Map<string, Placed[]>();
    const fullKey = (placed: Placed): string => `${placed.finding.rule}\n${keyOf(placed)}`;
    for (const old of olds) if (!this.spent.has(old.finding)) addTo(waiting, fullKey(old), old);
    for (const now of news) {
      const candidates = this.excused.has(now.finding) ? [] : (waiting.get(fullKey(now)) ?? []);
      const index = candidates
        .slice(0, MAX_CANDIDATES)
        .findIndex((old) => isNoWorse(now.finding, old.finding) && isSame(old, now));
      if (index < 0) continue;
      for (const { finding } of candidates.splice(index, 1)) this.spent.add(finding);
      this.excused.add(now.finding);
    }
  }
}

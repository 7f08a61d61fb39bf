import type { Page } from "../document/page.js";
import type { Finding, Habit } from "../rules/rule.js";
import { peersOf } from "./neighbours.js";
import type { Project } from "./project.js";

/** A fault is a habit once it is on this many pages, and on this share of them. */
const MIN_PAGES = 10;
const MIN_SHARE = 0.25;

interface Spread {
  paths: Set<string>;
  findings: number;
  fixable: number;
  /** The places that `fix` would leave are too few to be a habit, so they are reported one by one, now as after it. */
  showsUnfixable: boolean;
}

function adviceOn(finding: Finding, { practice, advice }: Habit, spread: Spread): Finding {
  const { file, line, column, rule } = finding;
  const { paths, findings, fixable } = spread;
  const share = fixable === findings ? `all ${findings}` : `${fixable} of the ${findings}`;
  const message = [
    `${paths.size} pages ${practice}, this one among them. ${advice}`,
    ...(fixable > 0 ? [`\`curldown fix\` mends ${share} places.`] : []),
    `To see each, set \`${rule}\` under \`rules\` in \`.curldown.yml\`.`,
  ].join(" ");
  return { file, line, column, severity: "notice", rule, message, identity: `${rule}\n${practice}` };
}

/** Turns the findings that are a habit of the whole project into one notice. */
export class Habits {
  /** By rule and practice. Each is counted when a page first shows it. */
  private readonly spreads = new Map<string, Spread | undefined>();
  private readonly seen = new WeakMap<Page, Finding[]>();

  constructor(
    private readonly project: Project,
    private readonly runRule: (page: Page, rule: string) => Finding[],
  ) {}

  /** Given all of a page's findings, it need not be read again to count a habit. */
  remember(page: Page, findings: readonly Finding[]): void {
    this.seen.set(
      page,
      findings.filter(({ habit }) => habit),
    );
  }

  /** For one page's findings. The notice goes on the first of the pages asked about that has the habit. */
  foldForProject(findings: readonly Finding[]): Finding[] {
    const isFirst = ({ file }: Finding, { paths }: Spread): boolean =>
      this.project.selected.find(({ page }) => paths.has(page.path))?.page.path === file;
    return this.fold(findings, isFirst);
  }

  /** The notice takes the place of a habit's first finding that `isWanted` accepts. The others are left out. */
  fold<T extends Finding>(findings: readonly T[], isWanted: (finding: T, spread: Spread) => boolean): T[] {
    if (!findings.some(({ habit }) => habit)) return [...findings];
    const advised = new Set<Spread>();
    return findings.flatMap((finding) => {
      const { habit, rule } = finding;
      const spread = habit && this.spreadOf(habit, rule);
      if (!habit || !spread || (spread.showsUnfixable && !finding.fix?.isSafe)) return finding;
      if (advised.has(spread) || !isWanted(finding, spread)) return [];
      advised.add(spread);
      return { ...finding, ...adviceOn(finding, habit, spread), fix: undefined };
    });
  }

  /** Undefined for a fault that too few pages share. */
  private spreadOf(habit: Habit, rule: string): Spread | undefined {
    const key = `${rule}\n${habit.practice}`;
    if (!this.spreads.has(key)) this.spreads.set(key, this.count(habit, rule));
    return this.spreads.get(key);
  }

  private count({ practice, mayBeIn, isMendable }: Habit, rule: string): Spread | undefined {
    const pages = peersOf(this.project);
    const least = Math.max(MIN_PAGES, MIN_SHARE * pages.length);
    const suspects = pages.filter(({ source }) => mayBeIn(source.text));
    if (suspects.length < (isMendable ? MIN_PAGES : least)) return undefined;
    const all = suspects.flatMap((page) =>
      (this.seen.get(page) ?? this.runRule(page, rule))
        .filter((finding) => finding.rule === rule && finding.habit?.practice === practice)
        .map(({ fix }) => ({ path: page.path, isFixable: fix?.isSafe === true })),
    );
    const pathsOf = (places: typeof all): Set<string> => new Set(places.map(({ path }) => path));
    const fixable = all.filter(({ isFixable }) => isFixable);
    // `fix` must not turn one notice into many warnings, so what it leaves is judged by its own number.
    const leavesHabit = isMendable && pathsOf(all.filter(({ isFixable }) => !isFixable)).size >= MIN_PAGES;
    if (!leavesHabit && pathsOf(all).size < least) return undefined;
    const showsUnfixable = isMendable === true && !leavesHabit;
    const folded = showsUnfixable ? fixable : all;
    return { paths: pathsOf(folded), findings: folded.length, fixable: fixable.length, showsUnfixable };
  }
}

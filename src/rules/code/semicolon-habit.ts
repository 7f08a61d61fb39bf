import { rememberLast } from "../../base/last-result-cache.js";
import { PageError } from "../../document/fault.js";
import type { Page, ParsedPage } from "../../document/page.js";
import { tryParsePage } from "../../document/reader.js";
import { type Statement, statementsIn } from "../../facts/statements.js";
import { folderOf } from "../../snapshot/paths.js";
import type { PageIndex } from "../machinery/page-index.js";
import type { Neighbours, RuleOptions } from "../rule.js";
import { synopsisTextOf } from "./code-blocks.js";
import { pagesIn } from "./documentation.js";

/** Each is parsed once more for this. */
const MAX_PAGES = 400;

export interface SemicolonHabit {
  /** The pages that leave a `;` out. */
  paths: string[];
  /** Most pages write it. */
  isMixed: boolean;
}

export const needsSemicolon = ({ head, ending }: Statement): boolean =>
  !!head?.hasResult && ending !== "body";

function habitOf(pages: readonly Page[], options: RuleOptions): SemicolonHabit | undefined {
  const counts = pages.slice(0, MAX_PAGES).flatMap((page) => {
    const tree = tryParsePage(page, options);
    const text = tree instanceof PageError ? "" : synopsisTextOf(tree).text;
    const prototypes = statementsIn(text).statements.filter(needsSemicolon);
    const lacking = prototypes.filter(({ ending }) => ending === "nothing").length;
    return prototypes.length > 0 ? { path: page.path, all: prototypes.length, lacking } : [];
  });
  const paths = counts.filter(({ lacking }) => lacking > 0).map(({ path }) => path);
  const isNeverWritten =
    counts.every(({ all, lacking }) => all === lacking) && (counts.length > 1 || counts[0]?.all !== 1);
  if (isNeverWritten || paths.length >= Math.max(3, counts.length / 2)) return { paths, isMixed: false };
  return paths.length >= Math.max(5, counts.length / 5) ? { paths, isMixed: true } : undefined;
}

const habitsIn = rememberLast((_index: PageIndex) => new Map<string, SemicolonHabit | undefined>());

/** Undefined unless leaving the `;` out is a habit. Each folder has its own, since a repository may hold several libraries. */
export function semicolonHabit(
  page: ParsedPage,
  options: RuleOptions,
  neighbours: Neighbours | undefined,
): SemicolonHabit | undefined {
  if (!neighbours) return habitOf([page], options);
  const [known, folder] = [habitsIn(neighbours.index), folderOf(page.path)];
  if (!known.has(folder)) {
    known.set(
      folder,
      habitOf(
        pagesIn(neighbours.index).filter(({ path }) => folderOf(path) === folder),
        options,
      ),
    );
  }
  return known.get(folder);
}

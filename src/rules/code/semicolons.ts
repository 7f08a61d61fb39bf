import { rememberLast } from "../../base/last-result-cache.js";
import { PageError } from "../../document/fault.js";
import type { Page, ParsedPage } from "../../document/page.js";
import { tryParsePage } from "../../document/reader.js";
import { synopsisSourceIn } from "../../facts/finding/page-includes.js";
import { functionsIn, MAX_DECLARATIONS } from "../../facts/page-code.js";
import { type Statement, statementsIn } from "../../facts/statements.js";
import { folderOf } from "../../snapshot/paths.js";
import type { PageIndex } from "../machinery/page-index.js";
import { quote } from "../machinery/wording.js";
import type { Neighbours, Problem, RuleOptions } from "../rule.js";
import { cite, related } from "./both-sides.js";
import { headersFor, synopsisTextOf, writtenSynopsisOf } from "./code-blocks.js";
import { pagesIn } from "./documentation.js";
import { suggestIn } from "./suggestions.js";

/** Each may be parsed once more for this. */
const MAX_PAGES = 400;
/** A `)` that may end a prototype and has no `;` after it, in text that still has its markup. */
const BARE_BRACKET = /\)(?!(?:[" *_]|\\f[BIRP]){0,9}[;,()])/;
const MAX_MENDED = 20;

interface SemicolonHabit {
  /** The pages that leave a `;` out. */
  paths: string[];
  /** Most pages write it. */
  isMixed: boolean;
}

export const needsSemicolon = ({ head, ending }: Statement): boolean =>
  !!head?.hasResult && ending !== "body";

function countIn(
  pages: readonly Page[],
  options: RuleOptions,
): { path: string; all: number; lacking: number }[] {
  return pages.flatMap((page) => {
    const source = synopsisSourceIn(page.source.text);
    // Most pages plainly write every `;`, and need not be parsed. How many they write does not matter.
    if (source.includes(")") && !BARE_BRACKET.test(source)) return { path: page.path, all: 1, lacking: 0 };
    const tree = tryParsePage(page, options);
    const text = tree instanceof PageError ? "" : synopsisTextOf(tree).text;
    const prototypes = statementsIn(text).statements.filter(needsSemicolon);
    const lacking = prototypes.filter(({ ending }) => ending === "nothing").length;
    return prototypes.length > 0 ? { path: page.path, all: prototypes.length, lacking } : [];
  });
}

function habitOf(pages: readonly Page[], options: RuleOptions): SemicolonHabit | undefined {
  const counts = countIn(pages.slice(0, MAX_PAGES), options);
  const paths = counts.filter(({ lacking }) => lacking > 0).map(({ path }) => path);
  const isNeverWritten =
    counts.every(({ all, lacking }) => all === lacking) && (counts.length > 1 || counts[0]?.all !== 1);
  if (isNeverWritten || paths.length >= Math.max(3, counts.length / 2)) return { paths, isMixed: false };
  return paths.length >= Math.max(5, counts.length / 5) ? { paths, isMixed: true } : undefined;
}

const habitsIn = rememberLast((_index: PageIndex) => new Map<string, SemicolonHabit | undefined>());

/** Undefined unless leaving the `;` out is a habit. Each folder has its own, since a repository may hold several libraries. */
function semicolonHabit(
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

const RULE = "invalid-prototype";

export function* missingSemicolons(
  page: ParsedPage,
  options: RuleOptions,
  neighbours: Neighbours | undefined,
): Iterable<Problem> {
  const headers = headersFor(page, neighbours);
  const code = writtenSynopsisOf(page, headers);
  const { file } = code;
  const prototypes = code.statements.slice(0, MAX_DECLARATIONS).filter(needsSemicolon);
  const lacking = prototypes.flatMap(({ head, ending, end }) => {
    if (!head || ending !== "nothing" || !functionsIn(code).some(({ nameAt }) => nameAt === head.at))
      return [];
    const mark = /[:.]/.test(file.text.charAt(end)) ? file.text.charAt(end) : "";
    return { name: head.name, mark, at: end, end: end + mark.length, replacement: ";" };
  });
  if (!lacking[0]) return;
  const habit =
    options.rules?.[RULE] || options.askedRules?.includes(RULE)
      ? undefined
      : semicolonHabit(page, options, neighbours);
  if (habit) {
    const message = `${habit.paths.length} pages in this folder leave the \`;\` off a prototype, this one among them. To see each, set \`${RULE}\` under \`rules\` in \`.curldown.yml\`.`;
    if (habit.isMixed && habit.paths[0] === page.path)
      yield { ...file.locate(lacking[0].end - 1), severity: "notice", subject: "habit", message };
    return;
  }
  // A page that never writes it has made one mistake.
  const groups =
    lacking.length > 2 && lacking.length === prototypes.length ? [lacking] : lacking.map((one) => [one]);
  for (const group of groups) {
    const [{ name, mark, end } = lacking[0]] = group;
    const [declared] = headers?.declarationsOf(name, "function") ?? [];
    const fault = mark ? `ends with ${quote(mark)} in place of \`;\`` : "lacks its closing `;`";
    const others = group.length > 1 ? ` So do the ${group.length - 1} after it.` : "";
    yield {
      ...file.locate(end - 1),
      subject: group.map((one) => `${one.name} lacks ;`).join("\t"),
      message: `The prototype of ${quote(name)} ${fault}${declared ? `, unlike the one in ${cite(declared)}` : ""}.${others}`,
      related: declared && related(declared),
      fix: group.length <= MAX_MENDED ? suggestIn(page, file, group) : undefined,
    };
  }
}

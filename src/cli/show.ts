import { existsSync } from "node:fs";
import { UserError } from "../base/user-error.js";
import { MAX_PAGE_BYTES } from "../document/fault.js";
import type { Page } from "../document/page.js";
import { outputStemOf, stemOf } from "../document/page.js";
import { readerView } from "../generate/reader-view.js";
import { findPages, manualIn } from "../project/find-page.js";
import { pagesOf, wholePages } from "../project/project.js";
import { Trees } from "../project/trees.js";
import { readPage } from "../read/curldown/read-page.js";
import { isPart, type Manual, NO_EXACT_MANUAL } from "../read/options/manual.js";
import { dated } from "../read/options/parse-part.js";
import { renderText } from "../render/text.js";
import { didYouMean } from "../rules/machinery/wording.js";
import { fileNameOf, folderOf, isMarkdown } from "../snapshot/paths.js";
import { buildDate } from "../system/date.js";
import { COLOR_FLAG, CONFIG_FLAG, readArguments, STYLE_FLAGS, usageError } from "./arguments.js";
import { isTerminal, printNote, printOut, wantsColour } from "./console.js";
import { printFindings } from "./findings.js";
import { toProjectPath } from "./root.js";
import { openWorkspace, type Workspace } from "./workspace.js";

const FLAGS = { ...CONFIG_FLAG, ...COLOR_FLAG, ...STYLE_FLAGS, width: { type: "string" } } as const;
const MIN_WIDTH = 20;
const MAX_WIDTH = 10_000;

function widthToFill(flag: string | undefined): number | undefined {
  const isUsable = (width: number): boolean =>
    Number.isInteger(width) && width >= MIN_WIDTH && width <= MAX_WIDTH;
  if (flag !== undefined && !isUsable(Number(flag))) {
    throw usageError(`--width must be from ${MIN_WIDTH} to ${MAX_WIDTH}.`);
  }
  // As `man` does, leave a margin of two columns.
  const columns = [process.env.MANWIDTH, isTerminal(1) ? process.stdout.columns : process.env.COLUMNS];
  return [Number(flag), ...columns.map((width) => Number(width) - 2)].find(isUsable);
}

/** A name comes before a file without `.md`, because a built program often stands beside its page. */
function fileOfPage(name: string, { project, display }: Workspace): string {
  const manuals = (): Manual[] =>
    pagesOf(project.documents)
      .filter(isPart)
      .map(({ manual }) => manual);
  const searches: (() => Page[])[] = name.startsWith("-")
    ? [() => manuals().flatMap((manual) => manual.optionMeantBy(name) ?? [])]
    : [
        () => findPages(wholePages(project.selected), name),
        () => findPages(wholePages(project.documents), name),
        () =>
          manuals().flatMap((manual) =>
            name.replace(/\(1\)$|\.1$/, "") === manual.settings.command
              ? manual.index
              : (manual.optionMeantBy(`--${name}`) ?? []),
          ),
      ];
  let found: Page[] = [];
  for (const search of searches) if (found.length === 0) found = search();
  const [file, ...others] = found.map(({ path }) => display(path));
  if (others.length > 0) printNote(`Showing ${file}. That name also fits ${others.join(", ")}.`);
  if (file !== undefined || existsSync(name)) return file ?? name;
  const unread = project.unread.find(({ path }) => [stemOf(path), fileNameOf(path)].includes(name));
  if (unread) return display(unread.path);
  const options = manuals().flatMap((manual) => manual.options.map(({ option }) => `--${option.long}`));
  const names = [...wholePages(project.documents).map(outputStemOf), ...options];
  const hint = didYouMean(name, names) || " Name a file, or run this inside the page's project.";
  throw new UserError(`No page, option or file is named "${name}".${hint}`);
}

/** A file that is not found as a page is read as curldown, which says what its header lacks. */
function pageAt(path: string, { project, snapshot, display }: Workspace): Page {
  const leadsHere = ({ aliasFiles }: Page): boolean =>
    aliasFiles?.some((file) => file.path === path) ?? false;
  const found = project.documentAt(path)?.page ?? pagesOf(project.documents).find(leadsHere);
  if (found) return found;
  const unread = project.unread.find((file) => file.path === path);
  if (unread) throw new UserError(`${display(path)} was not read: ${unread.reason}. Try "man -l" on it.`);
  return readPage(path, snapshot.read(path, MAX_PAGE_BYTES), project.config);
}

/** `show --retry` asks for an option's part of a manual. One that is also a flag of ours needs `--` before it. */
function withOptionAsName(args: string[]): string[] {
  const isValue = (index: number): boolean => /^--(?:width|config|color)$/.test(args[index - 1] ?? "");
  const isOurs = (arg: string): boolean =>
    arg.startsWith("--") && Object.hasOwn(FLAGS, arg.slice(2).split("=")[0] ?? "");
  const [name, ...others] = args.filter((arg, index) => !isValue(index) && !isOurs(arg));
  if (!name?.startsWith("-") || others.length > 0 || name === "--") return args;
  return [...args.toSpliced(args.lastIndexOf(name), 1), "--", name];
}

export async function run(args: string[]): Promise<number> {
  const { values, positionals } = readArguments(withOptionAsName(args), FLAGS);
  const [name] = positionals;
  if (name === undefined || positionals.length > 1) {
    throw usageError("curldown show takes one FILE, or the name of a page or an option.");
  }
  const width = widthToFill(values.width);
  const isPath = isMarkdown(name) || /[/\\]|^\.+$/.test(name);
  const file = isPath ? name : fileOfPage(name, await openWorkspace([], values));
  const workspace = await openWorkspace([file], values);
  const { project, snapshot } = workspace;
  const path = toProjectPath(snapshot.root, file);
  const trees = new Trees(project);
  const part =
    manualIn(project, path)?.index ??
    manualIn(project, folderOf(path))?.parts.find((other) => other.path === path);
  if (part && values.exact) printNote(NO_EXACT_MANUAL);
  const source = part ?? pageAt(path, workspace);
  const page = trees.documentOf(source);
  printFindings(2, trees.buildFindingsOf(source), workspace);
  if (!page) return 1;
  const date = buildDate();
  printOut(
    renderText(readerView(dated(page, date), project.config), {
      date,
      width,
      styled: wantsColour(1, values.color),
    }).trimEnd(),
  );
  return 0;
}

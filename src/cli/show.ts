import { existsSync } from "node:fs";
import { UserError } from "../base/user-error.js";
import { MAX_PAGE_BYTES } from "../curldown/fault.js";
import { readPage, stemOf } from "../curldown/page.js";
import { readerView } from "../generate/reader-view.js";
import { Analysis } from "../project/analysis.js";
import { findPages } from "../project/find-page.js";
import { renderText } from "../render/text.js";
import { didYouMean } from "../rules/machinery/wording.js";
import { isMarkdown } from "../snapshot/paths.js";
import { buildDate } from "../system/date.js";
import { CONFIG_FLAG, readArguments, STYLE_FLAGS, usageError } from "./arguments.js";
import { isTerminal, printNote, printOut, wantsColour } from "./console.js";
import { printFindings } from "./findings.js";
import { toProjectPath } from "./root.js";
import { openWorkspace, type Workspace } from "./workspace.js";

const FLAGS = { ...CONFIG_FLAG, ...STYLE_FLAGS, width: { type: "string" } } as const;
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
  const near = findPages(project.pages, name);
  const [file, ...others] = (near.length > 0 ? near : findPages(project.allPages, name)).map(({ path }) =>
    display(path),
  );
  if (others.length > 0) printNote(`Showing ${file}. That name also fits ${others.join(", ")}.`);
  if (file !== undefined || existsSync(name)) return file ?? name;
  const names = project.allPages.map(({ path }) => stemOf(path));
  const hint = didYouMean(name, names) || " Name a file, or run this inside the page's project.";
  throw new UserError(`No page or file is named "${name}".${hint}`);
}

export async function run(args: string[]): Promise<number> {
  const { values, positionals } = readArguments(args, FLAGS);
  const [name] = positionals;
  if (name === undefined || positionals.length > 1) {
    throw usageError("curldown show takes one FILE, or the name of a page.");
  }
  const width = widthToFill(values.width);
  const isPath = isMarkdown(name) || /[/\\]|^\.+$/.test(name);
  const file = isPath ? name : fileOfPage(name, await openWorkspace([], values));
  const workspace = await openWorkspace([file], values);
  const { project, snapshot } = workspace;
  const path = toProjectPath(snapshot.root, file);
  const analysis = new Analysis(project);
  const source = readPage(path, snapshot.read(path, MAX_PAGE_BYTES), project.config);
  const page = analysis.documentOf(source);
  printFindings(2, analysis.buildFindingsOf(source), workspace);
  if (!page) return 1;
  printOut(
    renderText(readerView(page, project.config), {
      date: buildDate(),
      width,
      styled: wantsColour(1),
    }).trimEnd(),
  );
  return 0;
}

import { existsSync, mkdirSync } from "node:fs";
import { basename, dirname, resolve } from "node:path";
import { UserError } from "../base/user-error.js";
import { isManualSection, type Page } from "../document/page.js";
import { offers } from "../document/reader.js";
import { Analysis } from "../project/analysis.js";
import { manualIn } from "../project/find-page.js";
import { findFunction } from "../project/header-search.js";
import { wholePages } from "../project/project.js";
import { BLANKS, type StarterOptions, starterPage } from "../project/starter-page.js";
import { starterRoff } from "../project/starter-roff.js";
import { scriptFinder } from "../read/curldown/project-script.js";
import type { Manual } from "../read/options/manual.js";
import { starterOption } from "../read/options/starter-option.js";
import { folderOf } from "../snapshot/paths.js";
import { buildDate } from "../system/date.js";
import { withFile } from "../system/errors.js";
import { writeNew } from "../system/files.js";
import { CONFIG_FLAG, choice, readArguments, usageError } from "./arguments.js";
import { STARTER_FORMATS } from "./command-table.js";
import { printNote } from "./console.js";
import { toProjectPath } from "./root.js";
import { openWorkspace, type Workspace } from "./workspace.js";

const FLAGS = {
  ...CONFIG_FLAG,
  format: { type: "string" },
  section: { type: "string" },
  source: { type: "string" },
} as const;

function refuseExisting(file: string): void {
  if (existsSync(file)) throw new UserError(`${file} exists already. Choose another name, or edit it.`);
}

function write(file: string, text: string): void {
  refuseExisting(file);
  withFile("write", file, () => writeNew(file, text));
}

function startManualPart(file: string, title: string, manual: Manual, { display }: Workspace): void {
  const isSection = title.startsWith("_");
  write(file, isSection ? `# ${title.slice(1)}\n\n${BLANKS.section}\n` : starterOption(title, manual));
  const isListed = manual.entries.some(({ text }) => text === `${title}.md`);
  const list = isListed ? undefined : isSection ? manual.index : manual.versionTable;
  const advice = isSection ? "Fill it in." : "Fill it in, and check its header, which is a guess.";
  printNote(`Wrote ${file}. ${advice}${list ? ` List it in ${display(list.path)}.` : ""}`);
}

const isCurldown = (page: Page): boolean => offers(page, "curldown-header");

/** What to know before putting a first curldown page among pages in another format. */
function formatNotice(file: string, neighbours: readonly Page[], { project }: Workspace): string | undefined {
  if (neighbours.length === 0 || neighbours.some(isCurldown)) return undefined;
  const start = `${file} will be curldown, a markdown from which curldown build makes the man page`;
  if (!neighbours.some((page) => offers(page, "roff")))
    return `${start}. The other pages are pandoc's markdown.`;
  const hidesRoff = project.config.roffPages === undefined && !wholePages(project.documents).some(isCurldown);
  const warning = hidesRoff
    ? " Once a project has a curldown page, its roff pages are checked only if .curldown.yml has `roff-pages: true`."
    : "";
  return `${start}, but the other pages are roff.${warning} For a page in roff, delete it and run this again with --format roff.`;
}

const WITHOUT_SCRIPT =
  "Unless you will build with curl's cd2nroff script, put `cd2nroff: false` in .curldown.yml. That allows all of markdown.";

function isFirstWithoutScript(
  file: string,
  pages: readonly Page[],
  { project, snapshot }: Workspace,
): boolean {
  if (project.config.cd2nroff !== undefined || pages.some(isCurldown)) return false;
  return scriptFinder(snapshot)(toProjectPath(snapshot.root, file)) === undefined;
}

export async function run(args: string[]): Promise<number> {
  const { values, positionals } = readArguments(args, FLAGS);
  const format = choice("format", values.format, STARTER_FORMATS);
  const [name] = positionals;
  if (name === undefined || positionals.length > 1) throw usageError("curldown new takes one NAME.");
  const typedSection = format === "roff" ? /(?<=\.)\d[a-z]*$/i.exec(name)?.[0] : undefined;
  const stem = typedSection ? name.slice(0, -typedSection.length - 1) : name.replace(/\.md$/i, "");
  const markdownFile = /\.md$/i.test(name) ? name : `${name}.md`;
  const title = basename(`${stem}.md`).slice(0, -".md".length);
  if (!/^[\p{L}\p{N}_][\p{L}\p{N}_.+-]*$/u.test(title)) {
    throw usageError("A page's NAME is letters, digits, `_`, `.`, `+` and `-`.");
  }
  if (values.section !== undefined && !isManualSection(values.section)) {
    throw usageError("--section is a digit and any letters, such as 3.");
  }
  if (values.source !== undefined && !/^\w[^\n#]*$/.test(values.source)) {
    throw usageError("--source is a project's name.");
  }
  refuseExisting(markdownFile);

  withFile("create", dirname(stem), () => mkdirSync(dirname(stem), { recursive: true }));
  const workspace = await openWorkspace([dirname(stem)], values);
  const { project, snapshot } = workspace;
  const folder = folderOf(toProjectPath(snapshot.root, markdownFile));
  const manual = manualIn(project, folder);
  if (manual) {
    if (values.section ?? values.source ?? values.format) {
      throw usageError("An option manual's files take no --format, --section or --source.");
    }
    startManualPart(markdownFile, title, manual, workspace);
    return 0;
  }
  const pages = wholePages(project.documents).filter((page) => !page.fault);
  const nearby = pages.filter((page) => folderOf(page.path) === folder);
  const section = values.section ?? typedSection;
  const options: StarterOptions = {
    title,
    projectName: basename(resolve(snapshot.root)).replace(/[^\w.-]+/g, "-") || title,
    section,
    source: values.source,
    neighbours: nearby.length > 0 ? nearby : pages,
    declared: /^[239]/.test(section ?? "3") ? findFunction(new Analysis(project), title) : undefined,
  };
  const roff = format === "roff" ? starterRoff(options, buildDate()) : undefined;
  const file = roff ? `${stem}.${typedSection ?? roff.section.toLowerCase()}` : markdownFile;
  const notice = !roff && values.format === undefined && formatNotice(file, options.neighbours, workspace);
  if (notice) printNote(notice);
  write(file, roff?.text ?? starterPage(options, project.config));
  const { declared } = options;
  printNote(
    declared
      ? `Wrote ${file}, with the prototype from ${workspace.display(declared.place)}. Replace each TODO, and check the lines above NAME, which are guesses.`
      : `Wrote ${file}. Replace each TODO, and check the SYNOPSIS and the lines above NAME, which are guesses.`,
  );
  if (!roff && isFirstWithoutScript(file, pages, workspace)) printNote(WITHOUT_SCRIPT);
  return 0;
}

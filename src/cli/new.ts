import { existsSync, mkdirSync, writeFileSync } from "node:fs";
import { basename, dirname, resolve } from "node:path";
import { UserError } from "../base/user-error.js";
import { isManualSection } from "../document/page.js";
import { manualIn } from "../project/find-page.js";
import { wholePages } from "../project/project.js";
import { starterPage } from "../project/starter-page.js";
import { starterOption } from "../read/options/starter-option.js";
import { folderOf } from "../snapshot/paths.js";
import { withFile } from "../system/errors.js";
import { CONFIG_FLAG, readArguments, usageError } from "./arguments.js";
import { printNote } from "./console.js";
import { toProjectPath } from "./root.js";
import { openWorkspace } from "./workspace.js";

const FLAGS = { ...CONFIG_FLAG, section: { type: "string" }, source: { type: "string" } } as const;

export async function run(args: string[]): Promise<number> {
  const { values, positionals } = readArguments(args, FLAGS);
  const [name] = positionals;
  if (name === undefined || positionals.length > 1) throw usageError("curldown new takes one NAME.");
  const file = /\.md$/i.test(name) ? name : `${name}.md`;
  const title = basename(file).slice(0, -".md".length);
  if (!/^[\p{L}\p{N}_][\p{L}\p{N}_.+-]*$/u.test(title)) {
    throw usageError("A page's NAME is letters, digits, `_`, `.`, `+` and `-`.");
  }
  if (values.section !== undefined && !isManualSection(values.section)) {
    throw usageError("--section is a digit and any letters, such as 3.");
  }
  if (values.source !== undefined && !/^\w[^\n#]*$/.test(values.source)) {
    throw usageError("--source is a project's name.");
  }
  if (existsSync(file)) throw new UserError(`${file} exists already. Choose another name, or edit it.`);

  withFile("create", dirname(file), () => mkdirSync(dirname(file), { recursive: true }));
  const { project, snapshot, display } = await openWorkspace([dirname(file)], values);
  const folder = folderOf(toProjectPath(snapshot.root, file));
  const manual = manualIn(project, folder);
  if (manual) {
    if (values.section ?? values.source)
      throw usageError("An option manual's files take no --section or --source.");
    const isSection = title.startsWith("_");
    const text = isSection ? `# ${title.slice(1)}\n\nTo be written.\n` : starterOption(title, manual);
    withFile("write", file, () => writeFileSync(file, text, { flag: "wx" }));
    const list = isSection ? manual.index : manual.versionTable;
    const advice = isSection ? "Fill it in." : "Fill it in, and check its header, which is a guess.";
    printNote(`Wrote ${file}. ${advice}${list ? ` List it in ${display(list.path)}.` : ""}`);
    return 0;
  }
  const pages = wholePages(project.documents).filter((page) => !page.fault);
  const nearby = pages.filter((page) => folderOf(page.path) === folder);
  const neighbours = nearby.length > 0 ? nearby : pages;
  const projectName = basename(resolve(snapshot.root)).replace(/[^\w.-]+/g, "-") || title;
  const text = starterPage(
    { title, projectName, section: values.section, source: values.source, neighbours },
    project.config,
  );
  withFile("write", file, () => writeFileSync(file, text, { flag: "wx" }));
  printNote(`Wrote ${file}. Fill it in, and check its header and SYNOPSIS, which are guesses.`);
  return 0;
}

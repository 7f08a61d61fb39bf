/** `check -` and `fix -`: an editor's unsaved text, judged as one file of the project. */
import { existsSync, statSync } from "node:fs";
import { dirname } from "node:path";
import { UserError } from "../base/user-error.js";
import { MAX_PAGE_BYTES } from "../document/fault.js";
import { decode } from "../document/source.js";
import { findPages } from "../project/find-page.js";
import { Project, wholePages } from "../project/project.js";
import { withContents } from "../snapshot/memory-snapshot.js";
import { isMarkdown, joinPath } from "../snapshot/paths.js";
import { withFile } from "../system/errors.js";
import { readUpTo } from "../system/files.js";
import { usageError } from "./arguments.js";
import { toProjectPath } from "./root.js";
import { type Flags, openWorkspace, type Workspace } from "./workspace.js";

const UNNAMED = "<stdin>";

function existingFolderOf(file: string): string {
  let folder = dirname(file);
  while (!existsSync(folder) && dirname(folder) !== folder) folder = dirname(folder);
  return folder;
}

/** Under any name but its own, a page would be told that its title is wrong, or is another page's. */
function likelyPath(text: string, { project, snapshot }: Workspace): string {
  const roff = /^\.TH +"?([\w.+:-]+)"? +"?(\d\w*)/m.exec(text.startsWith("---") ? "" : text);
  const field = (name: string): string | undefined =>
    new RegExp(`^${name}: *["']?(\\w[\\w.+:-]*)`, "im").exec(text)?.[1];
  // pandoc's `% TIDE(1)` or `title: TIDE(1)`, and a heading of that form.
  const pandoc = /^(?:%|#|title:) *["']?(\w[\w.+:\\-]*) ?\((\d\w*)\)/m.exec(text.slice(0, 1000));
  const stated = (roff ?? (field("section") ? undefined : pandoc))?.slice(1);
  const [written = "stdin", section = ""] = stated ?? [field("title"), field("section")];
  const title = written.replaceAll("\\", "");
  const ending = roff ? section : stated ? `${section}.md` : "md";
  const saved = findPages(wholePages(project.documents), `${title}(${section})`).find(
    ({ path }) => isMarkdown(path) === !roff,
  );
  return saved?.path ?? joinPath(toProjectPath(snapshot.root, "."), `${title}.${ending}`);
}

export async function openStandardInput(
  name: string | undefined,
  flags: Flags,
): Promise<Workspace & { stdinPath: string }> {
  if (name !== undefined && existsSync(name) && statSync(name).isDirectory()) {
    throw usageError(`--stdin-filename needs a file's name, and ${name} is a folder.`);
  }
  const bytes = withFile("read", "standard input", () => readUpTo(0, MAX_PAGE_BYTES));
  if (bytes.length > MAX_PAGE_BYTES) {
    throw new UserError(
      `Standard input is over ${MAX_PAGE_BYTES / 2 ** 20} MB, the limit for a page. Split it.`,
    );
  }
  const opened = await openWorkspace(name === undefined ? [] : [existingFolderOf(name)], flags);
  const { project, snapshot } = opened;
  const path =
    name === undefined ? likelyPath(decode(bytes).text, opened) : toProjectPath(snapshot.root, name);
  const savedPaths = opened.named.length > 0 ? project.config.savedPaths : project.config.paths;
  const config = { ...project.config, paths: [path], savedPaths, ...(name === undefined && { exclude: [] }) };
  // An editor sends any file, page or not. Text that comes with no name can only be meant as a page.
  const knownPages = new Set(name === undefined ? [path] : []);
  const shownName = name === undefined ? UNNAMED : opened.display(path);
  return {
    ...opened,
    project: new Project(withContents(snapshot, new Map([[path, bytes]])), config, knownPages),
    named: [path],
    stdinPath: path,
    display: (other) => (other === path ? shownName : opened.display(other)),
  };
}

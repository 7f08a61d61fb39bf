/** What `build` says of the things that it did not write. None of them is an error. */

import { addTo } from "../base/multimap.js";
import type { Page } from "../document/page.js";
import { offers } from "../document/reader.js";
import type { Format } from "../generate/formats/format.js";
import { findShadowed, isRoff } from "../generate/outputs.js";
import { aliasesIn } from "../project/aliases.js";
import { pagesOf } from "../project/project.js";
import { optionsFor } from "../read/options/settings.js";
import { oneLine } from "../render/printable.js";
import { count } from "../report/count.js";
import { folderOf } from "../snapshot/paths.js";
import type { Workspace } from "./workspace.js";

const MAX_NAMED = 3;

function someOf(names: readonly string[]): string {
  const rest = names.length - MAX_NAMED;
  return oneLine(names.slice(0, MAX_NAMED).join(", ")) + (rest > 0 ? ` and ${rest} more` : "");
}

export function manualsLeftOut({ project, display }: Workspace): string[] {
  const indexes = pagesOf(project.selected.filter(({ isBuilt }) => !isBuilt));
  return indexes
    .filter((page) => offers(page, "option-manual"))
    .map(({ path }) => {
      const folder = folderOf(path);
      const typed = oneLine(display(folder)) || ".";
      const start = `The option manual in ${typed} was left out`;
      if (optionsFor(folder, project.config)?.generate === false) {
        return `${start}, since the configuration has "generate: false" for it.`;
      }
      return project.excludes(path)
        ? `${start}, since its index is excluded.`
        : `${start}. To build it, run "curldown build ${typed}", or list its folder under "manuals" in .curldown.yml.`;
    });
}

export function roffSourcesLeftOut({ project, display }: Workspace, format: Format): string[] {
  if (!isRoff(format)) {
    return [...findShadowed(project)].map(([page, owner]) =>
      oneLine(`${display(page.path)} was left out, since ${display(owner.path)} gets the same file.`),
    );
  }
  const { length } = pagesOf(project.selected).filter(({ reader }) => !reader.generatesRoff);
  const advice = "so there is no man page to generate. --format html and --format text work on roff too.";
  return length > 0
    ? [`${count(length, "page")} ${length === 1 ? "is" : "are"} written in roff, ${advice}`]
    : [];
}

export function unreadPages({ project, display }: Workspace): string[] {
  return [...new Set(project.unread.map(({ reason }) => reason))].map((reason) => {
    const paths = project.unread.filter((file) => file.reason === reason).map(({ path }) => display(path));
    return `${count(paths.length, "file")} not read: ${reason} (${someOf(paths)}).`;
  });
}

export function filesLeftAlone(paths: readonly string[], { display }: Workspace): string[] {
  if (paths.length === 0) return [];
  const [was, it] = paths.length === 1 ? ["was", "it"] : ["were", "them"];
  return [
    `${count(paths.length, "file")} that curldown did not generate ${was} left alone: ${someOf(paths.map(display))}. To get curldown's, delete ${it}, or choose another folder with --out.`,
  ];
}

export function namesWithoutStub(
  pages: readonly Page[],
  { project, display }: Workspace,
  format: Format,
): string[] {
  if (!project.config.aliases || !isRoff(format)) return [];
  const byReason = new Map<string, string[]>();
  for (const page of pages) {
    for (const { name, reason, isTaken } of aliasesIn(project).of(page).refused) {
      if (!isTaken) addTo(byReason, reason, `"${name.slice(0, 80)}" in ${display(page.path)}`);
    }
  }
  return [...byReason].map(([reason, names]) => `No stub was made for ${someOf(names)}: ${reason}`);
}

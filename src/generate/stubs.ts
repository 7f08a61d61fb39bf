import { outputFolderOf, outputSectionOf } from "../config/output-paths.js";
import { outputStemOf, type Page } from "../document/page.js";
import { stubsOf } from "../project/aliases.js";
import { type Project, pagesToBuild } from "../project/project.js";
import { BANNER } from "../render/banner.js";
import { escapeArgument } from "../render/roff-escape.js";
import { fileNameOf } from "../snapshot/paths.js";

/**
 * The `.so` files for a page's other names. Their target is given from the top of the installed manual, as in
 * `man3/tide.3`, wherever they are built: man-db would find a bare file name too, but mandoc would not. `roff` is the page,
 * for a name that needs a copy of it.
 */
export function stubFiles(page: Page, project: Project, roff = ""): { path: string; content: string }[] {
  const stubs = stubsOf(page, project);
  if (stubs.length === 0) return [];
  const section = outputSectionOf(page);
  const isInOwnFolder = fileNameOf(outputFolderOf(page, project.config)) === `man${section}`;
  const target = `man${isInOwnFolder ? section : section.charAt(0)}/${outputStemOf(page)}.${section}`;
  const content = `${BANNER}${escapeArgument(fileNameOf(page.path))}\n.so ${target}\n`;
  return stubs.map(({ path, isCopy }) => ({ path, content: isCopy ? roff : content }));
}

/** For a generated file that is a stub: the name of its page's file. */
export function stubTarget(generated: string): string | undefined {
  return /^[^\n]*\n\.so man\w+\/([^\s/]+)\n$/.exec(generated)?.[1];
}

/**
 * What a change does to the stubs: the sources that need one written, and the paths of those that go. A page that
 * the change never touched can be among the first, when it takes over the name of one that was removed.
 */
export function changedStubs(base: Project, head: Project): { sources: string[]; gone: string[] } {
  const stubsIn = (project: Project): Map<string, { source: string; content: string }> =>
    new Map(
      pagesToBuild(project).flatMap((page) =>
        stubFiles(page, project).map(({ path, content }) => [path, { source: page.path, content }] as const),
      ),
    );
  const [before, after] = [stubsIn(base), stubsIn(head)];
  const written = [...after].filter(([path, { content }]) => before.get(path)?.content !== content);
  return {
    sources: written.map(([, { source }]) => source),
    gone: [...before.keys()].filter((path) => !after.has(path)),
  };
}

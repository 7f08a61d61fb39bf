import { MAX_PAGE_BYTES } from "../document/fault.js";
import type { Page } from "../document/page.js";
import { decode, linesOf, type Source } from "../document/source.js";
import { filesToCheck } from "../project/project.js";
import { excerptLines, findingLine, pairedExcerpts } from "../report/terminal.js";
import type { Finding } from "../rules/rule.js";
import { resolveLinks } from "../snapshot/links.js";
import type { Snapshot } from "../snapshot/snapshot.js";
import { isTerminal, print, wantsColour } from "./console.js";
import type { Workspace } from "./workspace.js";

export const NO_PAGES =
  "No pages found. A page is a roff file such as tide.3, or a .md file whose header has a title and a section.";

/** Gives a line of a page, or of another file such as a header. */
function lineFinder(
  snapshot: Snapshot,
  pages: readonly Page[],
): (path: string, line: number) => string | undefined {
  const sources = new Map<string, Source | undefined>(pages.map(({ path, source }) => [path, source]));
  const read = (path: string): Source | undefined => {
    const file = resolveLinks(snapshot, path);
    return file === undefined ? undefined : decode(snapshot.read(file, MAX_PAGE_BYTES));
  };
  const lines = new Map<string, readonly string[]>();
  return (path, line) => {
    const source = sources.get(path) ?? read(path);
    sources.set(path, source);
    if (source && !lines.has(path)) lines.set(path, linesOf(source));
    return lines.get(path)?.[line - 1];
  };
}

/** One line each. A terminal also gets the lines that they are about. */
export function printFindings(
  descriptor: 1 | 2,
  findings: readonly Finding[],
  { project, display, color }: Pick<Workspace, "project" | "display" | "color">,
  pages: readonly Page[] = filesToCheck(project),
): void {
  if (findings.length === 0) return;
  const isColoured = wantsColour(descriptor, color);
  const lineAt = isTerminal(descriptor) ? lineFinder(project.snapshot, pages) : () => undefined;
  const excerpt = (finding: Finding): string[] => {
    const { file, line, related } = finding;
    // In a file that is no page, line 1 stands for the whole file.
    const source = line > 1 || pages.some(({ path }) => path === file) ? lineAt(file, line) : undefined;
    const other = related && lineAt(related.file, related.line);
    if (source === undefined) return [];
    if (!related || other === undefined) return [excerptLines(finding, source, isColoured)];
    return [pairedExcerpts(finding, source, { ...related, file: display(related.file) }, other, isColoured)];
  };
  const lines = findings.flatMap((finding) => [
    findingLine({ ...finding, file: display(finding.file) }, isColoured),
    ...excerpt(finding),
  ]);
  print(descriptor, lines.join("\n"));
}

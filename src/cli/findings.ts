import { rememberLast } from "../base/last-result-cache.js";
import type { Page } from "../document/page.js";
import { linesOf } from "../document/source.js";
import { filesToCheck } from "../project/project.js";
import { excerptLines, findingLine } from "../report/terminal.js";
import type { Finding } from "../rules/rule.js";
import { isTerminal, print, wantsColour } from "./console.js";
import type { Workspace } from "./workspace.js";

export const NO_PAGES = "No pages found. A page is a .md file whose header has Title and Section.";

/** One line each. A terminal also gets the source line, with a caret. */
export function printFindings(
  descriptor: 1 | 2,
  findings: readonly Finding[],
  { project, display }: Pick<Workspace, "project" | "display">,
  files: readonly Page[] = filesToCheck(project),
): void {
  if (findings.length === 0) return;
  const isColoured = wantsColour(descriptor);
  const pages = new Map(isTerminal(descriptor) ? files.map((page) => [page.path, page]) : []);
  const sourceLines = rememberLast(linesOf);
  const lines = findings.map((finding) => {
    const line = findingLine({ ...finding, file: display(finding.file) }, isColoured);
    const page = pages.get(finding.file);
    const source = page && sourceLines(page.source)[finding.line - 1];
    return source === undefined ? line : `${line}\n${excerptLines(finding, source, isColoured)}`;
  });
  print(descriptor, lines.join("\n"));
}

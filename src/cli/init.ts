import { existsSync } from "node:fs";
import { join, relative } from "node:path";
import { addTo } from "../base/multimap.js";
import { CONFIG_NAMES } from "../config/config.js";
import type { Page } from "../document/page.js";
import { offers } from "../document/reader.js";
import { configText, firstSettings } from "../project/first-settings.js";
import { printable } from "../render/printable.js";
import { count, tally, worstFirst } from "../report/count.js";
import { coverageText } from "../report/coverage.js";
import { findingLine } from "../report/terminal.js";
import { folderOf } from "../snapshot/paths.js";
import { withFile } from "../system/errors.js";
import { writeNew } from "../system/files.js";
import { readArguments, usageError } from "./arguments.js";
import { type Checked, checkScope } from "./check-scope.js";
import { coverageOfAll } from "./check-summary.js";
import { printOut } from "./console.js";
import { NO_PAGES } from "./findings.js";
import { ensureWorkflow, PLACEHOLDER, type Workflow } from "./init-workflow.js";
import { findRepository, findRoot } from "./root.js";
import { printUnreadable, scopeOf } from "./scope.js";
import { openWorkspace } from "./workspace.js";
import { printPassedOver } from "./workspaces.js";

const CONFIG_NAME = ".curldown.yml";
const MAX_NAMED = 3;

function some(names: readonly string[]): string {
  const others = names.length - MAX_NAMED;
  return `${names.slice(0, MAX_NAMED).join(", ")}${others > 0 ? ` and ${others} more` : ""}`;
}

function formatOf(page: Page): string {
  if (offers(page, "roff")) return "roff";
  if (offers(page, "option-manual")) return "curldown, with a file for each option";
  return offers(page, "curldown-header") ? "curldown" : "pandoc's markdown";
}

function survey(checked: Checked): string[] {
  const { scope, findings } = checked;
  const { project, analysis, display } = scope;
  const folders = new Map<string, string[]>();
  for (const { page } of project.selected)
    addTo(folders, formatOf(page), display(folderOf(page.path)) || ".");
  const coverage = coverageText(coverageOfAll([checked]));
  if (folders.size === 0) return [coverage || NO_PAGES];
  const headers = analysis.facts.headerFiles.map(({ path }) => display(path));
  const [first] = worstFirst(findings.filter(({ related }) => related).concat(findings));
  return [
    ...[...folders].map(
      ([format, all]) => `Found ${count(all.length, "page")} in ${format} (${some([...new Set(all)])}).`,
    ),
    headers.length > 0
      ? `Found ${count(headers.length, "C header")} (${some(headers)}).`
      : "Found no C header for them.",
    coverage,
    first
      ? `Findings today: ${tally(findings)}. A review reports only those that a pull request causes. One of them:`
      : "There are no findings today.",
    first ? `  ${findingLine({ ...first, file: display(first.file) })}` : "",
  ];
}

function nextSteps({ scope, findings }: Checked, workflow: Workflow, written: readonly string[]): string[] {
  const { blankLine, path } = workflow;
  const steps = [
    blankLine !== undefined &&
      `On line ${blankLine} of ${scope.display(path)}, replace ${PLACEHOLDER} with the GitHub repository that holds this action and a tag or commit of it. The workflow cannot run until you do.`,
    scope.project.selected.length === 0 && "Start a page with: curldown new docs/NAME",
    findings.length > 0 && "See all findings with: curldown check",
    written.length > 0 &&
      `Commit ${written.join(" and ")}, and open a pull request that changes a page or a header.`,
  ].filter(Boolean);
  if (steps.length === 0) return ["Next: open a pull request that changes a page or a header."];
  return ["Next:", ...steps.map((step, index) => `  ${index + 1}. ${step}`)];
}

export async function run(args: string[]): Promise<number> {
  const { values, positionals } = readArguments(args, { uses: { type: "string" } });
  if (positionals.length > 0) throw usageError("curldown init takes no PATH. Run it inside the repository.");
  if (values.uses !== undefined && !/^\w[\w-]*(?:\/[\w.-]+)+@[\w./+-]+$/.test(values.uses)) {
    throw usageError("--uses is OWNER/REPO@REF, such as example/curldown-action@v1.");
  }
  // The action sees the repository as one project, so this does too.
  const root = findRepository(process.cwd()) ?? findRoot([]);
  const check = async (): Promise<Checked> => {
    const workspace = await openWorkspace([relative(".", root) || "."], { skipsUnreadable: true });
    return checkScope(scopeOf(workspace), () => true);
  };
  let checked = await check();
  const { project, display } = checked.scope;
  const hasConfig = CONFIG_NAMES.some((name) => existsSync(join(root, name)));
  const settings = hasConfig ? [] : firstSettings(project, checked.findings, checked.coverage);
  if (settings.length > 0) {
    withFile("write", display(CONFIG_NAME), () => writeNew(join(root, CONFIG_NAME), configText(settings)));
    checked = await check();
  }
  const workflow = ensureWorkflow(root, values.uses);
  const written = [workflow.isNew && workflow.path, settings.length > 0 && CONFIG_NAME].flatMap((path) =>
    path ? display(path) : [],
  );
  printUnreadable([checked.scope]);
  printPassedOver(checked.scope);
  const outcome = [
    workflow.isNew
      ? `Wrote ${display(workflow.path)}.`
      : `Left ${display(workflow.path)} as it is, since it already uses the action.`,
    settings.length > 0
      ? `Wrote ${display(CONFIG_NAME)}. ${settings.map(({ reason }) => reason).join(" ")}`
      : hasConfig
        ? "Left the configuration as it is."
        : `No ${CONFIG_NAME} is needed.`,
  ];
  const paragraphs = [survey(checked), outcome, nextSteps(checked, workflow, written)];
  printOut(printable(paragraphs.map((lines) => lines.filter(Boolean).join("\n")).join("\n\n")));
  return 0;
}

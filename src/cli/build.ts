import { mkdirSync, rmSync } from "node:fs";
import { dirname } from "node:path";
import type { Page } from "../document/page.js";
import { offers } from "../document/reader.js";
import { freshnessOf } from "../generate/existing-files.js";
import { FORMAT_NAMES, type FormatName } from "../generate/formats/format.js";
import { loadFormat } from "../generate/formats/load-format.js";
import { findOrphans } from "../generate/orphans.js";
import { foreignFinding, outdatedFinding } from "../generate/output-findings.js";
import { isRoff, pagesFor } from "../generate/outputs.js";
import type { GeneratedFile } from "../generate/render-files.js";
import { renderFiles } from "../generate/render-files.js";
import { pagesToBuild } from "../project/project.js";
import { Trees } from "../project/trees.js";
import { NO_EXACT_MANUAL } from "../read/options/manual.js";
import { count, countOf } from "../report/count.js";
import { hasErrors } from "../rules/machinery/error-findings.js";
import type { Finding } from "../rules/rule.js";
import { buildDate } from "../system/date.js";
import { fileError, withFile } from "../system/errors.js";
import { writeAtomically, writeNew } from "../system/files.js";
import { choice, readArguments, SELECTION_FLAGS, STYLE_FLAGS, usageError } from "./arguments.js";
import {
  filesLeftAlone,
  manualsLeftOut,
  namesWithoutStub,
  roffSourcesLeftOut,
  unreadPages,
} from "./build-notes.js";
import { printNote, withProgress } from "./console.js";
import { NO_PAGES, printFindings } from "./findings.js";
import { touchOutdated } from "./output-times.js";
import { openWorkspace, type Workspace } from "./workspace.js";
import { openWorkspacesToBuild } from "./workspaces.js";

const FLAGS = {
  ...SELECTION_FLAGS,
  ...STYLE_FLAGS,
  out: { type: "string" },
  format: { type: "string" },
  aliases: { type: "boolean" },
  "no-aliases": { type: "boolean" },
  check: { type: "boolean" },
  prune: { type: "boolean" },
  watch: { type: "boolean" },
} as const;

const FILE_FLAGS = ["out", "aliases", "check", "prune", "watch"] as const;

interface BuildOptions {
  format: FormatName;
  check?: boolean | undefined;
  prune?: boolean | undefined;
  config?: string | undefined;
}

function fileWriter({ snapshot, display }: Workspace): (file: GeneratedFile, isNew: boolean) => void {
  const folders = new Set<string>();
  return ({ path, content }, isNew) => {
    const absolute = snapshot.absolute(path);
    const folder = dirname(absolute);
    try {
      if (!folders.has(folder)) mkdirSync(folder, { recursive: true });
      folders.add(folder);
      (isNew ? writeNew : writeAtomically)(absolute, content);
    } catch (error) {
      throw fileError("write", display(path), error);
    }
  };
}

async function build(workspace: Workspace, options: BuildOptions): Promise<number> {
  const { project, snapshot, display } = workspace;
  const trees = new Trees(project);
  const format = await loadFormat(options.format, trees, pagesToBuild(project));
  const pages = pagesFor(format, pagesToBuild(project), project);
  if (project.config.exact && pages.some((page) => offers(page, "option-manual"))) printNote(NO_EXACT_MANUAL);
  const pageFindings: Finding[] = [];
  const after = (page: Page): void => {
    pageFindings.push(...trees.buildFindingsOf(page));
    trees.release(page);
  };
  const files = renderFiles(trees, pages, { format, date: buildDate(), after });
  const write = fileWriter(workspace);
  const findings: Finding[] = [];
  const fresh: Pick<GeneratedFile, "path" | "source">[] = [];
  const theirs: string[] = [];
  let written = 0;
  for (const file of withProgress("Building", pages.length, files)) {
    const freshness = freshnessOf(snapshot, file, format);
    if (freshness === "fresh") fresh.push({ path: file.path, source: file.source });
    else if (freshness === "theirs") theirs.push(file.path);
    else if (freshness === "foreign") findings.push(foreignFinding(file, snapshot));
    else if (options.check) findings.push(outdatedFinding(file.path, freshness));
    else {
      write(file, freshness === "missing");
      written++;
    }
  }

  const namedFiles = project.patterns.filter((path) => snapshot.kindOf(path) === "file");
  // A Make rule that passes several files makes each of its targets depend on them all.
  const inputs = [
    ...namedFiles.map((path) => snapshot.absolute(path)),
    ...(options.config ? [options.config] : []),
  ];
  if (!options.check) touchOutdated(fresh, inputs, workspace);

  // Someone who names single files is not asking about the rest of the output folder.
  const isPartial = namedFiles.length === project.patterns.length;
  const orphans = (options.check && !isPartial) || options.prune ? findOrphans(project, format) : [];
  for (const path of orphans) {
    if (options.check) findings.push(outdatedFinding(path, "orphaned"));
    else withFile("delete", display(path), () => rmSync(snapshot.absolute(path)));
  }

  const all = [...pageFindings, ...findings];
  printFindings(options.check ? 1 : 2, all, workspace);
  const errorCount = countOf(all, "error");
  const totals = [
    options.check ? "" : `${count(written, "file")} written`,
    `${fresh.length} up to date`,
    options.prune ? `${orphans.length} deleted` : "",
    errorCount > 0 ? count(errorCount, "error") : "",
  ];
  const isEmpty = pages.length + orphans.length === 0;
  const notes = [
    ...manualsLeftOut(workspace),
    ...roffSourcesLeftOut(workspace, format),
    ...(isRoff(format) && !isEmpty ? [] : unreadPages(workspace)),
    ...filesLeftAlone(theirs, workspace),
    ...namesWithoutStub(pages, workspace, format),
  ];
  const whyNothing = notes.length > 0 ? "Nothing was built." : NO_PAGES;
  const summary = isEmpty
    ? whyNothing
    : `${count(pages.length, "page")}: ${totals.filter(Boolean).join(", ")}.`;
  for (const note of [...notes, summary]) printNote(note);
  return hasErrors(all) ? 1 : 0;
}

export async function run(args: string[]): Promise<number> {
  const { values, positionals } = readArguments(args, FLAGS);
  if (values.check && values.prune) {
    throw usageError("--check writes nothing, so it does not go with --prune.");
  }
  if (values.out === "") throw usageError("--out needs a folder.");
  const options = { ...values, format: choice("format", values.format, FORMAT_NAMES) };
  if (positionals.includes("-")) {
    const flag = FILE_FLAGS.find((name) => values[name] !== undefined);
    if (flag || positionals.length > 1) {
      throw usageError(
        `- writes to standard output, so it does not go with ${flag ? `--${flag}` : "a PATH"}.`,
      );
    }
    return (await import("./build-stream.js")).buildStream(options.format, values);
  }
  if (values.watch) {
    const open = (): Promise<Workspace> => openWorkspace(positionals, values);
    return (await import("./watch.js")).watch(open, (workspace) => build(workspace, options), options.format);
  }
  let status = 0;
  for (const workspace of await openWorkspacesToBuild(positionals, options)) {
    status = Math.max(status, await build(workspace, options));
  }
  return status;
}
